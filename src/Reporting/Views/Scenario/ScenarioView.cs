using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>Every view of one machine but its rule, computed afresh: no map is ever stored.</summary>
internal sealed record ScenarioView(
    PolicyView Policy, IReadOnlyList<Fact> Inputs, IReadOnlyList<Fact> Results, TimeChances Life, IReadOnlyList<TimeChances> Stops,
    CostSplit Cost, SimulatedPath Path)
{
    public static ScenarioView Of(Machine machine, CancellationToken cancellation) =>
        Of(machine, Solver.SolveInFull(machine, cancellation));

    public static ScenarioView Of(Machine machine, Solution solution)
    {
        var canonical = machine.Canonical();
        var life = TimeChances.Of(ModelKeys.Life, canonical, canonical.MaxAge);
        return new ScenarioView(
            PolicyView.Of(machine, solution),
            Fact.Inputs(machine),
            [.. ResultFields.All.Select(field => Fact.Of(field, machine, solution.Result))],
            life,
            [TimeChances.Of(ModelKeys.PmTime, canonical), TimeChances.Of(ModelKeys.CmTime, canonical)],
            CostSplit.Of(machine, solution.Result),
            SimulatedPath.Of(machine, solution, life.Periods[^1]));
    }
}

/// <summary>The cost from start in its parts.</summary>
internal sealed record CostSplit(string Label, string Unit, string Caption, IReadOnlyList<CostPart> Parts)
{
    private static readonly string[] PartFields = ["inventory_cost", "maintenance_cost"];

    public static CostSplit Of(Machine machine, ScenarioResult result) => new(
        "expected discounted cost", Phrase.UnitName(machine, Model.Unit.Money),
        $"From a new machine with no stock, the best plan costs {Phrase.Quantity(machine, result.Cost, Model.Unit.Money)} in all.",
        [.. PartFields.Select(name => ResultFields.Find(name)!).Select(field => new CostPart(field.Label, field.Get(result)!.Value))]);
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
        return new RuleView(best.Instruction, $"This rule costs {extra} than the optimal policy.");
    }
}
