using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace PmProd.Model;

/// <summary>Checks a policy's cost by Monte Carlo, and shows how far one plant's luck may stray from it.</summary>
internal static class Simulator
{
    private const int FewestDefaultRuns = 30, MostDefaultRuns = 10_000, MostRuns = 1_000_000;
    private const long DefaultPeriods = 30_000_000, MostPeriods = 1_000_000_000;
    private const int DefaultStops = 3, ShortestDefaultPath = 60, LongestPath = 10_000;

    private static readonly int[] Percents = [5, 25, 50, 75, 95, 99];

    /// <exception cref="ModelException">The machine is impossible, or an option is out of range.</exception>
    public static Simulation Run(Machine machine, SimulationOptions options, CancellationToken cancellation = default)
    {
        Check(options, Horizon(ModelKeys.Discount.Of(machine.Canonical())));
        var (policy, cost) = Choose(machine, options.Policy, cancellation);
        return Run(machine, policy, cost, options, cancellation);
    }

    /// <summary>Simulates a policy that is already at hand, with its exact cost.</summary>
    public static Simulation Run(
        Machine machine, Policy policy, double solverCost, SimulationOptions options, CancellationToken cancellation = default)
    {
        var canonical = machine.Canonical();
        var discount = ModelKeys.Discount.Of(canonical);
        var horizon = Horizon(discount);
        var plant = new SimulatedPlant(
            canonical, policy, Math.Max(horizon, LongestPath), new MersenneTwister(options.Seed, threadSafe: false));
        var path = SamplePath(plant, options.PathLength);

        var costs = new double[options.Runs ?? Math.Clamp(DefaultPeriods / horizon, FewestDefaultRuns, MostDefaultRuns)];
        var bias = 0.0;
        for (var run = 0; run < costs.Length; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            costs[run] = Play(plant, discount, horizon);
            bias += Math.Pow(discount, horizon) * plant.MostFutureCost(discount) / costs.Length;
        }

        Array.Sort(costs);
        var (mean, error) = (costs.Mean(), costs.StandardDeviation() / Math.Sqrt(costs.Length));
        var reach = error * StudentT.InvCDF(0, 1, costs.Length - 1, (1 + options.Confidence) / 2);
        return new Simulation
        {
            Policy = options.Policy,
            Runs = costs.Length,
            Seed = options.Seed,
            Mean = mean,
            StandardError = error,
            Confidence = options.Confidence,
            Low = Math.Max(0, mean - reach),
            High = mean + reach + bias,
            SolverCost = solverCost,
            Horizon = horizon,
            HorizonBias = bias,
            Percentiles = [.. Percents.Select(percent => new CostPercentile(percent, SortedArrayStatistics.Percentile(costs, percent)))],
            Path = path,
        };
    }

    // A backlog can grow with time, which makes the tail of the sum 1 / (1 - discount) times heavier than the discount alone says.
    private static int Horizon(double discount) => Math.Max(50, (int)Math.Ceiling(Math.Log(1e-6 * (1 - discount)) / Math.Log(discount)));

    private static void Check(SimulationOptions options, int horizon)
    {
        var mostRuns = Math.Min(MostRuns, MostPeriods / horizon);
        if (options.Runs < 2 || options.Runs > mostRuns)
        {
            throw new ModelException(
                null,
                $"runs is {options.Runs}, but must be from 2 up to {Phrase.Count(mostRuns)}, the limit for histories of "
                    + $"{Phrase.Count(horizon, "period")}");
        }

        if (options.PathLength is < 0 or > LongestPath)
        {
            throw new ModelException(
                null, $"the path's length is {options.PathLength}, but must be from 0 up to {Phrase.Count(LongestPath)} periods");
        }

        new NumberRange(0.5, 0.9999).Check("confidence", options.Confidence);
    }

    private static (Policy Policy, double Cost) Choose(Machine machine, SimulatedPolicy policy, CancellationToken cancellation)
    {
        if (policy == SimulatedPolicy.Rule)
        {
            var best = RuleSearch.Best(machine, cancellation);
            return (best.Rule, best.Cost);
        }

        var solution = Solver.SolveInFull(machine, cancellation);
        return policy == SimulatedPolicy.Optimal
            ? (solution.Optimal, solution.Result.Cost)
            : (solution.Sequential, solution.Result.SequentialCost);
    }

    private static double Play(SimulatedPlant plant, double discount, int horizon)
    {
        plant.Restart();
        var (cost, weight) = (0.0, 1.0);
        for (var period = 0; period < horizon; period++, weight *= discount)
        {
            cost += weight * plant.Step().Cost;
        }

        return cost;
    }

    private static List<PathStep> SamplePath(SimulatedPlant plant, int? length)
    {
        plant.Restart();
        List<PathStep> path = [];
        for (var stops = 0; path.Count < (length ?? (stops > DefaultStops ? ShortestDefaultPath : LongestPath));)
        {
            var step = plant.Step();
            path.Add(step with { Stock = Digits.Round(step.Stock), Production = Digits.Round(step.Production) });
            stops += step is { State: not MachineState.Up, Age: 0 } ? 1 : 0;
        }

        return path;
    }
}
