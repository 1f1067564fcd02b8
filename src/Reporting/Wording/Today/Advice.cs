namespace PmProd.Reporting;

/// <summary>What to do with a machine now.</summary>
public sealed record Advice
{
    /// <summary>The machine's label, if it is one of several.</summary>
    public string? Label { get; init; }

    /// <summary>The action in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>The action.</summary>
    public required AdvisedAction Action { get; init; }

    /// <summary>In a fleet, the crew that works on the machine in this period, counted from 1; else null.</summary>
    public int? Crew { get; init; }

    /// <summary>The units to make in this period, which may be 0.</summary>
    public double Quantity { get; init; }

    /// <summary>
    /// What starting a PM now costs over the best production; below 0 it is the price of waiting a period. Null if no PM can start.
    /// </summary>
    public double? PmPenalty { get; init; }

    /// <summary>The mean wait until PM if nothing fails; null if no PM lies ahead, or the machine is down.</summary>
    public double? PeriodsToPm { get; init; }

    /// <summary>The chance of a failure before that PM; null if the machine is down.</summary>
    public double? FailureRisk { get; init; }

    /// <summary>Those figures as sentences, in the machine's own units.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>What had to be rounded or assumed, and what to check.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary><see cref="PeriodsToPm"/> in the machine's own unit of time, for a table.</summary>
    internal string? Wait { get; init; }
}

/// <summary>What to do with each of several machines now.</summary>
/// <param name="Summary">The stops that are due, in a sentence.</param>
/// <param name="Machines">The advice for each machine, in the order of the file of states.</param>
/// <param name="Notes">What reading the files had to assume, and which machines they leave out.</param>
public sealed record AdviceList(string Summary, IReadOnlyList<Advice> Machines, IReadOnlyList<string> Notes);

/// <summary>What a machine should do in this period.</summary>
public enum AdvisedAction
{
    /// <summary>Stay up, and make the quantity.</summary>
    Produce,

    /// <summary>Start a PM.</summary>
    Pm,

    /// <summary>Start the repair.</summary>
    Repair,

    /// <summary>Wait for a crew.</summary>
    Wait,

    /// <summary>Go on with the work that is under way.</summary>
    Continue,
}
