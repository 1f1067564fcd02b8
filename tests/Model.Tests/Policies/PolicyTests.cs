namespace PmProd.Model.Tests;

public class PolicyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    public static TheoryData<int> Seeds => RandomMachines.Seeds(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_solved_policy_costs_what_the_solver_says(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = seed % 2 == 0 ? random.Truncated() : random.Untruncated();
        var solution = Solver.SolveInFull(machine);

        var evaluator = new PolicyEvaluator(machine);

        Agree.Relatively(solution.Result.Cost, evaluator.Cost(solution.Optimal), 1e-8);
        Agree.Relatively(solution.Result.SequentialCost, evaluator.Cost(solution.Sequential), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_other_machines_policy_beats_a_machines_own(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = random.Untruncated();

        var borrowed = new PolicyEvaluator(machine).Cost(Solver.OptimalPolicy(random.Untruncated()));

        Assert.True(borrowed >= Solver.Solve(machine).Cost * (1 - 1e-8));
    }

    [Fact]
    public void On_a_faster_machine_a_policy_aims_at_the_same_stock()
    {
        var decision = Solver.OptimalPolicy(Paper.Untruncated).Decide(stock: -5, age: 0);

        Assert.Equal(3, decision.Production(-5, demand: 1, capacity: 3, lot: 1));
        Assert.Equal(6, decision.Production(-5, demand: 1, capacity: 10, lot: 1));
    }

    [Fact]
    public void A_rule_of_one_stock_and_one_age_costs_what_value_iteration_gives()
    {
        var plain = new ValueIteration(Paper.Example with { HedgingPoint = 2 }, pmAge: 18);

        Agree.Relatively(plain.J(0, 0), new PolicyEvaluator(Paper.Example).Cost(new SimpleRule(2, null, null, 18)), 1e-10);
    }

    [Fact]
    public void The_best_rule_for_the_paper_example_is_within_three_tenths_of_a_percent()
    {
        var best = RuleSearch.Best(Paper.Example);

        Assert.InRange(best.Gap, 0, 0.003);
        Assert.Equal(0.26, best.FixedAgeGap, 2);
        Assert.Equal((0, 15, 3, 24), (best.Rule.Hold, best.Rule.BuildAge, best.Rule.BuildTo, best.Rule.PmAge));
        Assert.Equal(new PolicyEvaluator(Paper.Example).Cost(best.Rule), best.Cost);
    }

    [Fact]
    public void A_machine_that_does_not_wear_is_told_never_to_do_PM()
    {
        var best = RuleSearch.Best(Paper.Untruncated with { Life = Distribution.Exponential(25) });

        Assert.Equal(0, best.Gap, 1e-8);
        Assert.StartsWith("Never do PM", best.Instruction[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void On_random_machines_the_rule_is_as_near_the_optimum_as_the_manual_says()
    {
        var gaps = Enumerable.Range(1, 101).Select(seed =>
        {
            var random = new RandomMachines(seed);
            return RuleSearch.Best(random.Untruncated() with { Life = random.WearingLife(random.Between(10, 30)) }).Gap;
        }).Order().ToList();

        output.WriteLine($"median {gaps[50]:P3}, 90th percentile {gaps[90]:P3}, worst {gaps[^1]:P3}");
        Assert.InRange(gaps[50], 0, 0.00002);
        Assert.InRange(gaps[90], 0, 0.00755);
        Assert.InRange(gaps[^1], 0, 0.0235);
    }
}
