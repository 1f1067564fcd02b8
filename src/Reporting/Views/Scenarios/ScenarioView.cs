using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>Every view of one machine but its rule, computed afresh: no map is ever stored. A condition has no <c>Life</c>.</summary>
internal sealed record ScenarioView(
    PolicyView Policy, IReadOnlyList<Fact> Inputs, IReadOnlyList<Fact> Results, TimeChances? Life, IReadOnlyList<TimeChances> Stops,
    CostSplit Cost, SimulatedPath Path)
{
    public static ScenarioView Of(Machine machine, CancellationToken cancellation) =>
        Of(machine, Solver.SolveInFull(machine, cancellation));

    public static ScenarioView Of(Machine machine, Solution solution)
    {
        var settled = AutoGrid.Settle(machine);
        var canonical = machine.Canonical();
        return new ScenarioView(
            PolicyView.Of(machine, solution),
            Fact.Inputs(machine),
            ShownResults.Facts(settled, solution.Result),
            canonical.Life is null ? null : TimeChances.Of(ModelKeys.Life, canonical, canonical.MaxAge),
            [TimeChances.Of(ModelKeys.PmTime, canonical), TimeChances.Of(ModelKeys.CmTime, canonical)],
            CostSplit.Of(canonical, solution.Result),
            SimulatedPath.Of(settled, solution));
    }
}

/// <summary>The cost in its parts: discounted from start, or in the long run.</summary>
internal sealed record CostSplit(string Label, string Caption, IReadOnlyList<CostPart> Parts)
{
    private static readonly string[] PartFields = ["inventory_cost", "maintenance_cost"];

    public static CostSplit Of(Machine canonical, ScenarioResult result)
    {
        var (label, caption, factor) = (canonical.Discount, Comparisons.PeriodsInYear(canonical)) switch
        {
            ( < 1, _) => ("expected discounted cost", "All future costs of a new machine with no stock, discounted to today, come to", 1),
            (_, { } periods) => ("cost a year", "In the long run, a year costs", periods),
            _ => ("cost per period", "In the long run, a period costs", 1.0),
        };
        var lostSales = canonical.LosesSales ? " Lost sales count with the stock and backlog." : "";
        return new CostSplit(
            label,
            $"{caption} {Phrase.Number(result.Cost * factor)}.{lostSales}",
            [.. PartFields.Select(name => ResultFields.Find(name)!).Select(
                part => new CostPart(part.Label, factor * part.Get(result)!.Value))]);
    }
}

internal sealed record CostPart(string Label, double Cost);

/// <summary>The best simple rule as steps, and what it gives up.</summary>
internal sealed record RuleView(IReadOnlyList<string> Instruction, string Price)
{
    public static RuleView Of(Machine machine, CancellationToken cancellation) => Of(RuleSearch.Best(machine, cancellation));

    public static RuleView Of(Machine machine, Solution solution, CancellationToken cancellation) =>
        Of(RuleSearch.Near(machine, solution.Result, solution.Optimal, cancellation));

    private static RuleView Of(BestRule best)
    {
        var extra = best.Gap < 5e-5 ? "no more" : $"{Phrase.Percent(best.Gap)} more";
        var yearly = best.CostPerYear is { } cost ? $"{Phrase.Number(cost)} a year, " : "";
        return new RuleView(best.Instruction, $"This rule costs {yearly}{extra} than the best plan.");
    }
}
