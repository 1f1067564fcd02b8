using MathNet.Numerics.Statistics;
using PmProd.Analyses.Statistics;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Studies.Tests;

public class SurfaceTests
{
    private const string Grid = "sweep: {discount: [0.99, 0.9], capacity: [2, 3, 4], cm_cost: {from: 1, to: 20, step: 1}}";

    [Fact]
    public async Task Cells_match_a_direct_calculation()
    {
        static double Cost(double discount, double capacity, double repair) => 1e6 + (discount * Math.Sin(capacity * repair));
        var surface = await MemoryResults.OfCost(Grid, x => Cost(x[0], x[1], x[2]))
            .AskAsync(new SurfaceQuery("cost", "discount", "capacity", "cm_cost>5"));

        Assert.Equal(
            [(0.9, 2), (0.9, 3), (0.9, 4), (0.99, 2), (0.99, 3), (0.99, 4)],
            surface.Cells.Select(cell => (cell.X.Number!.Value, cell.Y!.Number!.Value)));
        Assert.Equal(new RowCounts(90, 0, 0, 30, 0), surface.Rows);
        Assert.All(surface.Cells, cell =>
        {
            var costs = Enumerable.Range(6, 15).Select(repair => Cost(cell.X.Number!.Value, cell.Y!.Number!.Value, repair)).ToList();
            Assert.Equal((15, costs.Min(), costs.Max()), (cell.Count, cell.Min, cell.Max));
            Assert.Equal(costs.Average(), cell.Mean!.Value, 1e-8);
            Assert.Equal(costs.PopulationStandardDeviation(), cell.Std!.Value, 1e-8);
        });
    }

    [Fact]
    public void Merged_moments_equal_those_of_the_whole()
    {
        var random = new Random(1);
        var values = Enumerable.Range(0, 1000).Select(_ => random.NextDouble() - 0.3).ToList();
        var (all, parts) = (default(Moments), new Moments[5]);
        values.ForEach(value => parts[1 + (int)(4 * value * value)].Add(value));
        Array.ForEach(parts, part => all.Merge(part));
        Assert.Equal((1000, values.Min(), values.Max()), (all.Count, all.Min, all.Max));
        Assert.Equal(values.Average(), all.Mean, 1e-12);
        Assert.Equal(values.PopulationVariance(), all.Variance, 1e-12);
    }

    [Fact]
    public async Task Nulls_failures_and_unfinished_rows_are_counted_and_never_zero()
    {
        var results = MemoryResults.Of(Grid, x => x[1] == 2 ? null : new ScenarioResult { PmAge = x[1] == 3 ? null : 10 + (int)x[2] })
            .Without(block: 2);
        var surface = await results.AskAsync(new SurfaceQuery("pm_age", "capacity"));

        Assert.Equal(
            [(0, null, 0, 40), (0, null, 40, 0), (20, 20.5, 0, 0)],
            surface.Cells.Select(cell => (cell.Count, cell.Mean, cell.Nulls, cell.Failed)));
        Assert.Equal(new RowCounts(Used: 20, Nulls: 40, Failed: 40, Excluded: 0, Pending: 20), surface.Rows);
        Assert.Equal(3, surface.Notes.Count);
    }

    [Fact]
    public async Task A_sampled_range_falls_into_bins_with_round_edges()
    {
        var results = MemoryResults.OfCost(
            "sample: {method: lhs, count: 1000, seed: 1, ranges: {discount: {from: 0.9, to: 0.99}}}", x => x[0]);
        var surface = await results.AskAsync(new SurfaceQuery("cost", "discount", Bins: 3));

        Assert.Equal([0.9, 0.93, 0.96, 0.99], surface.X.Edges);
        Assert.Equal([0.915, 0.945, 0.975], surface.Cells.Select(cell => cell.X.Number));
        Assert.All(
            surface.Cells.Index(),
            cell => Assert.True(cell.Item.Min >= surface.X.Edges![cell.Index] && cell.Item.Max <= surface.X.Edges[cell.Index + 1]));
        Assert.Equal(10, (await results.AskAsync(new SurfaceQuery("cost", "discount"))).Cells.Count);
    }

    [Theory]
    [InlineData("costt", "discount", null, "did you mean cost?")]
    [InlineData("cost", "demand", null, "discount, capacity or cm_cost")]
    [InlineData("cost", "", null, "name a swept key")]
    [InlineData("cost", "discount", "Discount", "two different inputs")]
    public async Task A_wrong_name_is_refused(string metric, string x, string? y, string cause)
    {
        var error = await Assert.ThrowsAsync<InputException>(
            () => MemoryResults.OfCost(Grid, _ => 1).AskAsync(new SurfaceQuery(metric, x, y)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task In_a_band_of_curves_never_ranks_above_every_age()
    {
        var results = MemoryResults.Of(
            "sweep: {capacity: [2, 3], cm_cost: {from: 1, to: 10, step: 1}}",
            x => new ScenarioResult { ControlLimits = x[0] == 2 ? new([-1, 0], [5, (int)x[1]]) : new([0, 1], [x[1] > 4 ? null : 30, 6]) });
        var curves = await results.AskAsync(new CurvesQuery("capacity"));

        Assert.Equal(
            [new(-1, 10, 0, 5, 5, 5, 5, 5), new(0, 20, 6, 1, 2, 10, null, null), new CurvePoint(1, 10, 0, 6, 6, 6, 6, 6)],
            curves.Band.Points);
        Assert.Equal([5, null], curves.Along.Select(band => band.Points.Single(point => point.Inventory == 0).Median));
        Assert.Contains("never at capacity 3", curves.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_study_in_which_all_failed_has_no_findings()
    {
        var results = MemoryResults.Of(Grid, _ => null);
        Assert.Empty((await results.AskAsync(new HeadlineQuery())).Findings);
        Assert.Empty((await results.AskAsync(new CurvesQuery())).Band.Points);
        Assert.Empty((await results.AskAsync(new SensitivityQuery("cost"))).Factors);
        Assert.Empty((await results.AskAsync(new DiscoverQuery("cost>1"))).Boxes);
    }
}
