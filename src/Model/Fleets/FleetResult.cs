namespace PmProd.Model;

/// <summary>What planning a fleet gives. Every cost is a long-run cost per period, unless it says otherwise.</summary>
public sealed record FleetResult
{
    /// <summary>The crews that were planned for.</summary>
    public int Crews { get; init; }

    /// <summary>The plan's cost, by simulation.</summary>
    public double CostPerPeriod { get; init; }

    /// <summary>The same for a year of 365 days; null if the machines have no period.</summary>
    public double? CostPerYear { get; init; }

    /// <summary>The 95% half-width of <see cref="CostPerPeriod"/>.</summary>
    public double CostHalfWidth { get; init; }

    /// <summary>No policy costs less.</summary>
    public double LowerBound { get; init; }

    /// <summary>The cost with a crew for each machine: the sum of their own optima.</summary>
    public double UnsharedCost { get; init; }

    /// <summary>
    /// The cost if each machine follows its own optimal policy, and failures go first, then PMs, each in order of asking.
    /// Null if a backlog then grows without end.
    /// </summary>
    public double? FirstComeCost { get; init; }

    /// <summary>The share of the crews' time in which they are busy.</summary>
    public double CrewUse { get; init; }

    /// <summary>The mean number of periods that a failed machine waits for a crew.</summary>
    public double MeanWait { get; init; }

    /// <summary>The hours in a period, as given or chosen; null if the machines have none.</summary>
    public double? PeriodHours { get; init; }

    /// <summary>
    /// Where the grid is automatic, an estimate of how far (relative) the machines' costs would move on a finer one; else null.
    /// </summary>
    public double? GridError { get; init; }

    /// <summary>Each machine's own figures under the plan. Machines that are alike share their means.</summary>
    public IReadOnlyList<FleetMachineResult> Machines { get; init; } = [];

    /// <summary>Anything that the user should know about this answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One machine under its fleet's plan, by simulation. Ages count steps of wear, as in <see cref="ScenarioResult"/>.</summary>
public sealed record FleetMachineResult
{
    /// <summary>The machine's name.</summary>
    public string Label { get; init; } = "";

    /// <summary>Its part of the fleet's cost.</summary>
    public double CostPerPeriod { get; init; }

    /// <summary>What it would cost with a crew of its own.</summary>
    public double UnsharedCost { get; init; }

    /// <summary>The share of periods in which it is up and not starting a PM.</summary>
    public double Availability { get; init; }

    /// <summary>Failures per period.</summary>
    public double FailureRate { get; init; }

    /// <summary>PM starts per period.</summary>
    public double PmRate { get; init; }

    /// <summary>The share of its demand that is met in its own period.</summary>
    public double FillRate { get; init; }

    /// <summary>The mean stock on hand.</summary>
    public double MeanStock { get; init; }

    /// <summary>The mean number of periods that it waits for a crew after a failure.</summary>
    public double MeanWait { get; init; }

    /// <summary>The mean age at which its PMs start; null if it has none.</summary>
    public int? PmAge { get; init; }

    /// <summary>The mean stock at which they start.</summary>
    public double? PmInventory { get; init; }

    /// <summary>The highest stock at which it produced; null if it never did.</summary>
    public double? SStar { get; init; }

    /// <summary>Its step of stock and production, as given or chosen.</summary>
    public double Lot { get; init; }
}
