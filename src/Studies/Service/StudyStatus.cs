using System.Text.Json.Serialization;

namespace PmProd.Studies;

/// <summary>Where a study stands.</summary>
public enum StudyState
{
    /// <summary>Scenarios are being solved.</summary>
    Running,

    /// <summary>Unfinished, and nothing is working on it. Running or resuming it goes on.</summary>
    Interrupted,

    /// <summary>Stopped on request.</summary>
    Cancelled,

    /// <summary>Every scenario has a row, solved or failed.</summary>
    Completed,

    /// <summary>Stopped by a fault outside the scenarios, such as a full disk.</summary>
    Failed,
}

/// <summary>A study's progress. Every scenario counted here is safely stored.</summary>
public sealed record StudyStatus
{
    /// <summary>The study's name.</summary>
    public required string Name { get; init; }

    /// <summary>Where it stands.</summary>
    public required StudyState State { get; init; }

    /// <summary>Scenarios in the study.</summary>
    public int Total { get; init; }

    /// <summary>Scenarios solved for this study.</summary>
    public int Solved { get; init; }

    /// <summary>Scenarios whose result was already stored.</summary>
    public int Reused { get; init; }

    /// <summary>Scenarios that could not be solved.</summary>
    public int Failed { get; init; }

    /// <summary>Counts from 1; each changed definition under this name adds one.</summary>
    public int Revision { get; init; }

    /// <summary>When this revision was submitted.</summary>
    public DateTimeOffset Submitted { get; init; }

    /// <summary>Why the study failed, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>The latest revision under this name, unless this is it. A revision that was replaced cannot be resumed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? ReplacedBy { get; init; }

    internal int Done => Solved + Reused + Failed;
}

/// <summary>A silo and the scenarios that it has solved since it started.</summary>
internal sealed record SiloSummary(string Name, string State, long Solved);
