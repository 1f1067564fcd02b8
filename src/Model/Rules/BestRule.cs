namespace PmProd.Model;

/// <summary>The best simple rule found for a machine, and what it gives up.</summary>
public sealed record BestRule
{
    /// <summary>The finding in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>The rule's exact cost from start.</summary>
    public required double Cost { get; init; }

    /// <summary>The optimal policy's cost from start.</summary>
    public required double OptimalCost { get; init; }

    /// <summary><see cref="Cost"/> over <see cref="OptimalCost"/>, minus 1.</summary>
    public required double Gap { get; init; }

    /// <summary>The rule.</summary>
    public required SimpleRule Rule { get; init; }

    /// <summary>The rule as steps for the shop floor.</summary>
    public required IReadOnlyList<string> Instruction { get; init; }

    /// <summary>For comparison, the best rule that only holds one stock and does PM at one age.</summary>
    public required SimpleRule FixedAgeRule { get; init; }

    /// <summary>The gap of <see cref="FixedAgeRule"/>.</summary>
    public required double FixedAgeGap { get; init; }
}
