using System.Text.Json;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Reporting.Tests;

public sealed class ScenarioViewTests
{
    [Fact]
    public void The_maps_of_the_papers_example_hold_every_state_and_mark_the_largest_gap()
    {
        var solution = Solver.SolveInFull(Paper.Example, CancellationToken.None);

        var view = PolicyView.Of(Paper.Example, solution);

        Assert.Null(view.Sampling);
        Assert.Equal((121, 100), (view.Whole.Stock.Length, view.Whole.Age.Length));
        Assert.Equal(solution.Result.SequentialGapMax, view.Gap.Peak!.Gap, tolerance: 1e-6);
        Assert.Equal(Enumerable.Range(-5, 11).Select(stock => (double)stock), view.Zoom!.Stock);
    }

    [Fact]
    public void A_large_machine_gives_a_small_view_that_says_what_it_skips()
    {
        var machine = Paper.Example with { Life = Distribution.Weibull(4, 200), MaxAge = 400, Inventory = new StockRange(-301, 300) };

        var view = ScenarioView.Of(machine, CancellationToken.None);

        Assert.Equal("The maps draw 151 of 602 stock levels and 100 of 400 ages, evenly spaced.", view.Policy.Sampling);
        Assert.Contains(0, view.Policy.Whole.Stock);
        Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(view, ProductJson.Options).Length, 1, 500_000);
    }

    [Fact]
    public void Axes_and_findings_speak_in_the_units_of_the_file()
    {
        var machine = ModelSetting.Apply(Paper.Untruncated, ["period=8 h"]);

        var view = PolicyView.Of(machine, CancellationToken.None);

        Assert.Equal(new AxisScale("age", "hours", Step: 8), view.Age);
        Assert.Contains(view.Curve.Limits, limit => limit is { Age: 21, Text: "PM age if stock is ignored: 168 hours" });
    }

    [Fact]
    public void Without_a_range_the_maps_show_where_the_machine_lives()
    {
        var solution = Solver.SolveInFull(Paper.Untruncated, CancellationToken.None);

        var view = PolicyView.Of(Paper.Untruncated, solution);

        Assert.InRange(view.Whole.Age[^1], solution.Result.PmAge!.Value, 2 * solution.Result.PmAge.Value);
        Assert.InRange(view.Whole.Stock[0], -12, -1);
        Assert.InRange(view.Whole.Stock[^1], solution.Result.PmInventory!.Value, 12);
    }

    [Fact]
    public void The_risk_before_the_usual_PM_is_that_of_the_life()
    {
        var today = TodayView.Of(Paper.Example, MachineDynamics.Of(Paper.Example), pmAge: 20, ageStride: 1);

        Assert.Equal(20, today.Risks.Length);
        Assert.All(today.Risks.Index(), at => Assert.Equal(1 - (Survival(20) / Survival(at.Index)), at.Item, tolerance: 1e-5));

        static double Survival(int age) => Math.Exp(Paper.Example.Life!.LogSurvival()(age));
    }

    [Fact]
    public void The_risk_before_the_usual_PM_follows_a_condition_that_can_improve()
    {
        const string Transitions = "condition={transitions: [[0.5, 0.5, 0, 0], [0.25, 0.25, 0.25, 0.25], [0, 0, 0.5, 0.5]]}";
        var machine = ModelSetting.Apply(Paper.Untruncated with { Life = null }, [Transitions]);

        // Level 1 is left for good as often by failing as by reaching level 2.
        Assert.Equal([0.5, 0.5], TodayView.Of(machine, MachineDynamics.Of(machine), pmAge: 2, ageStride: 1).Risks);
    }

    [Fact]
    public void Inputs_read_as_words_and_a_repeated_shift_is_said_once()
    {
        var spindle = StudyFile.Parse(File.ReadAllText(Repository.File("examples/spindle.yaml")), "spindle").Model;

        var inputs = Fact.Inputs(spindle).ToDictionary(fact => fact.Label, fact => fact.Text);

        Assert.StartsWith(
            "5 × (16 h as usual, 8 h with demand 0 and capacity 0); then 2 days with", inputs["calendar"], StringComparison.Ordinal);
        Assert.Equal("2 days to 5 days", inputs["repair time"]);
        Assert.Equal("4.5", inputs["today's PM reading"]);
        Assert.DoesNotContain(inputs.Values, text => text.Contains('{', StringComparison.Ordinal));
    }

    [Fact]
    public void Thinning_keeps_its_bound_its_range_and_its_anchor()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (first, most) = (random.Next(100), random.Next(1, 200));
            var last = first + random.Next(1 << random.Next(24));
            var anchor = random.Next(first, last + 1);

            var kept = Thinning.Over(first, last, most, anchor);

            Assert.InRange(kept.Length, Math.Min(last - first + 1, most / 2), most);
            Assert.True(kept[0] >= first && kept[^1] <= last && kept.Contains(anchor), $"{first} to {last}, {most}, {anchor}");
        }
    }

    [Theory]
    [InlineData(25, null)]
    [InlineData(25, 10.0)]
    [InlineData(40_000, null)]
    public void The_chances_of_a_life_add_up_to_one_however_it_is_cut(double scale, double? maxAge)
    {
        var life = TimeChances.Of(ModelKeys.Life, Paper.Untruncated with { Life = Distribution.Weibull(2, scale) }, maxAge);

        var widths = life.Periods.Zip(life.Periods.Prepend(0), (end, start) => end - start);
        Assert.InRange(life.Chances.Zip(widths, (chance, width) => chance * width).Sum(), 0.999, 1 + 1e-12);
    }
}
