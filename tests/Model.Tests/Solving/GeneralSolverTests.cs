using PmProd.Model.Results;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Renewal;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

/// <summary>What must hold of the optimum on any plant, whatever keys it combines.</summary>
public class GeneralSolverTests
{
    public static TheoryData<int> Seeds => RandomMachines.Seeds(24);

    /// <summary>For the tests that solve each plant several times, or on very wide ranges.</summary>
    public static TheoryData<int> FewerSeeds => RandomMachines.Seeds(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_solvers_agree_where_both_apply(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = random.Truncated() with { Discount = random.OneOf(0.8, 0.97, 0.999) };

        var general = Solver.SolveBy(new GeneralSolver(), Kernel.Widest, machine);

        var renewal = Solver.SolveBy(new RenewalSolver(), Kernel.Widest, machine);
        Assert.All(Agree.Answers, field => Agree.OnField(field, field.Get(renewal), general));
        Assert.Equal(renewal.ControlLimits.Age, general.ControlLimits.Age);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_optimum_never_costs_more_than_the_practice_or_the_sequential_policy(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = SeededPlants.Mix(seed) with
        {
            Discount = random.OneOf(1, 0.95, 0.999),
            Practice = new Practice { PmAge = random.Whole(1, 2), Hold = random.OneOf<double?>(null, 1) },
        };

        var solution = Solver.SolveInFull(machine);

        var least = solution.Result.Cost * (1 - 1e-9);
        Assert.InRange(solution.Result.PracticeCost ?? double.PositiveInfinity, least, double.PositiveInfinity);
        Assert.InRange(new PolicyEvaluator(machine).Cost(solution.Sequential), least, double.PositiveInfinity);
        Agree.Relatively(solution.Result.Cost, new PolicyEvaluator(machine).Cost(solution.Optimal), 1e-6);
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void The_average_cost_is_the_limit_of_the_discounted_cost_of_a_period(int seed)
    {
        var machine = SeededPlants.Mix(seed);
        var average = Solver.Solve(machine).Cost;

        double Distance(double rate) => Math.Abs((rate * Solver.OptimalCost(machine with { Discount = 1 - rate }, default)) - average);

        // The distance is the start's relative value times the rate, so it shrinks in step with it.
        Assert.InRange(Distance(1e-6), 0, 1e-4 * average);
        Assert.InRange(Distance(1e-6), 0, (Distance(1e-4) / 50) + (1e-8 * average));
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Automatic_ranges_give_what_very_wide_ones_give(int seed)
    {
        var machine = SeededPlants.Mix(seed) with { LostSaleCost = null, MaxBacklog = null, MaxStock = null };
        int? ages = machine.Condition is null ? 250 : null;

        var automatic = Solver.Solve(machine);

        var wide = Solver.Solve(machine with { Inventory = new StockRange(-150, 50), MaxAge = ages });
        string[] figures = ["cost", "inventory_cost", "availability", "failure_rate", "pm_rate", "fill_rate", "mean_stock", "mean_backlog"];
        Assert.All(figures.Select(name => ResultFields.Find(name)!), field => Agree.OnField(field, field.Get(wide), automatic));
        Assert.False(automatic.ErrorBoundProven);
    }

    [Fact]
    public void A_backlog_that_grows_without_end_has_no_average_cost_and_is_refused_with_the_remedies()
    {
        var overloaded =
            Paper.Untruncated with { Discount = 1, Capacity = 2, CmTime = Distribution.Fixed(40), PmTime = Distribution.Fixed(30) };

        var refusal = Assert.Throws<ModelException>(() => Solver.Solve(overloaded));

        Assert.Contains("lost_sale_cost", refusal.Message, StringComparison.Ordinal);
        Assert.InRange(Solver.Solve(overloaded with { LostSaleCost = 50 }).LostRate!.Value, 0.1, 1);
    }
}
