using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Studies.Tests;

public sealed class HeadlineTests
{
    private const string Grid = "sweep: {discount: [0.99, 0.9], capacity: [2, 3, 4], cm_cost: {from: 1, to: 20, step: 1}}";

    [Fact]
    public async Task The_headline_gives_ranges_drivers_and_the_saving()
    {
        var results = MemoryResults.Of(
            Grid,
            x =>
                new() { Cost = x[2], PmAge = x[1] == 4 ? null : (int)x[1], SStar = 2, SequentialGap = x[0] == 0.9 ? 0.25 : 0 });
        var headline = await results.AskAsync(new HeadlineQuery());

        Assert.EndsWith("saves 10% of the cost on average and up to 20%.", headline.Summary, StringComparison.Ordinal);
        Assert.Equal(
            [
                "Total cost: 1 to 20, mean 10.5; driven by cm_cost (100%).",
                "PM age: 2 to 3 periods, mean 2.5, leaving out 40 scenarios with \"never\"; driven by capacity (100%).",
                "Highest stock at which to produce (s*): always 2 units.",
            ],
            headline.Findings.Take(3).Select(finding => finding.Summary));
    }

    [Fact]
    public async Task A_headline_owns_to_overlapping_shares_and_names_no_driver_of_what_prints_as_constant()
    {
        var results = MemoryResults.Of(
            "sweep: {capacity: [1, 2, 3], demand: [1, 2]}",
            x => x[0] > x[1] ? new ScenarioResult { Cost = x[1], SequentialGap = x[1] * 1e-5 } : null);

        var findings = (await results.AskAsync(new HeadlineQuery())).Findings;

        Assert.EndsWith("by demand (100%) and capacity (25%), whose shares overlap.", findings[0].Summary, StringComparison.Ordinal);
        Assert.EndsWith(": always 0%.", findings[^1].Summary, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_headline_of_a_sample_names_no_idle_input()
    {
        var results = MemoryResults.OfCost(
            "sample: {method: lhs, count: 60, seed: 1, ranges: {cm_cost: {from: 1, to: 2}, pm_cost: {from: 1, to: 2}}}", x => x[1]);
        Assert.Equal("pm_cost", Assert.Single((await results.AskAsync(new HeadlineQuery())).Findings[0].Drivers).Name);
    }

    [Fact]
    public async Task The_headline_leads_with_the_range_of_the_saving()
    {
        var results = MemoryResults.Of(
            "sweep: {cm_cost: [100, 300], pm_cost: [1, 2]}",
            x => new ScenarioResult { CostPerYear = 900, SavingPerYear = x is [100, 2] ? null : x[0] });

        var headline = await results.AskAsync(new HeadlineQuery());

        Assert.Equal(
            "Across 4 scenarios, the best plan costs 900 a year, and saves 100 to 300 a year (10% to 25%) against today's practice.",
            headline.Summary);
        Assert.Equal(["saving_per_year", "cost_per_year"], headline.Findings.Take(2).Select(finding => finding.Metric));
        Assert.StartsWith("The saving leaves out 1 scenario", Assert.Single(headline.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_machines_of_a_list_add_up()
    {
        var results = MemoryResults.Of(
            "scenarios: [{label: A, cm_cost: 10}, {label: B, cm_cost: 40}, {label: C, cm_cost: 5}, {label: D, cm_cost: 20}]",
            x => new ScenarioResult { CostPerYear = 100, RunToFailureSavingPerYear = x[0] });
        Assert.Equal(
            "Under their best plans, the 4 machines together cost 400 a year, and save 75 a year against running to failure. "
            + "Most is saved on B (40), D (20) and A (10).",
            (await results.AskAsync(new HeadlineQuery())).Summary);
    }

    [Fact]
    public async Task The_discount_is_no_finding()
    {
        var results = MemoryResults.Solved("sweep: {discount: [0.8, 0.99], cm_cost: [100, 200]}");

        var cost = (await results.AskAsync(new HeadlineQuery())).Findings[0];
        var shares = await results.AskAsync(new SensitivityQuery("cost"));

        Assert.Equal("cm_cost", Assert.Single(cost.Drivers).Name);
        Assert.Equal("discount", shares.Factors[0].Name);
        Assert.Contains("depends most on cm_cost", shares.Summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(32, false)]
    [InlineData(2048, true)]
    public async Task An_interaction_is_claimed_only_if_its_interval_excludes_nothing(int count, bool isClaimed)
    {
        var results = MemoryResults.OfCost(
            $"sample: {{method: sobol, count: {count}, seed: 1, ranges: {{cm_cost: {{from: 1, to: 2}}, pm_cost: {{from: 1, to: 2}}}}}}",
            x => x[0] + x[1] + (2 * (x[0] - 1.5) * (x[1] - 1.5)));

        var answer = await results.AskAsync(new SensitivityQuery("cost"));

        Assert.Equal((true, isClaimed), (answer.Interactions[0].Share > 0.05, answer.Interactions[0].Interval!.Low > 0));
        Assert.Equal(isClaimed, answer.Summary.Contains("depend on each other", StringComparison.Ordinal));
    }
}
