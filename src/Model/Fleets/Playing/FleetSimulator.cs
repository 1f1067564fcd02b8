using MathNet.Numerics.Statistics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Wording;

namespace PmProd.Model.Fleets.Playing;

/// <summary>Checks a fleet's cost by adding up what each period really costs, where the planner counts regrets.</summary>
internal static class FleetSimulator
{
    private const int FewestDefaultRuns = 30, MostDefaultRuns = 1_000;
    private const long UsualMachinePeriods = 10_000_000, MostMachinePeriods = 1_000_000_000;

    // A history has this many stops of each machine, or turns of the calendar. A timeline has a few.
    private const int CyclesInHistory = 25, CyclesInTimeline = 3, LongestCycle = 2_000;

    /// <exception cref="ModelException">An option is out of range, or does not go with a fleet.</exception>
    public static void Check(SimulationOptions options)
    {
        Simulator.Check(options);
        if (options.Policy is not (SimulatedPolicy.Optimal or SimulatedPolicy.FirstCome))
        {
            throw new ModelException(null, "a fleet has two policies to simulate: optimal, which is its plan, and first_come");
        }
    }

    /// <summary>The histories are stretches of one long one, so that only the first needs to forget its start.</summary>
    /// <exception cref="ModelException">The policy has no cost, or the runs are too few or too many.</exception>
    public static Simulation Run(PlannedFleet planned, SimulationOptions options, CancellationToken cancellation)
    {
        var (plan, cost, halfWidth) = options.Policy == SimulatedPolicy.Optimal ? planned.Best : planned.FirstCome
            ?? throw new ModelException(null, "under first come, first served a backlog grows without end, so it has no cost to simulate");
        var slots = plan.Roster.Slots;
        var horizon = (int)Math.Ceiling(CyclesInHistory * Math.Max(Cycle(planned.Result), slots) / slots) * slots;
        var runs = Runs(options.Runs, horizon, plan.Roster.Machines.Length);

        // The planner's own streams come from the fleet's seed, and must not be met again.
        var fleet = new PlayedFleet(plan, ~options.Seed);
        MeanCost(fleet, horizon, cancellation);
        double[] costs = [.. Enumerable.Range(0, runs).Select(_ => MeanCost(fleet, horizon, cancellation)).Order()];
        var mean = costs.Mean();
        var reach = Simulator.Reach(costs, options.Confidence);
        return new Simulation
        {
            Policy = options.Policy,
            Runs = runs,
            Seed = options.Seed,
            Mean = mean,
            MeanPerYear = mean * plan.Roster.PeriodsInYear,
            StandardError = Simulator.StandardError(costs),
            Confidence = options.Confidence,
            Low = Math.Max(0, mean - reach),
            High = mean + reach,
            SolverCost = cost,
            SolverHalfWidth = halfWidth,
            Horizon = horizon,
            HorizonBias = 0,
            Percentiles = Simulator.Percentiles(costs),
            Path = [],
            Timeline = FleetTimeline.Play(plan, fleet, options.PathLength ?? TimelineLength(planned.Result), cancellation),
        };
    }

    /// <summary>A typical stretch of a plan's history, long after its machines were all new.</summary>
    public static FleetTimeline Timeline(PlannedFleet planned, CancellationToken cancellation)
    {
        var plan = planned.Best.Plan;
        var length = TimelineLength(planned.Result);
        var fleet = new PlayedFleet(plan, plan.Roster.Seed);
        MeanCost(fleet, ((3 * length / plan.Roster.Slots) + 1) * plan.Roster.Slots, cancellation);
        return FleetTimeline.Play(plan, fleet, length, cancellation);
    }

    private static int TimelineLength(FleetResult result) => (int)Math.Ceiling(CyclesInTimeline * Cycle(result));

    /// <summary>The periods from one stop of the middling machine to its next.</summary>
    private static double Cycle(FleetResult result) =>
        Math.Min(1 / result.Machines.Select(machine => machine.FailureRate + machine.PmRate).Median(), LongestCycle);

    private static int Runs(int? asked, int horizon, int machines)
    {
        var most = Math.Max(MostMachinePeriods / horizon / machines, FewestDefaultRuns);
        return asked < 2 || asked > most
            ? throw new ModelException(null, $"runs is {asked}, but must be from 2 up to {Phrase.Count(most)}, the limit for this fleet")
            : asked ?? (int)Math.Clamp(UsualMachinePeriods / horizon / machines, FewestDefaultRuns, MostDefaultRuns);
    }

    private static double MeanCost(PlayedFleet fleet, int periods, CancellationToken cancellation)
    {
        var cost = 0.0;
        for (var period = 0; period < periods; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            fleet.Play();
            foreach (var played in fleet.Periods)
            {
                cost += played.Cost;
            }
        }

        return cost / periods;
    }
}
