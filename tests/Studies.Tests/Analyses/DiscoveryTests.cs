using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Results;

namespace PmProd.Studies.Tests;

public class DiscoveryTests
{
    private const string Times = "[{type: fixed, value: 1}, {type: fixed, value: 2}, {type: fixed, value: 3}]";
    private const string Grid = $"sweep: {{holding_cost: {{from: 1, to: 10, step: 1}}, backlog_cost: {{from: 1, to: 10, step: 1}}, "
        + $"cm_cost: [1, 2, 3], pm_time: {Times}}}";
    private const string Sample =
        "sample: {method: lhs, count: 3000, seed: 1, ranges: {holding_cost: {from: 1, to: 2}, backlog_cost: {from: 1, to: 2}, cm_cost: "
            + "{from: 1, to: 2}, pm_cost: {from: 1, to: 2}}}";

    private static readonly DiscoverQuery Dear = new("cost>0");

    [Fact]
    public async Task A_box_planted_in_a_grid_is_recovered_exactly()
    {
        var results = MemoryResults.OfCost(Grid, x => x is [>= 3 and <= 6, >= 8, _, not 1] ? 1 : 0);
        var box = Assert.Single((await results.AskAsync(Dear)).Boxes);

        Assert.Equal("holding_cost is from 3 to 6, backlog_cost is at least 8 and pm_time is not fixed(value=2)", box.Description);
        Assert.Equal((72, 1, 1), (box.Count, box.Coverage, box.Density));
        Assert.Equal(72, (await results.AskAsync(new RowsQuery($"{box.Where} and cost>0"))).Total);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public async Task A_box_planted_in_a_sample_is_recovered_through_noise(double noise)
    {
        var random = new Random(1);
        var results = MemoryResults.OfCost(Sample, x => (x is [>= 1.2 and < 1.7, _, < 1.4, _]) != (random.NextDouble() < noise) ? 1 : 0);
        var box = Assert.Single((await results.AskAsync(Dear)).Boxes);

        Assert.Equal(["holding_cost", "cm_cost"], box.Limits.Select(limit => limit.Name));
        Assert.Equal(1.2, box.Limits[0].Min!.Value, 0.015);
        Assert.Equal(1.7, box.Limits[0].Max!.Value, 0.015);
        Assert.Equal(1.4, box.Limits[1].Max!.Value, 0.015);
        Assert.Equal(box.Count, (await results.AskAsync(new RowsQuery(box.Where))).Total);
        Assert.Equal(box.Matches, (await results.AskAsync(new RowsQuery($"{box.Where} and cost>0"))).Total);
    }

    [Fact]
    public async Task A_time_keeps_the_unit_that_it_was_given_in()
    {
        var results = MemoryResults.OfCost(
            "  period: 1 day\nsweep: {cm_time.max: [1 week, 2 weeks, 3 weeks]}", x => x[0] >= 2 ? x[0] : 0);
        var (box, surface) = (Assert.Single((await results.AskAsync(Dear)).Boxes), new SurfaceQuery("cost", "cm_time.max"));

        Assert.Equal(("cm_time.max is at least 2 weeks", "cm_time.max>=2"), (box.Description, box.Where));
        Assert.Matches("at cm_time.max 1 week .* at cm_time.max 3 weeks ", (await results.AskAsync(surface)).Summary);
    }

    [Fact]
    public async Task Two_regions_make_two_boxes()
    {
        var answer = await MemoryResults.OfCost(Grid, x => x is [<= 3, <= 4, ..] or [>= 9, >= 8, ..] ? 1 : 0).AskAsync(Dear);
        Assert.Equal(["holding_cost<=3 and backlog_cost<=4", "holding_cost>=9 and backlog_cost>=8"], answer.Boxes.Select(box => box.Where));
        Assert.Equal((1, 1), (answer.Coverage, answer.Density));
    }

    [Fact]
    public async Task Any_box_in_a_grid_is_recovered()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20; trial++)
        {
            var (low, high, time) = (random.Next(1, 11), random.Next(1, 11), random.Next(3));
            var answer = await MemoryResults.OfCost(Grid, x => x[0] >= low && x[0] <= low + 2 && x[1] <= high && x[3] == time ? 1 : 0)
                .AskAsync(Dear);
            Assert.Equal((1, 1), (answer.Boxes[0].Coverage, answer.Boxes[0].Density));
        }
    }

    [Fact]
    public async Task A_short_list_gets_its_one_plain_box()
    {
        const string List = "scenarios: \"cm_cost,life.shape,capacity\\n100,4,3\\n150,3,3\\n80,2.5,4\\n300,5,2\\n120,4,3\"";
        var answer = await MemoryResults.OfCost(List, x => x[0] >= 150 ? 1 : 0).AskAsync(Dear);
        Assert.Equal("cm_cost>=150", Assert.Single(answer.Boxes).Where);
    }

    [Theory]
    [InlineData("cost>5", "none of the 900")]
    [InlineData("cost<5", "all of the 900")]
    public async Task A_condition_that_never_or_always_holds_has_no_box(string where, string words)
    {
        var answer = await MemoryResults.OfCost(Grid, _ => 1).AskAsync(new DiscoverQuery(where));
        Assert.Contains(words, answer.Summary, StringComparison.Ordinal);
        Assert.Empty(answer.Boxes);
    }

    [Fact]
    public async Task Failed_rows_count_only_when_failure_is_the_question()
    {
        var results = MemoryResults.Of(Grid, x => x[2] == 1 ? null : new ScenarioResult { PmAge = x[0] > 8 ? null : 5 });

        Assert.Equal("cm_cost<=1", Assert.Single((await results.AskAsync(new DiscoverQuery("status=failed"))).Boxes).Where);
        var never = await results.AskAsync(new DiscoverQuery("pm_age=never"));
        Assert.Equal(("holding_cost>=9", 120, 300), (Assert.Single(never.Boxes).Where, never.Matches, never.Rows.Failed));
        Assert.Contains(
            (await results.AskAsync(new DiscoverQuery("pm_age<9"))).Notes,
            note => note.StartsWith("In 120 scenarios", StringComparison.Ordinal));
    }
}
