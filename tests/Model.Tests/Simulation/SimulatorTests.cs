using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Tests;

public class SimulatorTests
{
    // At this level a correct simulator misses one of the reference costs for about one seed in 200.
    private static readonly SimulationOptions Strict = new(Confidence: 0.9999);

    private static readonly Dictionary<string, SimulatedPolicy> CostFields = new()
    {
        ["cost"] = SimulatedPolicy.Optimal,
        ["sequential_cost"] = SimulatedPolicy.Sequential,
        ["practice_cost"] = SimulatedPolicy.Practice,
    };

    public static TheoryData<string> Names => [.. ReferenceScenarios.All.Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_interval_brackets_the_reference_costs(string name)
    {
        var scenario = ReferenceScenarios.Named(name);
        var runs = (int)Math.Clamp(50_000 * (1 - (scenario.Machine.Discount ?? 1)), 6, 10_000);
        foreach (var (field, policy) in CostFields.Where(known => known.Key == "cost" || scenario.Expected.ContainsKey(known.Key)))
        {
            var simulation = Simulator.Run(scenario.Machine, Strict with { Policy = policy, Runs = runs });
            Assert.InRange((double)scenario.Expected[field]!, simulation.Low, simulation.High);
            Assert.InRange(simulation.HorizonBias, 0, (simulation.Extrapolated ? 1e-2 : 1e-4) * simulation.Mean);
            Assert.True(simulation.Agrees);
        }
    }

    [Fact]
    public void The_best_rule_costs_what_the_evaluator_says()
    {
        var simulation = Simulator.Run(Paper.Example, Strict with { Policy = SimulatedPolicy.Rule });
        Assert.InRange(RuleSearch.Best(Paper.Example).Cost, simulation.Low, simulation.High);
        Assert.InRange(simulation.High / simulation.Low, 1, 1.05);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4)]
    public void A_machine_without_chance_costs_exactly_what_the_evaluator_says(int? pmAge)
    {
        var machine = Paper.Untruncated with
        {
            Life = Distribution.Fixed(9),
            MaxAge = 6,
            PmTime = Distribution.Fixed(2),
            CmTime = Distribution.Fixed(5),
            PmRunningCost = 3,
            CmRunningCost = 7,
            Lot = 0.5,
            Capacity = 2.5,
            HedgingPoint = 1.5,
            Inventory = new StockRange(-3, 4),
        };
        var rule = new SimpleRule(hold: 3, null, null, pmAge);
        var exact = new PolicyEvaluator(machine).Cost(rule);
        var simulation = Simulator.Run(MachineDynamics.Of(machine), rule, exact, new SimulationOptions(Runs: 2));

        Assert.InRange(exact - simulation.Mean, 0, simulation.HorizonBias);
        Assert.InRange(simulation.HorizonBias / exact, 0, 1e-5);
    }

    [Fact]
    public void A_wrong_cost_is_caught()
    {
        var simulation = Simulator.Run(MachineDynamics.Of(Paper.Example), Solver.OptimalPolicy(Paper.Example), 60.44, new());
        Assert.False(simulation.Agrees);
    }

    [Fact]
    public void A_seed_fixes_the_figures_and_the_path_follows_the_stock()
    {
        var (first, again, other) = (Run(seed: 3), Run(seed: 3), Run(seed: 4));
        Assert.Equal(first.Percentiles, again.Percentiles);
        Assert.Equal(first.Path, again.Path);
        Assert.NotEqual(first.Mean, other.Mean);
        Assert.InRange(first.Path.Count(step => step is { State: not MachineState.Up, Age: 0 }), 3, 6);
        Assert.All(
            first.Path.Zip(first.Path.Skip(1)), pair => Assert.Equal(pair.First.Stock + pair.First.Production - 1, pair.Second.Stock));

        static Simulation Run(int seed) => Simulator.Run(Paper.Untruncated, new SimulationOptions(Runs: 100, Seed: seed));
    }

    [Theory]
    [InlineData(0.95, 1, "from 2 up to 1,000,000")]
    [InlineData(0.9999, 10_000, "the limit for histories of 230,247 periods")]
    public void Too_few_runs_or_too_much_work_is_refused(double discount, int runs, string cause)
    {
        var error = Assert.Throws<ModelException>(
            () => Simulator.Run(Paper.Example with { Discount = discount }, new SimulationOptions(Runs: runs)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
