using PmProd.Model.Results;
using PmProd.Model.Solving;

namespace PmProd.Model.Tests;

public class RangeTests
{
    public static TheoryData<int> Seeds => RandomMachines.Seeds(60);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Automatic_stock_ranges_give_what_a_very_wide_range_gives(int seed)
    {
        var random = new RandomMachines(seed);
        var machine =
            random.Untruncated() with { MaxAge = 60, HedgingPoint = random.OneOf<double?>(null, null, null, random.Whole(-5, 9)) };

        var automatic = Solver.Solve(machine);

        var wide = ClearOfTheEdge(Solver.SolveInFull(machine with { Inventory = new StockRange(-4000, 300) }));
        var exist = ResultFields.All.Where(field => automatic.MeanBacklog is not null || field.NullMeans != "does not exist");
        Assert.All(exist.Intersect(Agree.Answers), field => Agree.OnField(field, field.Get(wide), automatic));
        Assert.Equal(
            automatic.ControlLimits.Inventory.Select(stock => wide.ControlLimits.Age[4000 + (int)stock]), automatic.ControlLimits.Age);
        Assert.Equal(wide.Cost, automatic.Cost, automatic.ErrorBound + wide.ErrorBound);
        Assert.InRange(automatic.ErrorBound, 0, 1e-6 * automatic.Cost);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Automatic_ages_give_what_a_very_high_max_age_gives(int seed)
    {
        var machine = new RandomMachines(seed).Untruncated() with { Inventory = new StockRange(-60, 40) };

        var (automatic, old) = (Solver.Solve(machine), Solver.Solve(machine with { MaxAge = 3000 }));

        // The thresholds are left out, as they see the certain failure at max_age however far off it is.
        string[] figures = ["cost", "inventory_cost", "sequential_cost", "availability", "failure_rate", "pm_rate", "service_level",
            "mean_stock", "mean_backlog"];
        Assert.All(figures.Select(name => ResultFields.Find(name)!), field => Agree.OnField(field, field.Get(old), automatic));
    }

    [Theory]
    [InlineData(0.9999)]
    [InlineData(0.99999)]
    public void Near_a_discount_of_one_the_cost_is_proven_and_meets_the_long_run_average(double discount)
    {
        var result = Solver.Solve(Paper.Untruncated with { Discount = discount });

        var perPeriod = result.MeanStock + (10 * result.MeanBacklog) + (50 * result.PmRate) + (100 * result.FailureRate);
        Agree.Relatively(perPeriod!.Value, (1 - discount) * result.Cost, 20 * (1 - discount));
        Assert.InRange(result.ErrorBound, 0, 1e-6 * result.Cost);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(3, 4)]
    [InlineData(7, 10)]
    public void Near_a_discount_of_one_the_worst_gap_is_found_however_deep_it_lies(int demand, int capacity)
    {
        var machine = Paper.Untruncated with
        {
            Discount = 0.9999,
            Demand = demand,
            Capacity = capacity,
            PmCost = 170,
            CmCost = 740,
            Life = Distribution.Weibull(3.4, 40),
            MaxAge = 100,
        };

        var wide = ClearOfTheEdge(Solver.SolveInFull(machine with { Inventory = new StockRange(-6000, 200) }));

        Assert.Equal(wide.SequentialGapMax, Solver.Solve(machine).SequentialGapMax, 1e-6);
    }

    [Fact]
    public void A_repair_with_a_long_tail_gets_the_figures_of_a_very_wide_range()
    {
        var machine = Paper.Untruncated with { Discount = 0.99, CmTime = Distribution.Lognormal(3, 0.8) };

        var automatic = Solver.Solve(machine);

        var wide = Solver.Solve(machine with { Inventory = new StockRange(-5000, 100) });
        Agree.Relatively(wide.Cost, automatic.Cost, 1e-9);
        Agree.Relatively(wide.MeanBacklog!.Value, automatic.MeanBacklog!.Value, 1e-6);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    public void A_machine_that_keeps_to_even_stocks_keeps_to_them_in_the_long_run(int longestRepair)
    {
        // Cheap PMs keep it from ever reaching the hedging point, where it could make an odd number.
        var machine = Paper.Untruncated with
        {
            Discount = 0.99,
            Demand = 2,
            Capacity = 4,
            HoldingCost = 0.24,
            BacklogCost = 19,
            PmCost = 8,
            CmCost = 80,
            HedgingPoint = 29,
            Life = Distribution.Uniform(2, 219),
            PmTime = Distribution.Uniform(1, 3),
            CmTime = Distribution.Uniform(2, longestRepair),
        };

        var halved = Solver.Solve(machine with { Lot = 2, HedgingPoint = 30 });

        Agree.Relatively(halved.MeanStock!.Value, Solver.Solve(machine).MeanStock!.Value, 1e-6);
    }

    [Fact]
    public void A_machine_that_cannot_keep_up_is_solved_with_a_warning_and_no_mean_backlog()
    {
        var result = Solver.Solve(ReferenceScenarios.Named("overloaded, no truncation").Machine);

        Assert.Equal([Cautions.FallsBehind], result.Warnings);
        Assert.Null(result.MeanBacklog);
        Assert.Equal(0, result.ServiceLevel);
        Assert.InRange(2 * result.Availability!.Value, 0.5, 1);
    }

    [Fact]
    public void A_life_too_long_to_tabulate_still_gets_its_long_run_figures()
    {
        var result = Solver.Solve(Paper.Untruncated with { Life = Distribution.Geometric(1e7) });

        Agree.Relatively(1 / (1e7 + 3.5), result.FailureRate!.Value, 1e-6);
        Assert.Null(result.PmAge);
    }

    [Fact]
    public void A_PM_age_that_no_machine_reaches_is_reported_with_a_warning()
    {
        var result = Solver.Solve(Paper.Untruncated with { Life = Distribution.Weibull(1.2, 25) });

        Assert.Equal(Solver.Solve(Paper.Untruncated with { Life = Distribution.Weibull(1.2, 25), MaxAge = 3000 }).PmAge, result.PmAge);
        Assert.Equal([Cautions.PmOutOfReach], result.Warnings);
    }

    [Fact]
    public void A_range_is_warned_about_only_where_it_changes_the_answer()
    {
        Assert.Contains(Cautions.BacklogClamped, Solver.Solve(ReferenceScenarios.Named("overloaded, range too narrow").Machine).Warnings);
        Assert.Equal([Cautions.BacklogClamped], Solver.Solve(Paper.Example with { Inventory = new StockRange(-3, 80) }).Warnings);
        Assert.Equal([Cautions.StockClamped], Solver.Solve(Paper.Example with { Inventory = new StockRange(-40, 1) }).Warnings);
        Assert.Equal([Cautions.SequentialClamped], Solver.Solve(Paper.Example with { PmCost = 0 }).Warnings);
        Assert.Equal([Cautions.LifeCutShort], Solver.Solve(Paper.Example with { MaxAge = 10 }).Warnings);
        Assert.Empty(Solver.Solve(Paper.Example with { Inventory = new StockRange(-40, 3) }).Warnings);
    }

    [Fact]
    public void Hundreds_of_lots_a_period_cost_the_same_as_their_common_lot()
    {
        var fine = ReferenceScenarios.Named("lots of 200").Machine with { Lot = 5, Inventory = null };

        Agree.Relatively(Solver.Solve(fine with { Lot = 200 }).Cost, Solver.Solve(fine).Cost, 1e-8);
    }

    [Fact]
    public void A_machine_past_the_state_limit_is_refused_with_a_lot_that_works()
    {
        var machine = Paper.Untruncated with { Demand = 400_000, Capacity = 1_000_000 };

        var refusal = Assert.Throws<ModelException>(() => Solver.CheckSize(machine));

        Assert.Contains("50,000,000", refusal.Message, StringComparison.Ordinal);
        Assert.EndsWith("set lot: 200000", refusal.Message, StringComparison.Ordinal);
        Assert.True(Solver.Solve(machine with { Lot = 200_000 }).Cost > 0);
    }

    [Fact]
    public void A_solve_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(Paper.Example, new CancellationToken(canceled: true)));

    /// <summary>
    /// A clamp, however deep, is worth exploiting next to it. This takes the two fields that span all levels from the upper half.
    /// </summary>
    private static ScenarioResult ClearOfTheEdge(Solution solution)
    {
        var policy = solution.Optimal;
        var states = Enumerable.Range(policy.Stock.Count / 2, policy.Stock.Count / 2)
            .SelectMany(level => Enumerable.Range(0, policy.Ages).Select(age => (Level: level, Age: age)));
        return solution.Result with
        {
            SequentialGapMax = states.Max(at => solution.SequentialValue(at.Level, at.Age) / solution.Value(at.Level, at.Age)) - 1,
            IsControlLimit = states.All(at => at.Age == 0 || policy.IsPm(at.Level, at.Age) || !policy.IsPm(at.Level, at.Age - 1)),
        };
    }
}
