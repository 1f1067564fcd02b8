using PmProd.Model.Solving;

namespace PmProd.Model;

/// <summary>The policies that can be simulated by name.</summary>
public enum SimulatedPolicy
{
    /// <summary>PM and production planned together.</summary>
    Optimal,

    /// <summary>PM planned first, and production after it.</summary>
    Sequential,

    /// <summary>The best simple rule.</summary>
    Rule,

    /// <summary>The machine's <see cref="Machine.Practice"/>.</summary>
    Practice,

    /// <summary>In a fleet, each machine follows its own optimal policy. Failures go first, then PMs, each in order of asking.</summary>
    FirstCome,
}

/// <summary>What to simulate, and how much.</summary>
/// <param name="Policy">Which policy to follow.</param>
/// <param name="Runs">How many histories; by default up to 10,000, and fewer the nearer the discount is to 1.</param>
/// <param name="Seed">The same seed gives the same figures.</param>
/// <param name="PathLength">Periods in the sample path; by default enough for three stops.</param>
/// <param name="Confidence">The level of the interval around the mean.</param>
public sealed record SimulationOptions(
    SimulatedPolicy Policy = SimulatedPolicy.Optimal, int? Runs = null, int Seed = 1, int? PathLength = null, double Confidence = 0.99);

/// <summary>The cost of many simulated histories: discounted from start or, at a discount of 1, per period in the long run.</summary>
public sealed record Simulation
{
    internal Simulation()
    {
    }

    /// <summary>The finding in a sentence.</summary>
    public string Summary { get; init; } = "";

    /// <summary>The policy that was followed.</summary>
    public required SimulatedPolicy Policy { get; init; }

    /// <summary>How many histories.</summary>
    public required int Runs { get; init; }

    /// <summary>The seed that gives these figures again.</summary>
    public required int Seed { get; init; }

    /// <summary>The mean cost of a history.</summary>
    public required double Mean { get; init; }

    /// <summary>The standard error of <see cref="Mean"/>.</summary>
    public required double StandardError { get; init; }

    /// <summary>The level of the interval around the mean.</summary>
    public required double Confidence { get; init; }

    /// <summary>The bottom of the interval, less <see cref="HorizonBias"/> if <see cref="Extrapolated"/>.</summary>
    public required double Low { get; init; }

    /// <summary>The top of the interval, <see cref="HorizonBias"/> included.</summary>
    public required double High { get; init; }

    /// <summary>The same policy's exact cost, for comparison.</summary>
    public required double SolverCost { get; init; }

    /// <summary>Whether the interval holds <see cref="SolverCost"/>, to the solver's accuracy.</summary>
    public bool Agrees =>
        SolverCost + SolverHalfWidth >= Low * (1 - Accuracy.Promised) && SolverCost - SolverHalfWidth <= High * (1 + Accuracy.Promised);

    /// <summary>Periods in each history.</summary>
    public required int Horizon { get; init; }

    /// <summary>
    /// The most that stopping at the horizon can take off the mean or, if <see cref="Extrapolated"/>, an estimate of how far it moves it.
    /// </summary>
    public required double HorizonBias { get; init; }

    /// <summary>Whether the mean cost late in each history stands for all periods after the horizon, as at a discount near 1.</summary>
    public bool Extrapolated { get; init; }

    /// <summary>False if that mean was still moving, so that the interval may be too narrow.</summary>
    public bool Settled { get; init; } = true;

    /// <summary>At a discount of 1, <see cref="Mean"/> for a year; otherwise null, as it is for a machine with no period.</summary>
    public double? MeanPerYear { get; init; }

    /// <summary>How one history's cost is spread.</summary>
    public required IReadOnlyList<CostPercentile> Percentiles { get; init; }

    /// <summary>The start of one more history.</summary>
    public required IReadOnlyList<PathStep> Path { get; init; }

    /// <summary>For a fleet, in place of <see cref="Path"/>: a stretch of one more history. Null for one machine.</summary>
    public FleetTimeline? Timeline { get; init; }

    /// <summary>How uncertain <see cref="SolverCost"/> is itself. A fleet's comes from a simulation too.</summary>
    internal double SolverHalfWidth { get; init; }
}

/// <summary>The cost that this percentage of the histories stay within.</summary>
public sealed record CostPercentile(int Percent, double Cost);

/// <summary>What a machine does in a period.</summary>
public enum MachineState
{
    /// <summary>It can produce.</summary>
    Up,

    /// <summary>It is in preventive maintenance.</summary>
    Pm,

    /// <summary>It has failed, and is being repaired.</summary>
    Repair,
}

/// <summary>One period of a simulated history.</summary>
/// <param name="Period">Counts from 0.</param>
/// <param name="Stock">At the start of the period; below 0 is backlog.</param>
/// <param name="State">What the machine does in it.</param>
/// <param name="Age">Periods that it has been in this state.</param>
/// <param name="Production">What it makes.</param>
/// <param name="Cost">What the period costs, not discounted.</param>
public readonly record struct PathStep(int Period, double Stock, MachineState State, int Age, double Production, double Cost)
{
    /// <summary>The steps of wear at the start of the period: an age, or a condition's level.</summary>
    public int Wear { get; init; }

    /// <summary>What is asked for in the period.</summary>
    public double Demand { get; init; }
}
