namespace PmProd.Model;

internal enum SimulatedPolicy
{
    Optimal,
    Sequential,

    /// <summary>The best simple rule.</summary>
    Rule,
}

/// <param name="Policy">Which policy to follow.</param>
/// <param name="Runs">How many histories; by default up to 10,000, and fewer the nearer the discount is to 1.</param>
/// <param name="Seed">The same seed gives the same figures.</param>
/// <param name="PathLength">Periods in the sample path; by default enough for three stops.</param>
/// <param name="Confidence">The level of the interval around the mean.</param>
internal sealed record SimulationOptions(
    SimulatedPolicy Policy = SimulatedPolicy.Optimal, int? Runs = null, int Seed = 1, int? PathLength = null, double Confidence = 0.99);

/// <summary>The discounted cost from start of many simulated histories.</summary>
internal sealed record Simulation
{
    public string Summary { get; init; } = "";

    public required SimulatedPolicy Policy { get; init; }

    public required int Runs { get; init; }

    public required int Seed { get; init; }

    public required double Mean { get; init; }

    public required double StandardError { get; init; }

    public required double Confidence { get; init; }

    public required double Low { get; init; }

    /// <summary>The top of the interval, <see cref="HorizonBias"/> included.</summary>
    public required double High { get; init; }

    /// <summary>The same policy's exact cost, for comparison.</summary>
    public required double SolverCost { get; init; }

    /// <summary>Whether the interval holds <see cref="SolverCost"/>, to the solver's accuracy.</summary>
    public bool Agrees => SolverCost >= Low * (1 - Accuracy.Promised) && SolverCost <= High * (1 + Accuracy.Promised);

    /// <summary>Periods in each history.</summary>
    public required int Horizon { get; init; }

    /// <summary>The most that stopping at the horizon can take off the mean.</summary>
    public required double HorizonBias { get; init; }

    public required IReadOnlyList<CostPercentile> Percentiles { get; init; }

    /// <summary>The start of one more history.</summary>
    public required IReadOnlyList<PathStep> Path { get; init; }
}

internal sealed record CostPercentile(int Percent, double Cost);

internal enum MachineState
{
    Up,
    Pm,
    Repair,
}

/// <param name="Period">Counts from 0.</param>
/// <param name="Stock">At the start of the period; below 0 is backlog.</param>
/// <param name="State">What the machine does in it.</param>
/// <param name="Age">Periods that it has been in this state.</param>
/// <param name="Production">What it makes.</param>
/// <param name="Cost">What the period costs, not discounted.</param>
internal readonly record struct PathStep(int Period, double Stock, MachineState State, int Age, double Production, double Cost);
