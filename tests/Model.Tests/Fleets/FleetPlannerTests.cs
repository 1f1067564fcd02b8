using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Playing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Tests;

public sealed class FleetPlannerTests
{
    private static readonly Machine Small = new()
    {
        Demand = 1,
        Capacity = 2,
        HoldingCost = 1,
        LostSaleCost = 40,
        MaxStock = 5,
        PmCost = 8,
        CmCost = 40,
        PmTime = Distribution.Fixed(2),
        CmTime = Distribution.Uniform(3, 5),
        Life = Distribution.Weibull(3, 7),
        MaxAge = 10,
    };

    private static readonly Machine Backlogging = Small with
    {
        Capacity = 3,
        BacklogCost = 10,
        LostSaleCost = null,
        MaxStock = null,
        MaxAge = null,
        Life = Distribution.Weibull(3, 14),
    };

    private static readonly Machine Tiny = Small with
    {
        MaxStock = 3,
        CmTime = Distribution.Uniform(2, 4),
        Life = Distribution.Weibull(3, 5.5),
        MaxAge = 7,
    };

    // The optima are by value iteration on the joint state, from an independent program.
    private static readonly Dictionary<string, (Fleet Fleet, double Optimum, double Unshared)> Known = new()
    {
        ["two alike"] = (new(1, [new("M", Small, 2)]), 7.516313107499673, 7.2663955082094835),
        ["a dear one and a cheap one"] = (
            new(1, [
                new("Dear", Small with { Demand = null, RandomDemand = DemandDistribution.Poisson(1), LostSaleCost = 120 }),
                new("Cheap", Small with { Wear = WearBy.Running, LostSaleCost = 10, PmTime = Distribution.Fixed(3) })]),
            13.940402604180445,
            12.914564294869516),
        ["three"] = (new(1, [new("M", Tiny, 2), new("Dear", Tiny with { LostSaleCost = 90 })]), 30.795815796927137, 12.237837393099433),
    };

    private static readonly CalendarEntry[] Week =
        [new() { Periods = 3, AllowsPm = false }, new() { Periods = 2, Capacity = 0, Demand = 0 }];

    // Between them these use every part of the wider model.
    private static readonly Fleet Mixed = new(1, [
        new("Weekly", Small with { Calendar = Week, CmRunningCost = 3, Life = Distribution.Weibull(3, 20), MaxAge = null }),
        new("Patched", Backlogging with { PmRestores = 0.8, CmRestores = 0.5, Life = Distribution.Weibull(3, 30), Discount = 0.9 }),
        new("Counted", Small with { Wear = WearBy.Output, Life = Distribution.Weibull(2, 25), MaxAge = null, HedgingPoint = 3 }),
        new("Watched", Small with { Life = null, MaxAge = null, Wear = WearBy.Running, Condition = Condition.Gamma(0.3, 0.4, 7, 14) })]);

    [Theory]
    [InlineData("two alike")]
    [InlineData("a dear one and a cheap one")]
    [InlineData("three")]
    public async Task KnownOptimaAreNearlyReached(string name)
    {
        var (fleet, optimum, unshared) = Known[name];

        var result = (await PlanAsync(fleet)).Result;

        Assert.InRange(result.CostPerPeriod, optimum - (2 * result.CostHalfWidth), 1.03 * optimum);
        Assert.InRange(result.LowerBound, 0.85 * optimum, optimum);
        Assert.InRange(result.CostHalfWidth, 1e-9, 0.005 * result.CostPerPeriod);
        Assert.Equal(unshared, result.UnsharedCost, 1e-6);
    }

    [Fact]
    public void TheJointSolveAgreesWithTheIndependentOne()
    {
        var (fleet, optimum, _) = Known["a dear one and a cheap one"];

        Assert.Equal(optimum, JointOptimum.Of(fleet, 1e-6), 1e-4);
    }

    [Fact]
    public async Task RandomFleetsComeNearTheirJointOptima()
    {
        List<double> gaps = [];
        foreach (var fleet in Enumerable.Range(1, 9).Select(seed => RandomFleets.Small(seed, machines: 2)))
        {
            var optimum = JointOptimum.Of(fleet);
            var result = (await PlanAsync(fleet)).Result;
            Assert.True(result.LowerBound <= optimum * 1.0001);
            Assert.True(result.CostPerPeriod <= result.FirstComeCost);
            gaps.Add((result.CostPerPeriod / optimum) - 1);
        }

        Assert.InRange(gaps.Order().ElementAt(gaps.Count / 2), 0, 0.02);
        Assert.All(gaps, gap => Assert.InRange(gap, -0.006, 0.05));
    }

