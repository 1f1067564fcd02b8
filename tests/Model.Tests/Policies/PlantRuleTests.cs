using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Wording;

namespace PmProd.Model.Tests;

/// <summary>Simple rules for the wider model.</summary>
public class PlantRuleTests(Xunit.Abstractions.ITestOutputHelper output)
{
    public static TheoryData<string> Plants => SeededPlants.Names;

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_rule_costs_no_less_than_the_optimum_and_no_more_than_the_practice(string name)
    {
        var practice = new Practice { PmAge = 2, Hold = 1 };
        var plant = SeededPlants.Named(name) with { Discount = name.Length % 2 == 0 ? 1 : 0.97, Practice = practice };
        var (result, policy) = Solver.SolveWithPolicy(plant, default);

        var best = RuleSearch.Near(plant, result, policy, default);

        var cost = new PolicyEvaluator(plant).Cost(best.Rule);
        output.WriteLine($"{name}: {best.Gap:P2}, against {best.FixedAgeGap:P2}");
        Agree.Relatively(cost, best.Cost, 1e-9);
        Assert.InRange(cost, result.Cost * (1 - 1e-7), result.PracticeCost ?? double.MaxValue);

        // The widest gap is that of wear by running, whose optimum makes part batches, as no rule does.
        Assert.InRange(best.Gap, 0, Math.Min(best.FixedAgeGap + 1e-6, name == "wear by running" ? 0.0983 : 0.08));

        var options = new SimulationOptions(Runs: plant.Discount == 1 ? 4 : 500, Confidence: 0.9999);
        var played = Simulator.Run(MachineDynamics.Of(plant), best.Rule, cost, options);
        Assert.InRange(cost, played.Low, played.High);
    }

    [Fact]
    public void A_rule_for_a_condition_speaks_of_its_levels()
    {
        var best = RuleSearch.Best(SeededPlants.Named("a table of levels"));
        Assert.Contains(best.Instruction, step => step.StartsWith("From level ", StringComparison.Ordinal));
        Assert.DoesNotContain(best.Instruction, step => step.Contains(" age", StringComparison.Ordinal));
    }

    [Fact]
    public void A_plant_that_closes_at_the_weekend_waits_for_it()
    {
        CalendarEntry[] week = [new() { Periods = 5 }, new() { Periods = 2, Capacity = 0, Demand = 0 }];
        var plant = (SeededPlants.Named("none") with { Calendar = week, Wear = WearBy.Running, Demand = 3 }).WithPeriod(1, TimeUnit.Days);

        var best = RuleSearch.Best(plant);

        Assert.Equal([5], best.Rule.Window);
        Assert.Contains(best.Instruction, step => step.EndsWith("wait for the weekend, and start PM on day 6.", StringComparison.Ordinal));
        Assert.Equal(best.Cost * 365, best.CostPerYear!.Value, 1e-6);
    }

    [Fact]
    public void With_no_buffer_and_random_demand_the_machine_never_lets_up()
    {
        var best = RuleSearch.Best(SeededPlants.Named("random demand") with { MaxStock = 0 });
        Assert.StartsWith("Always run flat out", best.Instruction[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, 7, new[] { 6, 0 }, "in periods 6 to 0 of the calendar (counted from 0)")]
    [InlineData(24.0, 7, new[] { 5, 6 }, "on days 6 to 7")]
    [InlineData(8.0, 3, new[] { 2, 0 }, "each day from 16:00 to 08:00")]
    [InlineData(8.0, 21, new[] { 2, 5, 8 }, "on days 1 to 3 from 16:00 to 24:00")]
    [InlineData(8.0, 21, new[] { 1, 14 }, "on day 1 from 08:00 to 16:00 and on day 5 from 16:00 to 24:00")]
    [InlineData(8.0, 21, new[] { 20, 0 }, "from day 7 at 16:00 to day 1 at 08:00")]
    public void Periods_of_a_calendar_read_as_days_and_hours(double? hours, int length, int[] periods, string words) =>
        Assert.Equal(words, CalendarWording.When(hours, length, periods));
}
