using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;
using PmProd.Model.Wording;

namespace PmProd.Model.MonteCarlo;

/// <summary>Checks a policy's cost by Monte Carlo, and shows how far one plant's luck may stray from it.</summary>
internal static class Simulator
{
    private const int DefaultStops = 3, ShortestDefaultPath = 60, LongestPath = 10_000;

    // Chance alone moves a settled cost by this many standard errors for one seed in some thousands.
    private const double Unsettled = 4;

    private static readonly int[] Percents = [5, 25, 50, 75, 95, 99];

    /// <exception cref="ModelException">The machine is impossible, the policy has no cost, or an option is out of range.</exception>
    public static Simulation Run(Machine machine, SimulationOptions options, CancellationToken cancellation = default)
    {
        Check(options);
        var canonical = machine.Canonical();
        var dynamics = DynamicsReader.Read(canonical);
        var simulation = options.Policy switch
        {
            SimulatedPolicy.Rule => OfRule(),
            SimulatedPolicy.FirstCome => throw new ModelException(null, "first_come is a policy for a fleet, and this is one machine"),
            SimulatedPolicy.Optimal => OfBest(dynamics),
            SimulatedPolicy.Sequential => OfBest(dynamics.Following(Solver.Solve(machine, cancellation).SequentialLimit)),
            _ => OfBest(Comparisons.Practised(canonical, dynamics)
                ?? throw new ModelException("practice", "this machine has no practice to simulate; give practice: {pm_age, hold}")),
        };
        return simulation with { MeanPerYear = dynamics.Discount == 1 ? simulation.Mean * Comparisons.PeriodsInYear(canonical) : null };

        Simulation OfRule()
        {
            var best = RuleSearch.Best(machine, cancellation);
            return Run(dynamics, best.Rule, best.Cost, options, cancellation);
        }

        Simulation OfBest(MachineDynamics bound)
        {
            using var solved = Solver.Solve(bound, Wanted.Decisions, cancellation);
            return double.IsFinite(solved.Cost)
                ? Run(bound, solved.Policy(), solved.Cost, options, cancellation)
                : throw new ModelException(
                "discount",
                "under this policy the backlog grows without end, so it has no long-run cost to simulate; "
                + "give lost_sale_cost or max_backlog so that demand can be lost, or give a discount below 1 or an interest_rate");
        }
    }

    /// <summary>Simulates a policy that is already at hand, with its exact cost.</summary>
    public static Simulation Run(
        MachineDynamics dynamics, Policy policy, double solverCost, SimulationOptions options, CancellationToken cancellation = default)
    {
        var effort = SimulationEffort.For(dynamics, policy, options.Runs);
        var histories = Play(dynamics, policy, effort, options.Seed, cancellation);
        double[] costs = [.. histories.Select(history => history.Cost).Order()];
        double[] errors = [.. histories.Select(history => history.Error)];
        var mean = costs.Mean();
        var bias = Math.Abs(errors.Mean());
        var reach = Reach(costs, options.Confidence);
        return new Simulation
        {
            Policy = options.Policy,
            Runs = costs.Length,
            Seed = options.Seed,
            Mean = mean,
            StandardError = StandardError(costs),
            Confidence = options.Confidence,
            Low = Math.Max(0, mean - reach - (effort.Extrapolates ? bias : 0)),
            High = mean + reach + bias,
            SolverCost = solverCost,
            Horizon = effort.Horizon,
            HorizonBias = bias,
            Extrapolated = effort.Extrapolates,
            Settled = !effort.Extrapolates || bias <= Math.Max(Unsettled * StandardError(errors), Accuracy.Promised * mean),
            Percentiles = Percentiles(costs),
            Path = SamplePath(dynamics, policy, options.Seed, options.PathLength),
        };
    }

    /// <summary>The start of one history; without a length, enough for a few stops.</summary>
    public static List<PathStep> SamplePath(MachineDynamics dynamics, Policy policy, int seed, int? length)
    {
        var machine = new PlayedMachine(dynamics, seed);
        List<PathStep> path = [];
        for (var stops = 0; path.Count < (length ?? (stops > DefaultStops ? ShortestDefaultPath : LongestPath));)
        {
            var played = machine.Play(machine.MoveUnder(policy));
            var state = played.Status switch
            {
                PlayedStatus.Up => MachineState.Up,
                PlayedStatus.InPm => MachineState.Pm,
                _ => MachineState.Repair,
            };
            var age = path is [.., var last] && last.State == state && !played.StartedWork ? last.Age + 1 : 0;
            path.Add(new PathStep(path.Count, dynamics.ToUnits(played.Stock), state, age, dynamics.ToUnits(played.Made), played.Cost)
            {
                Wear = played.Level,
                Demand = dynamics.ToUnits(played.Demand),
            });
            stops += played.StartedWork ? 1 : 0;
        }

        return path;
    }

    public static double StandardError(double[] values) => values.StandardDeviation() / Math.Sqrt(values.Length);

    /// <summary>The half-width of the interval around the mean of these costs.</summary>
    public static double Reach(double[] costs, double confidence) =>
        StandardError(costs) * StudentT.InvCDF(0, 1, costs.Length - 1, (1 + confidence) / 2);

    public static CostPercentile[] Percentiles(double[] sorted) =>
        [.. Percents.Select(percent => new CostPercentile(percent, SortedArrayStatistics.Percentile(sorted, percent)))];

    public static void Check(SimulationOptions options)
    {
        if (options.PathLength is < 0 or > LongestPath)
        {
            throw new ModelException(
                null, $"the path's length is {options.PathLength}, but must be from 0 up to {Phrase.Count(LongestPath)} periods");
        }

        new NumberRange(0.5, 0.9999).Check("confidence", options.Confidence);
    }

    private static History[] Play(
        MachineDynamics dynamics, Policy policy, SimulationEffort effort, int seed, CancellationToken cancellation)
    {
        var luck = Sampler.Luck(seed);
        var player = new Histories(new PlayedMachine(dynamics, luck.Next()), policy);
        var fallsBehind = effort.Extrapolates && dynamics is { Discount: < 1, Stock.Lowest: null }
            && !new DeepBacklog(dynamics, policy, Kernel.Widest, cancellation).KeepsUp;

        // The warm-up's length is drawn, so that a machine which runs like clockwork is not always met at one point of its cycle.
        var tenth = effort.Horizon / 10;
        var histories = new History[effort.Runs];
        for (var run = 0; run < histories.Length; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            histories[run] = effort.Extrapolates
                ? player.Extended(warmUp: luck.Next(tenth, 3 * tenth), half: 4 * tenth, fallsBehind)
                : player.UntilFaded(effort.Horizon);
        }

        return histories;
    }
}
