using System.Text.Json;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Reporting.Tests;

public class ExplanationTests
{
    [Theory]
    [InlineData("paper example", "8")]
    [InlineData("paper example, no truncation", "8")]
    [InlineData("equal PM and CM times (Theorem 5)", "5 8")]
    [InlineData("hedging point zero (Theorem 12)", "8 12")]
    [InlineData("hedging point four", "8")]
    [InlineData("no PM setup cost (Theorem 16)", "8 16")]
    [InlineData("one-period free PM", "8 16")]
    [InlineData("constant failure rate: never maintain", "8")]
    [InlineData("decreasing failure rate: never maintain", "")]
    [InlineData("lognormal life, gamma repair", "")]
    public void The_theorems_apply_where_their_conditions_hold_and_the_solution_agrees(string scenario, string numbers)
    {
        var applying = Explanation.Of(Reference(scenario)).Theorems.Where(theorem => theorem.Applies).ToList();
        Assert.Equal(numbers, string.Join(' ', applying.Select(theorem => theorem.Number)));
        Assert.DoesNotContain(applying, theorem => theorem.Observed == false);
    }

    [Fact]
    public void The_paper_example_has_its_thresholds_and_savings()
    {
        var explanation = Explanation.Of(Paper.Example);

        Assert.Equal((2, 104), (explanation.SStar.Observed, explanation.SStar.Bound));
        Assert.Equal(-2, explanation.FullRate.Bound);
        Assert.InRange(explanation.FullRate.Observed!.Value, -2, 2);
        Assert.Equal(1 - (58.3789534745146 / 60.437025200009835), explanation.Sequential.Saving, 1e-6);
        Assert.Equal(69.184498, explanation.RunToFailure!.Cost, 1e-4);
    }

    [Fact]
    public void Where_PM_never_pays_running_to_failure_is_optimal()
    {
        var explanation = Explanation.Of(Reference("decreasing failure rate: never maintain"));
        Assert.Equal(0, explanation.RunToFailure!.Saving, 1e-6);
        Assert.Contains("never does", explanation.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_policy_without_a_control_limit_is_shown_where_it_lapses()
    {
        var theorem = Explanation.Of(Reference("increasing failure rate, no control limit")).Theorems[0];
        Assert.Equal((false, false), (theorem.Applies, theorem.Observed));
        Assert.Contains("but not at", theorem.Shows, StringComparison.Ordinal);
    }

    [Fact]
    public void A_dearer_period_of_PM_voids_the_theorem_on_equal_times()
    {
        var machine = Reference(
            "equal PM and CM times (Theorem 5)") with
        { PmTime = Distribution.Table(0.25, 0.25, 0.25, 0.25), CmRunningCost = 5 };
        Assert.True(Explanation.Of(machine with { PmRunningCost = 5 }).Theorems[0].Applies);
        Assert.False(Explanation.Of(machine with { PmRunningCost = 6 }).Theorems[0].Applies);
    }

    [Theory]
    [InlineData("discount=1", "not discounted")]
    [InlineData("demand={type: poisson, mean: 1}", "not the same number")]
    [InlineData("lost_sale_cost=30", "can be lost")]
    [InlineData("max_stock=2", "buffer")]
    [InlineData("wear=running", "only with running")]
    [InlineData("cm_restores=0.5", "does not make the machine new")]
    [InlineData("calendar=[{periods: 3}, {capacity: 0, pm_cost: 1}]", "calendar")]
    public void No_theorem_is_claimed_for_a_machine_that_is_not_the_papers(string change, string reason)
    {
        var machine = Study.ParseModel($"model: {MachineJson.Write(Paper.Untruncated).ToJsonString()}", change);

        var explanation = Explanation.Of(machine);

        Assert.Contains(reason, Assert.Single(explanation.Departures), StringComparison.Ordinal);
        Assert.DoesNotContain(explanation.Theorems, theorem => theorem.Applies);
        Assert.False(explanation.FullRate.Applies || explanation.SStar.Applies);
        Assert.Null(JsonSerializer.SerializeToNode(explanation, ProductJson.Options)!["s_star"]!["bound"]);
        var neverPm = Solver.Solve(machine with { Practice = new Practice() }).PracticeCost!.Value;
        Assert.Equal(neverPm, explanation.RunToFailure!.Cost, neverPm * 1e-6);
    }

    private static Machine Reference(string name) => ReferenceScenarios.Named(name).Machine;
}
