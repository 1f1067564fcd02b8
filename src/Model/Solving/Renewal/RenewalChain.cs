using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// A fixed policy as a Markov chain K on the stock level at renewals. Until it fails, a new machine follows one path through
/// stock and age; a row of K is where along that path it fails or stops for PM, and how far the stock then falls.
/// </summary>
internal sealed class RenewalChain(StockGrid grid) : IDisposable
{
    // Per period, in place of a discount of exactly 1. The limit of a vanishing discount is the long run from start,
    // even where the chain is periodic or has several closed classes.
    private const double VanishingDiscount = 1e-14;

    private readonly Pooled<Failure> failures = new(4096);
    private readonly Pooled<Path> paths = new(grid.Levels.Count);
    private readonly (int From, int Until)[] stays = new (int, int)[grid.Levels.Count];
    private ChainSolver? solver;

    public StockGrid Grid { get; } = grid;

    /// <summary>The rows traced: levels 0 up to here are closed under the policy.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<Path> Paths => paths.Items.AsSpan(0, Count);

    /// <summary>Whether a traced path tried to go above the highest level.</summary>
    public bool Overflows { get; private set; }

    /// <summary>The highest age that a traced path reaches.</summary>
    public int OldestAge { get; private set; }

    private ChainSolver Solver => solver ??= new ChainSolver(this);

    public ReadOnlySpan<Failure> FailuresOn(in Path path) => failures.Items.AsSpan(path.FirstFailure, path.FailureCount);

    /// <summary>One minus the row's sum, computed without subtracting.</summary>
    public double Leak(in Path path) => Math.Max(1 - Grid.Weights.Discount, VanishingDiscount) * path.Cycle.Periods;

    /// <summary>Follows a policy from the levels up to <paramref name="top"/>, and from any higher that those lead to.</summary>
    public void Trace<TActions>(TActions actions, int top, CancellationToken cancellation)
        where TActions : struct, IActions
    {
        Array.Clear(stays);
        Overflows = false;
        OldestAge = 0;
        solver?.Forget();
        var stored = 0;
        for (Count = 0; Count <= top; Count++)
        {
            cancellation.ThrowIfCancellationRequested();
            paths.Items[Count] = Follow(actions, Count, stored);
            stored += paths.Items[Count].FailureCount;
            top = Math.Max(top, paths.Items[Count].Highest);
        }
    }

    /// <summary>Whether a failure can take every level from start down to a lower one, and so, in time, off the range.</summary>
    public bool CanAlwaysSink()
    {
        for (var level = 0; level <= Grid.Levels.Start; level++)
        {
            var sinks = false;
            foreach (var failure in FailuresOn(paths.Items[level]))
            {
                sinks |= failure.Weight > Accuracy.Negligible && failure.Level - Grid.AfterCm.Reach < level;
            }

            if (!sinks)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Replaces a figure for one cycle from each level with its sum over all cycles: x = (I - K)^-1 x.</summary>
    public void SumOverCycles(StockRow perCycle, Approach approach, CancellationToken cancellation) =>
        Solver.Values(perCycle, approach, cancellation);

    /// <summary>Everything that happens from start, summed over all cycles.</summary>
    public (Cycle Counts, Tally Stock) FromStart(CancellationToken cancellation)
    {
        var visits = Solver.Visits(cancellation);
        var counts = default(Cycle);
        var stock = default(Tally);
        for (var level = 0; level < Count; level++)
        {
            var weight = visits[level];
            var cycle = paths.Items[level].Cycle;
            stock += weight * paths.Items[level].Stock;
            counts = new Cycle(
                counts.Periods + (weight * cycle.Periods), counts.Working + (weight * cycle.Working),
                counts.Failures + (weight * cycle.Failures),
                counts.Pms + (weight * cycle.Pms), counts.MaintenanceCost + (weight * cycle.MaintenanceCost));
        }

        return (counts, stock);
    }

    public void Dispose()
    {
        failures.Dispose();
        paths.Dispose();
        solver?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Path Follow<TActions>(TActions actions, int start, int firstFailure)
        where TActions : struct, IActions
    {
        var weights = Grid.Weights;
        var alive = weights.Alive;
        var fails = weights.Fails;
        var period = Grid.Period;
        var repair = Grid.Cm;
        var found = failures.Reserve(firstFailure + weights.Ages, firstFailure).AsSpan(firstFailure);
        var demand = Grid.Model.Demand;
        var ages = weights.Ages;
        var level = start;
        var age = 0;
        var count = 0;
        var lowest = start;
        var highest = start;
        var stock = default(Tally);
        var empty = Grid.Levels.Start;
        while (age < ages)
        {
            var made = actions.At(level, age);
            if (made == ActionTable.Pm)
            {
                break;
            }

            var next = level - demand + made;
            var until = age + 1;
            var time = alive[age];
            var failure = fails[age];
            var unmet = Math.Clamp(empty - next, 0, demand);
            if (next == level || (uint)next >= (uint)period.Length || until == ages)
            {
                var lost = Math.Max(-next, 0);
                Overflows |= next >= period.Length;
                next = Math.Clamp(next, 0, period.Length - 1);
                until = next == level ? StayUntil(actions, level, age, made) : until;
                time = weights.WorksFrom[age] - weights.WorksFrom[until];
                failure = weights.FailedBefore[until] - weights.FailedBefore[age];
                stock += new Tally(0, 0, 0, weights.Discount * time * lost);
            }

            stock += (time * (period[level] + new Tally(0, 0, 0, 0, unmet))) + (failure * repair[next]);
            found[count++] = new Failure(next, failure);
            level = next;
            age = until;
            lowest = Math.Min(lowest, next);
            highest = Math.Max(highest, next);
        }

        OldestAge = Math.Max(OldestAge, age);
        var cycle = weights.CycleWithPmAt(age);
        return new Path(stock + (cycle.Pms * Grid.Pm[level]), cycle, level, lowest, highest, firstFailure, count);
    }

    /// <summary>The end of a run of ages at which a level keeps its action. Most paths join the same run, so it is remembered.</summary>
    private int StayUntil<TActions>(TActions actions, int level, int age, int made)
        where TActions : struct, IActions
    {
        ref var known = ref stays[level];
        if (age < known.From || age >= known.Until)
        {
            var until = age + 1;
            while (until < Grid.Weights.Ages && actions.At(level, until) == made)
            {
                until = until == known.From ? known.Until : until + 1;
            }

            known = (age, until);
        }

        return known.Until;
    }

    /// <summary>A place on a path where the machine can fail, and the weight of that.</summary>
    public readonly record struct Failure(int Level, double Weight);

    /// <summary>One cycle from one level.</summary>
    public readonly record struct Path(Tally Stock, Cycle Cycle, int PmLevel, int Lowest, int Highest, int FirstFailure, int FailureCount);
}
