using PmProd.PlantData.Logs.Layout;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>A row of an event log. Times are counted from any origin; a machine that is still down has no end.</summary>
internal readonly record struct Stop(int Line, string Machine, double Start, double? End, Happening Happening)
{
    /// <summary>How long it took, where its start and end do not tell: beside a running total, or a date with no time of day.</summary>
    public double? Length { get; init; }

    /// <summary>Whether it is no row of its own, as a machine's start from new is not in a log of running totals.</summary>
    public bool IsImplied { get; init; }

    public bool IsWork => Happening is Happening.Failure or Happening.Pm;

    /// <summary>The last moment that it tells of.</summary>
    public double Latest => End ?? Start;
}

/// <summary>A log's stops, before they are cleaned.</summary>
internal sealed record StopList(List<Stop> Stops, Timeline Timeline, MachineNames Machines, EventColumn? Events)
{
    /// <summary>Whether the log says how long its stops took.</summary>
    public bool HasLengths { get; init; }

    /// <summary>Whether the dates come with times of day.</summary>
    public bool IsTimed { get; init; }

    /// <summary>The column that is empty where a stop has not ended.</summary>
    public int? EndColumn { get; init; }

    /// <summary>Whether each machine has a meter of its own, so that one's last reading says nothing of how far another has run.</summary>
    public bool HasOwnMeters { get; init; }
}