    [Fact]
    public async Task TheBoundHoldsWhereWaitingForACrewIsAGain()
    {
        var ruinous = Tiny with { LostSaleCost = 1, CmRunningCost = 30, PmRunningCost = 30 };
        var fleet = new Fleet(1, [new("M", ruinous, 2)]);

        var optimum = JointOptimum.Of(fleet);
        var result = (await PlanAsync(fleet)).Result;

        Assert.True(optimum < result.UnsharedCost);
        Assert.InRange(result.LowerBound, 0, optimum);
        Assert.InRange(result.CostPerPeriod, 0.99 * optimum, 1.05 * optimum);
    }

    [Fact]
    public async Task WithACrewEachTheCostIsTheSumOfTheOptima()
    {
        var sum = Mixed.Machines.Sum(machine => Solver.Solve(machine.Machine with { Discount = 1 }).Cost);

        var result = (await PlanAsync(Mixed with { Crews = 4 })).Result;

        Assert.Equal(sum, result.CostPerPeriod, 1e-6 * sum);
        Assert.Equal(sum, result.LowerBound, 1e-6 * sum);
        Assert.Equal(0, result.MeanWait);
    }

    [Fact]
    public async Task PlainSimulationGivesTheCostThatRegretsDoAndKeepsTheRules()
    {
        const int Periods = 400_000;
        var (best, _, result) = await PlanAsync(Mixed);
        var played = new PlayedFleet(best.Plan, seed: 99);
        var cost = 0.0;

        for (var period = 0; period < Periods; period++)
        {
            played.Play();
            cost += played.Periods.Sum(machine => machine.Cost);
            var busy = played.Periods.Count(machine => machine.Status is PlayedStatus.InPm or PlayedStatus.InRepair);
            Assert.True(busy == 1 || (busy == 0 && Array.TrueForAll(played.Periods, machine => machine.Status == PlayedStatus.Up)));
        }

        Assert.Equal(result.CostPerPeriod, cost / Periods, 0.015 * result.CostPerPeriod);
        Assert.True(result.CostPerPeriod < result.FirstComeCost);
        Assert.Equal(result.CostPerPeriod, result.Machines.Sum(machine => machine.CostPerPeriod), 1e-6);
    }

    [Fact]
    public async Task ASeedFixesTheResult()
    {
        var fleet = RandomFleets.Small(3, machines: 2);

        var costs = await Task.WhenAll(new[] { fleet, fleet, fleet with { Seed = 2 } }.Select(PlanAsync));

        Assert.Equal(costs[0].Result.Machines, costs[1].Result.Machines);
        Assert.NotEqual(costs[0].Result.CostPerPeriod, costs[2].Result.CostPerPeriod);
    }

    [Fact]
    public async Task CrewsThatCanNeverKeepUpAreRefused()
    {
        var refusal = await Assert.ThrowsAsync<ModelException>(() => PlanAsync(new Fleet(1, [new("M", Backlogging, 30)])));

        Assert.Contains("1 crew cannot keep up: meeting demand takes the work of at least", refusal.Message);
    }

    [Fact]
    public void ImpossibleFleetsAreRefusedByName()
    {
        static string Refusal(int crews, params FleetMachine[] machines) =>
            Assert.Throws<ModelException>(() => new Roster(new Fleet(crews, machines))).Message;

        FleetMachine one = new("A", Small);
        Assert.Contains("fleet.crews is 0", Refusal(0, one));
        Assert.Contains("1 to 2,000", Refusal(1, one with { Count = 2001 }));
        Assert.Contains("two machines are called A", Refusal(1, one, one));
        Assert.StartsWith("machine B: capacity", Refusal(1, one, new("B", Small with { Capacity = -1 })));
        Assert.Contains("different periods", Refusal(1, one, new("B", Small.WithPeriod(8, TimeUnit.Hours))));
        Assert.Contains(
            "equally long", Refusal(1, new("A", Small with { Calendar = Week }), new("B", Small with { Calendar = [.. Week, .. Week] })));
    }

    private static Task<PlannedFleet> PlanAsync(Fleet fleet) =>
        new FleetPlanner(new Roster(fleet), new LocalFleetWork(CancellationToken.None)).PlanAsync();
}
