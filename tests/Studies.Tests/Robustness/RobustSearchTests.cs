using System.Text.Json;
using PmProd.Analyses.Robustness;
using PmProd.Model;
using PmProd.Model.Solving;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public class RobustSearchTests
{
    // More scenarios than the panel holds; those with capacity 1 fail.
    private static readonly Lazy<MemoryResults> Results = new(() => MemoryResults.Solved(
        "  max_age: 50\n  inventory: [-20, 20]\nsweep: {capacity: [1, 2, 4], cost_ratio: {from: 0.1, to: 0.9, count: 9}, life.shape: "
            + "{from: 2, to: 6, count: 10}}"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_figures_are_exact_over_all_solved_scenarios_and_best_is_best(bool mean)
    {
        var results = Results.Value;
        var result = await SearchAsync(results, mean ? RobustObjective.Mean : RobustObjective.Max);

        Assert.Equal(180, result.Scenarios);
        Assert.Contains("90 scenarios that failed", Assert.Single(result.Notes), StringComparison.Ordinal);
        foreach (var reported in new[] { result.Base, result.Best, result.BestRule })
        {
            var policy = RegretMeter.PolicyOf(results.Study, reported.Source, default);
            var regrets = Enumerable.Range(90, 180).Select(results.Study.Design.MachineAt)
                .Select(machine => (new PolicyEvaluator(machine).Cost(policy.On(machine)) / Solver.Solve(machine).Cost) - 1).ToList();
            Assert.InRange(regrets.Min(), -1e-7, double.MaxValue);
            Assert.Equal(regrets.Max(), reported.MaxRegret, 1e-7);
            Assert.Equal(regrets.Average(), reported.MeanRegret, 1e-7);
            Assert.Equal(90 + regrets.IndexOf(regrets.Max()), reported.WorstScenario);
            Assert.Equal(180, reported.Histogram.Sum(bin => bin.Count));
        }

        var score = (RobustPolicy policy) => mean ? policy.MeanRegret : policy.MaxRegret;
        Assert.InRange(score(result.Best), 0, Math.Min(score(result.Base), score(result.BestRule)));
        Assert.NotEmpty(result.BestRule.Instruction);
    }

    [Fact]
    public async Task No_candidate_has_a_smaller_worst_case_than_the_best()
    {
        var search = await RunAsync(Results.Value, RobustObjective.Max, search => search);
        var best = search.Best(_ => true).InFull!.Max;
        Assert.InRange(search.Panel.Count, 1, 179);
        Assert.All(search.Entries, entry => Assert.InRange(entry.OnPanel.Max, best, double.MaxValue));
    }

    [Fact]
    public async Task A_search_that_is_stored_and_taken_up_again_ends_the_same()
    {
        var steps = 0;
        var resumed = await RunAsync(Results.Value, RobustObjective.Max, search =>
            ++steps % 3 == 0
                ? StoredSearch.Read(new StoredSearch("test@1", new RobustStatus(StudyState.Running, 0, 1), search).Write())!.Search!
                : search);

        Assert.InRange(steps, 10, int.MaxValue);
        Assert.Equal(
            JsonSerializer.Serialize(await SearchAsync(Results.Value, RobustObjective.Max)),
            JsonSerializer.Serialize(RobustWording.Result(Results.Value.Study, resumed)));
    }

    [Theory]
    [InlineData("sweep: {discount: [0.5, 0.999], life.shape: [0.8, 4], demand: [1, 2]}")]
    [InlineData("  inventory: [-10, 10]\nsweep: {hedging_point: [0, 3], lot: [0.5, 1], max_age: [10, 60], cm_running_cost: [9]}")]
    public void Regret_is_zero_for_a_scenarios_own_optimum_and_never_negative(string design)
    {
        var study = StudyFile.Parse(Paper.Yaml + design, "test.yaml");
        var machines = Enumerable.Range(0, study.Design.Count).Select(study.Design.MachineAt).ToList();
        var policies = machines.ConvertAll(machine => Solver.OptimalPolicy(machine));
        foreach (var (own, machine) in machines.Index())
        {
            var (optimum, evaluator) = (Solver.Solve(machine).Cost, new PolicyEvaluator(machine));
            var costs = policies.ConvertAll(policy => evaluator.Cost(policy));
            Assert.Equal(0, Comparisons.Gap(costs[own], optimum));
            Assert.InRange((costs.Min() / optimum) - 1, -1e-7, 1e-7);
        }
    }

    [Fact]
    public async Task The_base_policy_is_best_when_the_study_is_its_own_machine()
    {
        var result = await SearchAsync(MemoryResults.Solved(""), RobustObjective.Max);
        Assert.Equal((new Candidate(), 0), (result.Best.Source, result.Best.MaxRegret));
        Assert.InRange(result.BestRule.MaxRegret, 0.002, 0.003);
    }

    [Fact]
    public async Task A_small_study_of_large_machines_screens_fewer_candidates_on_fewer_scenarios()
    {
        const string Sweep = "sweep: {cm_cost: {from: 100, to: 199, step: 1}}";
        var (light, heavy) = (await PlanAsync(Sweep), await PlanAsync("  max_age: 2000\n  inventory: [-1000, 1000]\n" + Sweep));

        Assert.InRange(light.Budget, 400, 560);
        Assert.InRange(light.Panel.Count, 50, 76);
        Assert.InRange(heavy.Budget * heavy.Panel.Count, 100, 4 * heavy.Solved);

        static Task<RobustSearch> PlanAsync(string design) =>
            SearchStart.PlanAsync(MemoryResults.OfCost(design, x => x[0]), RobustObjective.Max, batchSize: 1, default);
    }

    [Fact]
    public async Task A_rule_may_hold_its_built_stock_against_a_failure()
    {
        // PM is dear, and a repair long: the best rule raises its stock as the machine ages, and runs on.
        var results = MemoryResults.Solved("sweep: {pm_cost: [400], cm_time: [{type: fixed, value: 8}]}");
        var single = RuleSearch.Best(results.Study.Design.MachineAt(0));

        var found = (await SearchAsync(results, RobustObjective.Max)).BestRule;

        Assert.Equal((false, false), (single.Rule.PmWhenBuilt, found.Source.Rule!.PmWhenBuilt));
        Assert.InRange(found.MaxRegret, 0, single.Gap + 0.01);
    }

    [Fact]
    public async Task Behind_a_large_buffer_the_rule_for_like_scenarios_is_as_good_as_that_for_one()
    {
        const string Press = """
            model:
              life: {type: weibull, shape: 3, scale: 1150 h}
              pm_time: {type: fixed, value: 16 h}
              cm_time: {type: lognormal, median: 57 h, sigma: 0.45}
              demand: {type: normal, mean: 400/day, sd: 90/day}
              capacity: 600/day
              max_stock: 3000
              holding_cost: 12/year
              lost_sale_cost: 8
              pm_cost: 2500
              cm_cost: 9000
            sweep: {life.shape: [2.5, 3.8]}
            """;

        var result = await SearchAsync(MemoryResults.Solved(StudyFile.Parse(Press, "press.yaml")), RobustObjective.Max);

        Assert.InRange(result.BestRule.MaxRegret, 0, result.Base.MaxRegret + 0.01);
    }

    [Theory]
    [InlineData("  lost_sale_cost: 40\n  wear: running\nsweep: {discount: [0.9, 1], demand: [1, {type: poisson, mean: 1.2}]}")]
    [InlineData("  max_backlog: 4\n  calendar: [{periods: 3}, {capacity: 0}]\nsweep: {cm_restores: [0.5, 1], max_stock: [2, 6]}")]
    public async Task On_a_plant_the_figures_are_exact_too(string plant)
    {
        var results = MemoryResults.Solved(plant);

        var result = await SearchAsync(results, RobustObjective.Max);

        var rule = result.BestRule.Source.Rule!.ToRule();
        var regrets = Enumerable.Range(0, 4).Select(results.Study.Design.MachineAt)
            .Select(machine => (new PolicyEvaluator(machine).Cost(rule) / Solver.Solve(machine).Cost) - 1);
        Assert.Equal(regrets.Max(), result.BestRule.MaxRegret, 1e-6);
        Assert.InRange(result.Best.MaxRegret, 0, Math.Min(result.Base.MaxRegret, result.BestRule.MaxRegret));
    }

    [Fact]
    public void A_policy_keeps_its_reading_on_a_machine_with_other_levels()
    {
        var home = Paper.Untruncated with { Life = null, Condition = Condition.Gamma(0.3, 0.4, 8, levels: 8) };
        var finer = home with { Condition = Condition.Gamma(0.3, 0.4, 10, levels: 40) };

        var policy = new PortablePolicy(new SimpleRule(0, null, null, pmAge: 6), home).On(finer);

        Assert.Equal((false, true), (policy.Decide(0, 23).IsPm, policy.Decide(0, 24).IsPm));
    }

    [Fact]
    public void A_policy_that_cannot_keep_up_loses_to_any_that_can_and_survives_the_store()
    {
        var behind = new RegretTally();
        var dear = new RegretTally();
        behind.Add(new Optimum(0, 1), double.PositiveInfinity);
        dear.Add(new Optimum(0, 1), 1e6);

        var stored = JsonSerializer.Deserialize<RegretTally>(JsonSerializer.Serialize(behind, ProductJson.Options), ProductJson.Options)!;

        Assert.Equal(double.PositiveInfinity, stored.Max);
        Assert.All(Enum.GetValues<RobustObjective>(), objective => Assert.True(dear.Score(objective) < stored.Score(objective)));
    }

    [Fact]
    public async Task A_study_with_no_solved_scenario_is_refused() =>
        await Assert.ThrowsAsync<ServiceException>(
            () => SearchAsync(MemoryResults.Of("sweep: {capacity: [2, 3]}", _ => null), RobustObjective.Max));

    [Fact]
    public void A_newer_or_damaged_record_is_refused_clearly()
    {
        Assert.Contains(
            "newer version", Assert.Throws<ServiceException>(() => StoredSearch.Read([3, 0])).Message, StringComparison.Ordinal);
        Assert.Contains(
            "damaged", Assert.Throws<ServiceException>(() => StoredSearch.Read([1, 1, (byte)'{'])).Message, StringComparison.Ordinal);
    }

    private static async Task<RobustResult> SearchAsync(MemoryResults results, RobustObjective objective) =>
        RobustWording.Result(results.Study, await RunAsync(results, objective, search => search));

    /// <summary>
    /// Does two batches at a time, the later one first, and lets <paramref name="between"/> swap the search after each pair.
    /// </summary>
    private static async Task<RobustSearch> RunAsync(
        MemoryResults results, RobustObjective objective, Func<RobustSearch, RobustSearch> between)
    {
        var search = await SearchStart.PlanAsync(results, objective, batchSize: 70, default);
        for (; search.NextBatches() is [_, ..] batches; search = between(search))
        {
            Assert.InRange(search.Done, 0, search.Forecast - 1);
            foreach (var number in batches.Take(2).Reverse())
            {
                var batch = search.Batch(number);
                var meter = new RegretMeter(results.Study, batch.Candidates, default);
                var tallies = batch.Candidates.Select(_ => new RegretTally()).ToList();
                (await batch.ScenariosAsync(results, default)).ToList().ForEach(optimum => meter.AddTo(tallies, optimum));
                search.Record(number, tallies);
            }
        }

        return search;
    }
}
