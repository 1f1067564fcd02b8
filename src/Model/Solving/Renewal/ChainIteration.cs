using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// Solves a renewal chain's equations without forming K. By itself, each method takes out the slow part that the discount governs, and
/// so converges as fast as the chain mixes. The factors of a like chain, as a guide, take out every slow part.
/// Each yields after every step whether it has converged, and then has its answer.
/// </summary>
internal sealed class ChainIteration(RenewalChain chain)
{
    // Keeping a little of the old distribution stops a periodic chain from oscillating.
    private const double Inertia = 0.1;

    private readonly StockGrid grid = chain.Grid;
    private readonly Kernel kernel = chain.Grid.Model.Kernel;
    private readonly int levels = chain.Grid.Levels.Count;
    private readonly StockRow atFailure = new(chain.Grid.Levels.Count, after: 2 * chain.Grid.AfterCm.Most);
    private readonly StockRow atPm = new(chain.Grid.Levels.Count, after: 2 * chain.Grid.AfterPm.Most);
    private readonly StockRow afterPm = new(chain.Grid.Levels.Count);

    /// <summary>About how many steps, vector or scalar, an iteration takes.</summary>
    public static double Work(RenewalChain chain) =>
        chain.Paths[^1].FirstFailure
        + (chain.Grid.Levels.Count * (4 + ((chain.Grid.AfterCm.Taps + chain.Grid.AfterPm.Taps) / (double)StockRow.Lanes)));

    /// <summary>Visits are proportional to the steady state of the chain that returns to start with whatever leaks.</summary>
    public IEnumerable<bool> Visits(StockRow visits, BandElimination? guide)
    {
        var step = new StockRow(levels);
        var anderson = new Anderson(kernel, levels);
        visits.Span.Clear();
        visits[grid.Levels.Start] = 1;
        while (MoveForward(visits, step) > Accuracy.Negligible)
        {
            guide?.SolveTransposed(step.Span);
            kernel.AddScaled(guide is null ? 1 - Inertia : 1, step.From(0), visits.From(0), levels);
            if (guide is not null)
            {
                anderson.Advance(step, visits);
            }

            Scale(visits, 1 / Sums.Total(visits.Span));
            yield return false;
        }

        Scale(visits, 1 / Leaked(visits));
        yield return true;
    }

    /// <summary>
    /// Iterates x = b + K x. Without a guide, the visits turn each residual into the error at start, which is added to all of x.
    /// </summary>
    public IEnumerable<bool> Values(StockRow perCycle, Approach approach, BandElimination? guide, StockRow? visits)
    {
        var values = new StockRow(levels);
        var step = new StockRow(levels);
        var anderson = new Anderson(kernel, levels);
        approach.Guess?.Span.CopyTo(values.Span);
        var converged = false;
        while (!converged)
        {
            converged = MoveBack(perCycle, values, step, Math.Max(approach.Tolerance, Accuracy.Residual / 4));
            guide?.Solve(step.Span);
            if (visits is { } weights)
            {
                Lift(step, Sums.Dot(weights.Span, step.Span));
            }

            kernel.AddScaled(1, step.From(0), values.From(0), levels);
            if (converged)
            {
                values.Span.CopyTo(perCycle.Span);
            }
            else if (guide is not null)
            {
                anderson.Advance(step, values);
            }

            yield return converged;
        }
    }

    private static void Scale(StockRow share, double factor)
    {
        foreach (ref var weight in share.Span)
        {
            weight = Math.Max(weight * factor, 0);
        }
    }

    private void Lift(StockRow step, double errorAtStart)
    {
        for (var level = 0; level < chain.Count; level++)
        {
            step[level] += errorAtStart * (1 - chain.Leak(chain.Paths[level]));
        }
    }

    private double Leaked(StockRow visits)
    {
        var leaked = 0.0;
        for (var level = 0; level < chain.Count; level++)
        {
            leaked += visits[level] * chain.Leak(chain.Paths[level]);
        }

        return leaked;
    }

    /// <summary>Finds how one more cycle changes the shares, and returns the largest change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MoveForward(StockRow share, StockRow step)
    {
        atFailure.From(0).Clear();
        atPm.From(0).Clear();
        var mass = atFailure.Span;
        for (var level = 0; level < chain.Count; level++)
        {
            ref readonly var path = ref chain.Paths[level];
            var weight = share[level];
            atPm[path.PmLevel] += weight * path.Cycle.Pms;
            foreach (var failure in weight > 0 ? chain.FailuresOn(path) : [])
            {
                mass[failure.Level] += weight * failure.Weight;
            }
        }

        step.Span.Clear();
        afterPm.Span.Clear();
        grid.AfterCm.Spread(atFailure, 0, chain.Count - 1, step.From(0), 0);
        grid.AfterPm.Spread(atPm, 0, chain.Count - 1, afterPm.From(0), 0);
        afterPm[grid.Levels.Start] += Leaked(share);
        kernel.AddScaled(1, afterPm.From(0), step.From(0), levels);

        var total = Sums.Total(step.Span);
        var change = 0.0;
        for (var level = 0; level < levels; level++)
        {
            step[level] = (step[level] / total) - share[level];
            change = Math.Max(change, Math.Abs(step[level]));
        }

        return change;
    }

    /// <summary>Finds b + K x - x, and returns whether that is within the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveBack(StockRow perCycle, StockRow values, StockRow residual, double tolerance)
    {
        grid.AfterCm.Expect(values, atFailure);
        grid.AfterPm.Expect(values, atPm);
        var failed = atFailure.Span;
        var floor = Accuracy.Rounding * Math.Max(values[0], values[chain.Count - 1]);
        var converged = true;
        for (var level = 0; level < chain.Count; level++)
        {
            ref readonly var path = ref chain.Paths[level];
            var value = perCycle[level] + (path.Cycle.Pms * atPm[path.PmLevel]);
            foreach (var failure in chain.FailuresOn(path))
            {
                value += failure.Weight * failed[failure.Level];
            }

            residual[level] = value - values[level];
            converged &= Math.Abs(residual[level]) <= (tolerance * Math.Abs(value)) + floor;
        }

        return converged;
    }
}

/// <summary>Where an iteration for values may start and stop. By default it goes from 0 until they are as right as can be.</summary>
internal readonly record struct Approach(StockRow? Guess, double Tolerance);
