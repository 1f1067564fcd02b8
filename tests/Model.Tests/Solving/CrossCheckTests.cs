using PmProd.Model.Dynamics;
using PmProd.Model.Results;
using PmProd.Model.Solving;
using PmProd.Model.Solving.Renewal;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

public class CrossCheckTests
{
    public static TheoryData<int> Seeds => RandomMachines.Seeds(60);

    public static TheoryData<int> FewSeeds => RandomMachines.Seeds(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Values_and_decisions_agree_with_value_iteration(int seed) => AssertAgrees(new RandomMachines(seed).Truncated());

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void They_agree_at_a_capacity_of_many_lots(int seed)
    {
        var random = new RandomMachines(seed);
        var demand = random.Whole(1, 20);

        AssertAgrees(random.Truncated() with
        {
            Discount = 0.7,
            Demand = demand,
            Capacity = demand + random.OneOf(3, 14, 15, 16, 45, 70, 300),
            Inventory = new StockRange(-random.Whole(20, 60), random.Whole(20, 60)),
        });
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void They_agree_on_a_range_deep_and_high_enough_for_whole_paths_and_idling(int seed)
    {
        var random = new RandomMachines(seed);

        AssertAgrees(random.Truncated() with { Discount = 0.7, Inventory = new StockRange(-random.Whole(100, 200), random.Whole(60, 90)) });
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void The_quick_bound_on_lost_lots_is_never_below_what_the_chain_loses(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = random.Untruncated() with
        {
            Discount = random.OneOf(0.9, 0.999),
            Capacity = random.Whole(7, 9),
            Life = random.WearingLife(40),
            PmCost = 400,
            CostRatio = null,
            CmCost = 1000,
            Inventory = new StockRange(-random.Whole(40, 90), 60),
        };
        using var solved = RangeSearch.Solve(new RenewalModel(MachineDynamics.Of(machine), Kernel.Widest), Wanted.EveryField, default);

        Assert.All([solved.Joint, solved.Sequential], policy =>
        {
            var lost = policy.ChainTo(solved.Levels.Start).FromStart(default).Stock.Lost;
            Assert.InRange(policy.BoundOnLoss().From(solved.Levels.Start), lost, double.MaxValue);
        });
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void Every_vector_width_gives_the_same_bits(int seed)
    {
        var machine = new RandomMachines(seed).Untruncated() with { Capacity = 4 * seed };

        var results = ((int[])[512, 256, 128]).Select(bits => Solved.AtWidth(machine, bits)).ToList();

        Assert.All(results, result =>
        {
            Assert.Equal(ResultFields.All.Select(field => field.Get(results[0])), ResultFields.All.Select(field => field.Get(result)));
            Assert.Equal(results[0].ControlLimits.Age, result.ControlLimits.Age);
        });
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void Iterating_with_and_without_a_guide_and_factoring_solve_a_chain_alike(int seed)
    {
        var model = new RenewalModel(MachineDynamics.Of(new RandomMachines(seed).Truncated()), Kernel.Widest);
        using var solved = RangeSearch.Solve(model, Wanted.Decisions, CancellationToken.None);
        var count = solved.Levels.Count;
        var chain = solved.Joint.ChainTo(count - 1);
        using var exact = Factored(new ChainRows(chain, isShortened: false));
        using var guide = Factored(new ChainRows(chain, isShortened: true));
        var factored = Ramp(count);
        var iterated = Ramp(count);
        var guided = Ramp(count);
        var visits = new StockRow(count);
        var guidedVisits = new StockRow(count);

        exact.Solve(factored.Span);

        Assert.Contains(true, new ChainIteration(chain).Visits(visits, null).Take(2000));
        Assert.Contains(true, new ChainIteration(chain).Visits(guidedVisits, guide).Take(30));
        Assert.Contains(true, new ChainIteration(chain).Values(iterated, default, null, visits).Take(2000));
        Assert.Contains(true, new ChainIteration(chain).Values(guided, default, guide, null).Take(30));
        Assert.All(Enumerable.Range(0, count), level =>
        {
            Agree.Relatively(factored[level], iterated[level], 1e-11);
            Agree.Relatively(factored[level], guided[level], 1e-11);
            Assert.Equal(visits[level], guidedVisits[level], 1e-11);
        });
    }

    [Fact]
    public void Tied_actions_go_to_the_smallest_production_with_PM_last()
    {
        // A certain failure, repaired in a period, comes to the same as two periods of PM.
        var machine = Paper.Example with
        {
            Life = Distribution.Fixed(1),
            MaxAge = 1,
            CmTime = Distribution.Fixed(1),
            PmTime = Distribution.Fixed(2),
            PmCost = 0.95 * 100,
        };
        var plain = new ValueIteration(machine);

        var policy = Solver.OptimalPolicy(machine);

        Agree.Relatively(plain.QPm(60, 0), plain.Q(60, 0, 0), 1e-13);
        Assert.All(Enumerable.Range(0, policy.Stock.Count), level => Assert.False(policy.IsPm(level, 0)));
        Assert.Equal(0, policy.Production(100, 0));
    }

    private static BandElimination Factored(ChainRows rows)
    {
        var elimination = new BandElimination(rows);
        elimination.Plan();
        elimination.Factor(CancellationToken.None);
        return elimination;
    }

    private static StockRow Ramp(int count)
    {
        var row = new StockRow(count);
        for (var level = 0; level < count; level++)
        {
            row[level] = 1 + level;
        }

        return row;
    }

    private static void AssertAgrees(Machine machine)
    {
        var solution = Solver.SolveInFull(machine);

        var optimal = new ValueIteration(machine);
        var sequential = new ValueIteration(machine, solution.Result.SequentialLimit ?? int.MaxValue);
        AssertAgrees(optimal, solution.Optimal, solution.Value);
        AssertAgrees(sequential, solution.Sequential, solution.SequentialValue);
        Assert.InRange(solution.Result.Cost - optimal.J(0, 0), -solution.Result.ErrorBound - Slack(optimal),
            solution.Result.ErrorBound + Slack(optimal));
    }

    private static void AssertAgrees(ValueIteration plain, PolicyTable policy, Func<int, int, double> value)
    {
        for (var s = plain.Low; s <= plain.High; s++)
        {
            for (var (level, n) = (s - plain.Low, 0); n < plain.Ages; n++)
            {
                var chosen = policy.IsPm(level, n) ? plain.QPm(s, n) : plain.Q(s, n, (int)policy.Production(level, n));
                Assert.Equal(plain.J(s, n), value(level, n), (1e-10 * plain.J(s, n)) + Slack(plain));
                Assert.Equal(plain.J(s, n), chosen, (1e-10 * plain.J(s, n)) + Slack(plain));
            }
        }
    }

    /// <summary>Value iteration's own error, from where it stops and where it cuts the repair times.</summary>
    private static double Slack(ValueIteration plain) => 1e-12 * Math.Max(plain.J(plain.Low, 0), plain.J(plain.High, 0));
}
