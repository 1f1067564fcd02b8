using PmProd.Model;
using PmProd.Model.Solving;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>The lines that a solved machine opens with: the money, and the rule that earns it.</summary>
/// <param name="Sentences">The cost and the saving, and what introduces the rule.</param>
/// <param name="Steps">The rule; empty if none is worth giving.</param>
internal sealed record Opening(IReadOnlyList<string> Sentences, IReadOnlyList<string> Steps)
{
    /// <summary>What a stored result says without any further solve.</summary>
    public static Opening Of(Machine machine, ScenarioResult result) => new([MoneyWording.Lead(CostComparison.Of(machine, result))], []);

    /// <summary>Also searches briefly for a rule, and costs running to failure if the result has nothing to compare with.</summary>
    public static Opening Of(Machine machine, ScenarioResult result, PolicyTable policy, CancellationToken cancellation)
    {
        var costs = CostComparison.Of(machine, result);
        if (!costs.HasPractice && result.PeriodHours is null)
        {
            costs = costs.Against(Comparisons.CostOfRunningToFailure(machine, result, cancellation));
        }

        // The short search prices a rule in the long run, which says nothing beside a discounted cost.
        var lead = MoneyWording.Lead(costs);
        var rule = costs.Span == CostSpan.Discounted ? null : QuickRule(machine, result, policy, cancellation);
        return rule is not null && MoneyWording.Rule(costs, rule.CostPerYear ?? rule.CostPerPeriod) is { } introduction
            ? new([lead, introduction], rule.Instruction)
            : new([lead], []);
    }

    public void PrintOn(Printout page)
    {
        page.Line(string.Join('\n', Sentences));
        page.Steps(Steps);
    }

    private static PricedRule? QuickRule(Machine machine, ScenarioResult result, PolicyTable policy, CancellationToken cancellation)
    {
        try
        {
            return RuleSearch.Quick(machine, result, policy, cancellation);
        }
        catch (ModelException)
        {
            // A rule that is past a limit must not cost the user the answer.
            return null;
        }
    }
}
