using MathNet.Numerics.Statistics;
using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

/// <summary>The simulator against the solver, on the wider model.</summary>
public class PlantSimulationTests
{
    private static readonly SimulationOptions Quick = new(Runs: 8, Confidence: 0.9999);

    public static TheoryData<string> Plants => SeededPlants.Names;

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_played_machine_has_the_solvers_long_run_figures(string name)
    {
        var plant = SeededPlants.Named(name);
        var (result, policy) = Solver.SolveWithPolicy(plant, default);
        var machine = new PlayedMachine(MachineDynamics.Of(plant), seed: 1);
        var stretches = Enumerable.Range(0, 41).Select(_ => Play(machine, policy, 5_000)).ToList()[1..];

        Check(result.CostPerPeriod, period => period.Cost);
        Check(result.Availability, period => period.Status == PlayedStatus.Up ? 1 : 0);
        Check(result.PmRate, period => period is { StartedWork: true, Status: PlayedStatus.InPm } ? 1 : 0);
        Check(result.FailureRate, period => period is { StartedWork: true, Status: PlayedStatus.InRepair } ? 1 : 0);
        Check(result.ServiceLevel, period => period.Stock >= 0 ? 1 : 0);
        Check(result.MeanStock, period => Math.Max(period.Stock, 0));
        Check(result.MeanBacklog, period => Math.Max(-period.Stock, 0));
        Check(result.LostRate, period => period.Lost);
        Check(result.FillRate, period => Math.Clamp(period.Stock + period.Made, 0, period.Demand) / machine.Dynamics.MeanDemand);

        void Check(double? solved, Func<PlayedPeriod, double> figure)
        {
            var means = stretches.ConvertAll(stretch => stretch.Average(figure));
            var reach = (5 * means.StandardDeviation() / Math.Sqrt(means.Count)) + 2e-5;
            Assert.InRange(solved!.Value, means.Mean() - reach, means.Mean() + reach);
        }
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_interval_holds_the_discounted_cost_of_the_optimum_and_the_practice(string name)
    {
        var plant =
            SeededPlants.Named(name) with { Discount = 0.9, Practice = new Practice { PmAge = 2, Hold = name.Length % 2 == 0 ? 1 : null } };
        var result = Solver.Solve(plant);
        AssertHolds(result.Cost, plant, Quick with { Runs = 2_000 }, width: 0.25);
        AssertHolds(result.PracticeCost!.Value, plant, Quick with { Runs = 2_000, Policy = SimulatedPolicy.Practice }, width: 0.25);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.99999)]
    [InlineData(1 - 1e-9)]
    public void At_and_near_a_discount_of_1_short_histories_give_the_cost(double discount)
    {
        var plant = SeededPlants.Named("mix 1") with { Discount = discount };
        var simulation = AssertHolds(Solver.Solve(plant).Cost, plant, Quick, width: 0.04);
        Assert.True(simulation is { Extrapolated: true, Settled: true, Horizon: <= 300_000 });
    }

    [Fact]
    public void A_backlog_that_grows_without_end_is_carried_forward_near_a_discount_of_1_and_refused_at_1()
    {
        var plant = SeededPlants.Named("none") with { Demand = 3, Capacity = 4, Practice = new Practice { PmAge = 2, Hold = 0 } };
        var options = Quick with { Policy = SimulatedPolicy.Practice };
        var discounted = plant with { Discount = 0.999999 };
        var dynamics = Comparisons.Practised(discounted.Canonical(), MachineDynamics.Of(discounted))!;
        var simulation = Simulator.Run(dynamics, new SimpleRule(0, null, null, null), 0, options);

        // A backlog that grows by this much a period costs its square of the discount's horizon.
        var growth = -new DeepBacklog(dynamics, null, Kernel.Widest, default).Surplus;
        Assert.InRange(plant.BacklogCost!.Value * growth * 1e12, simulation.Low, simulation.High);
        Assert.InRange(simulation.High / simulation.Low, 1, 1.05);
        Assert.Contains(
            "grows without end", Assert.Throws<ModelException>(() => Simulator.Run(plant, options)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cost_that_is_still_rising_is_not_called_settled()
    {
        var neverRenewed = SeededPlants.Named("lost sales") with { CmRestores = 0, Life = Distribution.Weibull(1.5, 300) };
        var simulation = Simulator.Run(MachineDynamics.Of(neverRenewed), new SimpleRule(2, null, null, null), 0, Quick);
        Assert.False(simulation.Settled);
    }

    [Fact]
    public void Two_policies_meet_the_same_demand_and_a_failed_machine_waits_at_no_running_cost()
    {
        var plant =
            SeededPlants.Named("random demand") with { Life = Distribution.Fixed(1), HoldingCost = 1e-9, BacklogCost = 1e-9, Discount = 0.9 };
        var waiting = new PlayedMachine(MachineDynamics.Of(plant), seed: 7);
        var waited = Enumerable.Range(0, 50).Select(_ => waiting.Play(Move.Wait)).ToList();
        var worked = Play(new PlayedMachine(waiting.Dynamics, seed: 7), new SimpleRule(3, null, null, null), 50);

        Assert.Equal(worked.Select(period => period.Demand), waited.Select(period => period.Demand));
        Assert.Equal(PlayedStatus.Failed, waiting.Status);
        Assert.Equal(plant.CmCost!.Value, waited.Sum(period => period.Cost), tolerance: 1e-4);
    }

    private static PlayedPeriod[] Play(PlayedMachine machine, Policy policy, int periods) =>
        [.. Enumerable.Range(0, periods).Select(_ => machine.Play(machine.MoveUnder(policy)))];

    private static Simulation AssertHolds(double cost, Machine plant, SimulationOptions options, double width)
    {
        var simulation = Simulator.Run(plant, options);
        Assert.InRange(cost, simulation.Low, simulation.High);
        Assert.InRange((simulation.High - simulation.Low) / cost, 0, width);
        Assert.True(simulation.Agrees);
        return simulation;
    }
}
