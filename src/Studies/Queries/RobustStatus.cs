using System.Text.Json.Serialization;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Studies;

/// <summary>Which regret the one policy for all scenarios should minimise.</summary>
public enum RobustObjective
{
    /// <summary>The largest over the scenarios.</summary>
    Max,

    /// <summary>The mean over the scenarios.</summary>
    Mean,
}

/// <summary>Progress of the search for one policy, in scenario evaluations. The total is a forecast until the search ends.</summary>
public sealed record RobustStatus(StudyState State, long Done, long Total)
{
    /// <summary>The answer, once the state is <see cref="StudyState.Completed"/>.</summary>
    public RobustResult? Result { get; init; }

    /// <summary>Why the search failed, if it did.</summary>
    public string? Error { get; init; }
}

/// <summary>One policy for all of a study's scenarios.</summary>
/// <param name="Summary">The finding in a sentence.</param>
/// <param name="Objective">Which regret was minimised.</param>
/// <param name="Scenarios">The solved scenarios. Every figure is exact over all of them.</param>
/// <param name="Base">The optimal policy of the file's model.</param>
/// <param name="Best">The best policy found.</param>
/// <param name="BestRule">The best simple rule found, which may be <paramref name="Best"/> itself.</param>
/// <param name="Searched">What was searched, in words.</param>
/// <param name="Extension">How a policy extends to ages, stock or capacity outside its own, in words.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record RobustResult(
    string Summary, RobustObjective Objective, int Scenarios, RobustPolicy Base, RobustPolicy Best, RobustPolicy BestRule,
    string Searched, string Extension, IReadOnlyList<string> Notes);

/// <summary>A policy, and what it gives up over the scenarios.</summary>
/// <param name="Description">Which policy this is, in words.</param>
/// <param name="Source">Which policy this is, exactly.</param>
/// <param name="Instruction">For a simple rule, its steps; otherwise empty.</param>
/// <param name="MaxRegret">
/// Its largest regret: its cost in a scenario over that scenario's optimum, minus 1. Infinite, and null in JSON, if in some scenario at a
/// discount of 1 it cannot keep up with demand.
/// </param>
/// <param name="MeanRegret">Its mean regret; infinite where the largest is.</param>
/// <param name="WorstScenario">The scenario with the largest regret.</param>
/// <param name="Histogram">How its regret is spread over the scenarios.</param>
public sealed record RobustPolicy(
    string Description, Candidate Source, IReadOnlyList<string> Instruction,
    [property: JsonConverter(typeof(EndlessAsNull))] double MaxRegret, [property: JsonConverter(typeof(EndlessAsNull))] double MeanRegret,
    int WorstScenario, IReadOnlyList<RegretBin> Histogram);

/// <summary>The scenarios whose regret is above the previous bin's end and at most <c>UpTo</c>; the last bin has no end.</summary>
public sealed record RegretBin(double? UpTo, int Count);

/// <summary>A policy by name: a scenario's optimum, a simple rule, or with neither the optimum of the file's model.</summary>
public sealed record Candidate(int? Scenario = null, RuleNumbers? Rule = null);

/// <summary>The numbers of a <see cref="SimpleRule"/>, in the steps of the file's model.</summary>
public sealed record RuleNumbers(double Hold, int? BuildAge, double? BuildTo, int? PmAge, bool PmWhenBuilt = true)
{
    /// <inheritdoc cref="SimpleRule.InBatches"/>
    public bool InBatches { get; init; }

    /// <inheritdoc cref="SimpleRule.Window"/>
    public IReadOnlyList<int>? Window { get; init => field = ValueList.Of(value); }

    /// <inheritdoc cref="SimpleRule.WindowAge"/>
    public int? WindowAge { get; init; }

    /// <inheritdoc cref="SimpleRule.StockUpIn"/>
    public IReadOnlyList<int>? StockUpIn { get; init => field = ValueList.Of(value); }

    /// <inheritdoc cref="SimpleRule.StockUpTo"/>
    public double? StockUpTo { get; init; }

    /// <summary>The rule as a policy, to cost or to follow.</summary>
    public SimpleRule ToRule() => new(Hold, BuildAge, BuildTo, PmAge, PmWhenBuilt)
    {
        InBatches = InBatches,
        Window = Window,
        WindowAge = WindowAge,
        StockUpIn = StockUpIn,
        StockUpTo = StockUpTo,
    };

    internal static RuleNumbers Of(SimpleRule rule) => new(rule.Hold, rule.BuildAge, rule.BuildTo, rule.PmAge, rule.PmWhenBuilt)
    {
        InBatches = rule.InBatches,
        Window = rule.Window,
        WindowAge = rule.WindowAge,
        StockUpIn = rule.StockUpIn,
        StockUpTo = rule.StockUpTo,
    };
}
