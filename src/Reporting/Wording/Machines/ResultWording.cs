using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>What a scenario's result tells the plant, a sentence each.</summary>
internal static class ResultWording
{
    /// <summary>The money, and then the <see cref="Plan"/>.</summary>
    public static IReadOnlyList<string> Advice(Machine machine, ScenarioResult result, PolicyTable? policy) =>
        [.. Opening.Of(machine, result).Sentences, .. Plan(machine, result, policy)];

    /// <summary>When the best plan maintains, what it holds, what comes of that, and how the other ways compare.</summary>
    public static IReadOnlyList<string> Plan(Machine machine, ScenarioResult result, PolicyTable? policy)
    {
        var dynamics = MachineDynamics.Of(machine);
        var isCertain = dynamics.Wear is AgeWear && dynamics.Calendar.All(period => period.Demand.Chances.Length == 1);
        var hasPath = policy is not null && isCertain && dynamics.Wear.By == WearBy.Time;
        string?[] sentences =
        [
            Maintenance(machine, result, isCertain),
            hasPath ? StockAdvice.Of(machine, result, policy!) : StockAdvice.Of(machine, result),
            Year(machine, result),
            MoneyWording.Practice(machine, result, CostComparison.Of(machine, result)),
            Separately(result.SequentialGap),
        ];
        return [.. sentences.OfType<string>()];
    }

    /// <summary>The grid that was chosen for the user, and how far it can be trusted; null if the user chose it.</summary>
    public static string? Grid(Machine machine, ScenarioResult result)
    {
        var parts = AutoGrid.PartsOf(machine);
        string?[] chosen =
        [
            parts.HasFlag(GridParts.Period) && Clock.Period(machine) is { Unit: { } unit } period
                ? $"periods of {Phrase.Quantity(machine, period.Value, unit)}"
                : null,
            parts.HasFlag(GridParts.Lot) && result.Lot is { } lot ? $"lots of {Phrase.Quantity(machine, lot, Unit.Items)}" : null,
            parts.HasFlag(GridParts.Levels) ? $"{Phrase.Number(CanonicalForm.LevelsOf(machine))} levels of the reading" : null,
        ];
        var error = result.GridError is { } share
            ? $" On a finer grid the cost would move by about {Phrase.Percent(share)} (grid_error)."
            : "";
        var demand = GridFit.ReplacesNormal(machine.Canonical())
            ? " In such periods a normal demand would often be below 0, so a gamma with its mean and deviation stands in."
            : "";
        return parts == GridParts.None ? null : $"PmProd chose {Phrase.List(chosen.OfType<string>())}.{error}{demand}";
    }

    public static bool EverMaintains(ScenarioResult result) =>
        (result.CalendarLimits ?? [result.ControlLimits.Age]).Any(ages => ages.Any(age => age is not null));

    private static string Maintenance(Machine machine, ScenarioResult result, bool isCertain)
    {
        const string Runs = "The best plan runs a new machine until it fails: preventive maintenance (PM)";
        if (result is not { PmAge: { } age, PmInventory: { } stock })
        {
            return $"{Runs} {(EverMaintains(result) ? "pays only at other stock levels" : "does not pay")}.";
        }

        return result.Warnings.Contains(Cautions.PmOutOfReach) && !isCertain
            ? $"{Runs} pays only at {Phrase.Wear(machine, age)}, which hardly any reaches."
            : $"{(isCertain ? "The" : "On average, the")} best plan stops a new machine for preventive maintenance (PM) "
                + $"at {Phrase.Wear(machine, age)}, with {Sentence.Stock(machine, stock)}, unless it fails first.";
    }

    private static string? Year(Machine machine, ScenarioResult result) =>
        result is { CostPerYear: not null, PmRate: { } pms, FailureRate: { } failures, FillRate: { } filled }
            ? $"A year has {Events(machine, pms, "PM")} and {Events(machine, failures, "failure")} on average, "
                + $"and {Phrase.Percent(filled)} of demand is met on time."
            : null;

    private static string Events(Machine machine, double rate, string noun) =>
        Phrase.Number(Math.Round(Digits.Round(Scale.Of(machine, Unit.EventRate).Convert(rate), 3), 2)) switch
        {
            "1" => $"1 {noun}",
            var count => $"{count} {noun}s",
        };

    private static string Separately(double gap) => "Planning PM first and production after it "
        + (double.IsNaN(gap) ? "would not keep up with demand."
            : Phrase.Percent(gap) == Phrase.Percent(0) ? "costs no more than the best plan."
            : $"would cost {Phrase.Percent(gap)} more than the best plan.");
}
