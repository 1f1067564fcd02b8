namespace PmProd.Model.Tests;

/// <summary>The paper's structural results, on random untruncated machines that meet their conditions.</summary>
public class TheoremTests
{
    public static TheoryData<int> Seeds => RandomMachines.Seeds(25);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lemma_2_less_backlog_never_costs_more(int seed)
    {
        var solution = Solver.SolveInFull(new RandomMachines(seed).Untruncated());

        Assert.All(States(solution.Optimal, stock => stock < 0), state =>
            Assert.True(solution.Value(state.Level, state.Age) >= solution.Value(state.Level + 1, state.Age)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_3_backlog_is_cleared_as_fast_as_possible(int seed)
    {
        var machine = new RandomMachines(seed).Untruncated() with { CostRatio = 0.6 };

        var policy = Solver.OptimalPolicy(machine);

        Assert.All(States(policy, stock => stock < 0).Where(state => !policy.IsPm(state.Level, state.Age)), state => Assert.True(
            policy.Production(state.Level, state.Age) >= Math.Min(
                machine.Capacity!.Value, machine.Demand!.Value - policy.Stock[state.Level])));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_5_wear_and_equal_downtimes_give_a_control_limit(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = random.Untruncated() with { Life = random.WearingLife(12), CostRatio = random.Between(0, 1) };

        Assert.True(Solver.Solve(machine with { CmTime = machine.PmTime }).IsControlLimit);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_6_nothing_is_made_above_s_star_which_is_within_the_bound(int seed)
    {
        var machine = new RandomMachines(seed).Untruncated();
        var result = Solver.Solve(machine);

        var policy = Solver.OptimalPolicy(machine with { Inventory = new StockRange(-1500, result.SStarBound + 20) });

        var sStar = Assert.NotNull(result.SStar);
        var producing = States(policy, _ => true).Where(state => policy.Production(state.Level, state.Age) > 0);
        Assert.InRange(sStar, policy.Stock[0], result.SStarBound);
        Assert.Equal(sStar, producing.Max(state => policy.Stock[state.Level]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_8_far_from_zero_stock_PM_starts_at_the_two_limits(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = random.Untruncated() with
        {
            Life = random.WearingLife(12),
            Discount = 0.85,
            MaxAge = 40,
            Inventory = new StockRange(-2400, 1200)
        };

        var (result, policy) = (Solver.Solve(machine), Solver.OptimalPolicy(machine));

        foreach (var (level, limit) in ((int, int?)[])[(1200, result.BacklogLimit), (policy.Stock.Count - 1, result.SequentialLimit)])
        {
            Assert.All(Enumerable.Range(0, policy.Ages), age => Assert.Equal(age >= limit, policy.IsPm(level, age)));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_12_wear_gives_a_control_limit_under_a_hedging_point_of_zero(int seed)
    {
        var random = new RandomMachines(seed);

        var policy = Solver.OptimalPolicy(random.Untruncated() with { Life = random.WearingLife(12), HedgingPoint = 0 });

        Assert.All(States(policy, stock => stock <= 0).Where(state => state.Age > 0), state =>
            Assert.True(policy.IsPm(state.Level, state.Age) || !policy.IsPm(state.Level, state.Age - 1)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Theorem_16_free_PM_that_ends_sooner_than_a_repair_gives_a_control_limit(int seed)
    {
        var random = new RandomMachines(seed);
        var pmMean = random.Between(1, 3);
        var machine = random.Untruncated() with
        {
            Life = random.WearingLife(12),
            CostRatio = 0,
            PmTime = Distribution.Geometric(pmMean),
            CmTime = Distribution.Geometric(pmMean + random.Between(0, 3)),
        };

        Assert.True(Solver.Solve(machine).IsControlLimit);
    }

    private static IEnumerable<(int Level, int Age)> States(PolicyTable policy, Func<double, bool> stockMatters) =>
        from level in Enumerable.Range(0, policy.Stock.Count)
        where stockMatters(policy.Stock[level])
        from age in Enumerable.Range(0, policy.Ages)
        select (level, age);
}
