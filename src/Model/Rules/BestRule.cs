using System.Text.Json.Serialization;
using PmProd.Model.Wording;

namespace PmProd.Model;

/// <summary>The best simple rule found for a machine, and what it gives up.</summary>
public sealed record BestRule
{
    /// <summary>The finding in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>The rule's exact cost from start; at a discount of 1, its long-run cost per period.</summary>
    public required double Cost { get; init; }

    /// <summary>The optimal policy's cost from start.</summary>
    public required double OptimalCost { get; init; }

    /// <summary><see cref="Cost"/> over <see cref="OptimalCost"/>, minus 1.</summary>
    public required double Gap { get; init; }

    /// <summary>The rule's long-run cost per period; null if it has none, or the machine has a discount and no period.</summary>
    public double? CostPerPeriod { get; init; }

    /// <summary>The same for a year of 365 days; null if the machine has no period.</summary>
    public double? CostPerYear { get; init; }

    /// <summary>The rule.</summary>
    public required SimpleRule Rule { get; init; }

    /// <summary>The rule as steps for the shop floor.</summary>
    public required IReadOnlyList<string> Instruction { get; init; }

    /// <summary>For comparison, the best rule that only holds one stock and does PM at one age.</summary>
    public required SimpleRule FixedAgeRule { get; init; }

    /// <summary>The gap of <see cref="FixedAgeRule"/>; infinite if it cannot keep up at a discount of 1.</summary>
    [JsonConverter(typeof(EndlessAsNull))]
    public required double FixedAgeGap { get; init; }
}

/// <summary>A simple rule, its steps, and its exact long-run cost.</summary>
internal sealed record PricedRule(SimpleRule Rule, IReadOnlyList<string> Instruction, double CostPerPeriod, double? CostPerYear);
