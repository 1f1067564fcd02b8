using MathNet.Numerics.Statistics;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Studies.Tests;

public class SensitivityTests
{
    private const string Grid = "sweep: {holding_cost: [1, 2, 5], backlog_cost: [3, 4], cm_cost: [1, 2, 3, 7], pm_time: [{type: fixed, "
        + "value: 1}, {type: fixed, value: 2}]}";
    private const string Cube = "{holding_cost: {from: 1, to: 2}, backlog_cost: {from: 1, to: 2}, cm_cost: {from: 1, to: 2}}";

    private static readonly SensitivityQuery Cost = new("cost");

    [Theory]
    [InlineData("sobol", 1024, "Saltelli", 0.25)]
    [InlineData("sobol", 8192, "Saltelli", 0.1)]
    [InlineData("lhs", 200, "polynomial chaos", 0.1)]
    [InlineData("lhs", 6000, "polynomial chaos", 0.01)]
    public async Task The_Ishigami_shares_lie_within_their_intervals(string method, int count, string estimator, double widest)
    {
        var answer = await MemoryResults.OfCost($"sample: {{method: {method}, count: {count}, seed: 1, ranges: {Cube}}}", Ishigami)
            .AskAsync(Cost);

        Assert.Contains(estimator, answer.Method, StringComparison.Ordinal);
        var known = new[] { ("holding_cost", 0.3139, 0.5576), ("backlog_cost", 0.4424, 0.4424), ("cm_cost", 0, 0.2437) };
        foreach (var (name, first, total) in known)
        {
            var factor = answer.Factors.Single(factor => factor.Name == name);
            Holds(first, factor.FirstOrderInterval!);
            Holds(total, factor.TotalInterval!);
        }

        Assert.Equal(("holding_cost", "cm_cost"), (answer.Interactions[0].First, answer.Interactions[0].Second));
        Holds(0.2437, answer.Interactions[0].Interval!);

        void Holds(double truth, ShareInterval interval)
        {
            Assert.InRange(truth, interval.Low, interval.High);
            Assert.InRange(interval.High - interval.Low, 0, widest);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_grid_matches_a_brute_force_calculation(int seed)
    {
        var random = new Random(seed);
        List<(double[] X, double Y)> rows = [];
        var answer = await MemoryResults.OfCost(Grid, x =>
        {
            rows.Add((x, (x[0] * x[2]) + (x[1] * x[3]) + (5 * random.NextDouble())));
            return rows[^1].Y;
        }).AskAsync(Cost);

        List<string> names = ["holding_cost", "backlog_cost", "cm_cost", "pm_time"];
        Assert.True(answer.Exact);
        Assert.Equal((4, 6), (answer.Factors.Count, answer.Interactions.Count));
        Assert.All(answer.Factors, factor =>
        {
            Assert.Equal(Explained(factor.Name), factor.FirstOrder, 1e-12);
            Assert.Equal(1 - Explained([.. names.Where(name => name != factor.Name)]), factor.Total, 1e-12);
        });
        Assert.All(
            answer.Interactions,
            pair => Assert.Equal(Explained(pair.First, pair.Second) - Explained(pair.First) - Explained(pair.Second), pair.Share, 1e-12));

        double Explained(params string[] inputs) =>
            rows.GroupBy(row => string.Join(' ', inputs.Select(name => row.X[names.IndexOf(name)])))
                .Select(group => group.Average(row => row.Y)).PopulationVariance()
            / rows.Select(row => row.Y).PopulationVariance();
    }

    [Fact]
    public async Task A_result_that_differs_only_by_rounding_does_not_vary()
    {
        var answer = await MemoryResults.OfCost(Grid, x => 192.53 + (1e-9 * x[0])).AskAsync(Cost);
        Assert.Contains("does not vary", answer.Summary, StringComparison.Ordinal);
        Assert.Empty(answer.Factors);
    }

    [Fact]
    public async Task A_grid_with_gaps_says_so_and_a_null_is_not_zero()
    {
        var results = MemoryResults.Of(
            Grid, x => x is [1, 3, ..] ? null : new ScenarioResult { PmAge = x is [2, 4, ..] ? null : 100 + (int)x[2] });
        var answer = await results.AskAsync(new SensitivityQuery("pm_age"));

        Assert.Equal((false, new RowCounts(32, 8, 8, 0, 0), 3), (answer.Exact, answer.Rows, answer.Notes.Count));
        Assert.All(answer.Factors, factor => Assert.Equal(factor.Name == "cm_cost" ? 1 : 0, factor.Total, 1e-12));
    }

    [Fact]
    public async Task A_filter_on_an_input_leaves_a_full_grid()
    {
        var answer = await MemoryResults.OfCost(Grid, x => x[0] == 5 ? x[1] : x[2])
            .AskAsync(new SensitivityQuery("cost", "holding_cost=5"));
        Assert.Equal((true, "backlog_cost", 1.0), (answer.Exact, answer.Factors[0].Name, answer.Factors[0].FirstOrder));
    }

    [Fact]
    public async Task A_Saltelli_design_drops_whole_base_samples_and_says_how_many()
    {
        var results = MemoryResults.OfCost($"sample: {{method: sobol, count: 256, seed: 1, ranges: {Cube}}}", x => x[1]).Without(block: 3);
        var answer = await results.AskAsync(Cost);

        Assert.Contains(answer.Notes, note => note.Contains("10 of 256", StringComparison.Ordinal));
        Assert.Equal([1.0, 0, 0], answer.Factors.Select(factor => Math.Round(factor.Total, 1)));
    }

    [Fact]
    public async Task A_hypercube_weighs_categories_and_steps()
    {
        const string Ranges = "{cm_cost: {from: 1, to: 2}, pm_cost: {from: 1, to: 2}, pm_time: [{type: fixed, value: 1}, {type: fixed, "
            + "value: 2}, {type: fixed, value: 3}]}";
        var results = MemoryResults.OfCost(
            $"sample: {{method: lhs, count: 900, seed: 2, ranges: {Ranges}}}", x => (x[0] > 1.5 ? 1 : 0) + (x[2] == 1 ? 1 : 0));
        var factors = (await results.AskAsync(Cost)).Factors.ToDictionary(factor => factor.Name);

        // The step has variance 1/4 and the category 2/9.
        Assert.InRange(9.0 / 17, factors["cm_cost"].TotalInterval!.Low, factors["cm_cost"].TotalInterval!.High);
        Assert.Equal(8.0 / 17, factors["pm_time"].FirstOrder, 0.03);
        Assert.Equal(0, factors["pm_cost"].Total, 0.01);
    }

    [Theory]
    [InlineData("lhs", 7, 0)]
    [InlineData("lhs", 8, 3)]
    [InlineData("sobol", 2, 3)]
    public async Task A_tiny_sample_gives_no_shares_or_rough_ones(string method, int count, int factors)
    {
        var answer = await MemoryResults.OfCost($"sample: {{method: {method}, count: {count}, seed: 1, ranges: {Cube}}}", Ishigami)
            .AskAsync(Cost);
        Assert.StartsWith("given-data", answer.Method, StringComparison.Ordinal);
        Assert.Matches("too few|as a hint", answer.Summary);
        Assert.Equal(factors, answer.Factors.Count);
        Assert.All(answer.Factors, factor => Assert.InRange(factor.Total, factor.FirstOrder, 1));
    }

    [Fact]
    public async Task A_list_gets_the_given_data_estimator_and_its_caveats()
    {
        const string List = "scenarios: \"cm_cost,capacity\\n100,3\\n150,3\\n80,4\\n300,2\\n120,3\\n200,4\\n90,2\\n250,3\"";
        var answer = await MemoryResults.OfCost(List, x => x[0]).AskAsync(Cost);

        Assert.StartsWith("given-data", answer.Method, StringComparison.Ordinal);
        Assert.Equal("cm_cost", answer.Factors[0].Name);
        Assert.Contains("as a hint", answer.Summary, StringComparison.Ordinal);
        Assert.Contains(answer.Notes, note => note.Contains("as independent", StringComparison.Ordinal));
    }

    private static double Ishigami(double[] inputs)
    {
        var x = Array.ConvertAll(inputs, input => 2 * Math.PI * (input - 1.5));
        return Math.Sin(x[0]) + (7 * Math.Pow(Math.Sin(x[1]), 2)) + (0.1 * Math.Pow(x[2], 4) * Math.Sin(x[0]));
    }
}
