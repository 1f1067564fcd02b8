using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>What a scenario's result tells the plant to do.</summary>
internal static class ResultWording
{
    /// <summary>When to maintain, what to hold, what it costs and what planning jointly is worth, a sentence each.</summary>
    public static IReadOnlyList<string> Advice(Machine machine, ScenarioResult result, PolicyTable? policy) =>
    [
        result is { PmAge: { } age, PmInventory: { } stock }
            ? $"Stop a new machine for preventive maintenance (PM) at an age of {Phrase.Quantity(machine, age, Unit.Periods)}, "
                + $"with {Phrase.Quantity(machine, Math.Abs(stock), Unit.Items)} {(stock < 0 ? "of backlog" : "in stock")}, "
                + "unless it fails first."
            : "Run a new machine until it fails: preventive maintenance (PM) "
                + (result.ControlLimits.Age.Any(limit => limit is not null) ? "pays only at other stock levels." : "does not pay."),
        policy is null ? StockAdvice.Of(machine, result) : StockAdvice.Of(machine, result, policy),
        $"The expected discounted cost is {Phrase.Quantity(machine, result.Cost, Unit.Money)}.",
        Phrase.Percent(result.SequentialGap) == Phrase.Percent(0)
            ? "Planning PM first and production after it costs no more."
            : $"Planning PM first and production after it would cost {Phrase.Percent(result.SequentialGap)} more.",
    ];
}
