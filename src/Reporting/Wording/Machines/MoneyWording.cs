using PmProd.Model;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>What the best plan costs and saves, and how much of that a simple rule earns.</summary>
internal static class MoneyWording
{
    public static string Against(bool hasPractice) => hasPractice ? "today's practice" : "running to failure";

    public static string Amount(double amount, CostSpan span) => Phrase.Number(amount) + span switch
    {
        CostSpan.Year => " a year",
        CostSpan.Period => " per period",
        _ => "",
    };

    public static string Lead(CostComparison costs)
    {
        var cost = costs.Span == CostSpan.Discounted
            ? $"The best plan has an expected discounted cost of {Phrase.Number(costs.Cost)}"
            : $"Stock, shortages and maintenance cost {Amount(costs.Cost, costs.Span)} under the best plan";
        var other = Against(costs.HasPractice);
        return cost + costs.Saving switch
        {
            null => ".",
            0 => $", and {other} costs no more.",
            < 0 and var loss => $", which is {Amount(-loss, costs.Span)} more than {other}.",
            { } saving => $", which saves {Amount(saving, costs.Span)} ({Phrase.Percent(saving / (costs.Cost + saving))}) against {other}.",
        };
    }

    /// <summary>What introduces a rule that costs this much; null if the plant would gain nothing by taking it up.</summary>
    public static string? Rule(CostComparison costs, double ruleCost)
    {
        const string Subject = "This rule for stock and preventive maintenance (PM)";
        var gap = Comparisons.Gap(ruleCost, costs.Cost);
        var isAsGood = Phrase.Percent(gap) == Phrase.Percent(0);
        var earned = costs.Cost + costs.Saving - ruleCost;
        return costs switch
        {
            { Saving: > 0 } when isAsGood => $"{Subject} earns all of that saving:",
            { Saving: > 0 } when earned > 0 => $"{Subject} earns {Amount(earned.Value, costs.Span)} of that saving:",
            { Saving: > 0 } or { Saving: not null, HasPractice: true } => null,
            _ => $"{Subject} {(isAsGood ? "does as well" : $"costs {Amount(ruleCost, costs.Span)}")}:",
        };
    }

    /// <summary>The practice as the model took it, and its cost; null if there is none.</summary>
    public static string? Practice(Machine machine, ScenarioResult result, CostComparison costs)
    {
        if (machine.Canonical().Practice is not { } practice)
        {
            return null;
        }

        var maintenance = practice.PmAge is { } age ? $"does PM from {Phrase.Wear(machine, (int)age)}" : "runs to failure";
        var stock = (practice.Hold ?? machine.HedgingPoint) is { } hold
            ? $" and aims at {Sentence.Stock(machine, hold)}"
            : ", with the best production for that";
        var cost = costs.Saving switch
        {
            null => "It cannot keep up with demand.",
            < 0 when result.PracticeCost > result.Cost =>
                $"It costs {Amount(costs.Cost + costs.Saving.Value, costs.Span)}, but more than the best plan once costs are discounted.",
            { } saving => $"It costs {Amount(costs.Cost + saving, costs.Span)}.",
        };
        var partLoad = machine.Wear == WearBy.Running && practice.Hold is not null && machine.HedgingPoint is null
            ? " Part of that is wear from running at part load; if the plant runs in batches, leave out practice.hold."
            : "";
        return $"Today's practice {maintenance}{stock}. {cost}{partLoad}";
    }
}
