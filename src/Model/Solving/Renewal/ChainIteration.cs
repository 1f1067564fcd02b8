namespace PmProd.Model;

/// <summary>
/// Solves a renewal chain's equations without forming K. Both methods take out the slow part that the discount governs, so
/// they converge as fast as the chain mixes. Each yields after every step whether it has converged, and then has its answer.
/// </summary>
internal sealed class ChainIteration(RenewalChain chain)
{
    // Keeping a little of the old distribution stops a periodic chain from oscillating.
    private const double Inertia = 0.1;

    private readonly StockGrid grid = chain.Grid;
    private readonly StockRow atFailure = new(chain.Grid.Levels.Count, after: 2 * chain.Grid.AfterCm.Most);
    private readonly StockRow atPm = new(chain.Grid.Levels.Count, after: 2 * chain.Grid.AfterPm.Most);

    /// <summary>About how many steps, vector or scalar, an iteration takes.</summary>
    public static double Work(RenewalChain chain) =>
        chain.Paths[^1].FirstFailure
        + (chain.Grid.Levels.Count * (4 + ((chain.Grid.AfterCm.Taps + chain.Grid.AfterPm.Taps) / (double)StockRow.Lanes)));

    /// <summary>Visits are proportional to the steady state of the chain that returns to start with whatever leaks.</summary>
    public IEnumerable<bool> Visits(StockRow visits, CancellationToken cancellation)
    {
        var (afterCm, afterPm) = (new StockRow(visits.Length), new StockRow(visits.Length));
        visits[grid.Levels.Start] = 1;
        double change;
        do
        {
            change = MoveForward(visits, afterCm, afterPm, cancellation);
            if (change <= Accuracy.Negligible)
            {
                var scale = 1 / Leaked(visits);
                foreach (ref var weight in visits.Span)
                {
                    weight *= scale;
                }
            }

            yield return change <= Accuracy.Negligible;
        }
        while (change > Accuracy.Negligible);
    }

    /// <summary>Iterates x = b + K x. The visits turn each step's residual into the exact error at start, which is added to all of x.</summary>
    public IEnumerable<bool> Values(StockRow perCycle, StockRow visits, CancellationToken cancellation)
    {
        var values = new StockRow(perCycle.Length);
        while (!MoveBack(perCycle, visits, values, cancellation))
        {
            yield return false;
        }

        values.Span.CopyTo(perCycle.Span);
        yield return true;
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

    private double MoveForward(StockRow share, StockRow afterCm, StockRow afterPm, CancellationToken cancellation)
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

        afterCm.Span.Clear();
        afterPm.Span.Clear();
        grid.AfterCm.Spread(atFailure, 0, chain.Count - 1, afterCm.From(0), 0, cancellation);
        grid.AfterPm.Spread(atPm, 0, chain.Count - 1, afterPm.From(0), 0, cancellation);
        afterPm[grid.Levels.Start] += Leaked(share);

        var total = 0.0;
        for (var level = 0; level < chain.Count; level++)
        {
            total += afterCm[level] += afterPm[level];
        }

        var change = 0.0;
        for (var level = 0; level < chain.Count; level++)
        {
            var step = (1 - Inertia) * ((afterCm[level] / total) - share[level]);
            share[level] += step;
            change = Math.Max(change, Math.Abs(step));
        }

        return change;
    }

    private bool MoveBack(StockRow perCycle, StockRow visits, StockRow values, CancellationToken cancellation)
    {
        grid.AfterCm.Expect(values, atFailure, cancellation);
        grid.AfterPm.Expect(values, atPm, cancellation);
        var failed = atFailure.Span;
        var floor = Accuracy.Rounding * Math.Max(values[0], values[chain.Count - 1]);
        var (converged, errorAtStart) = (true, 0.0);
        for (var level = 0; level < chain.Count; level++)
        {
            ref readonly var path = ref chain.Paths[level];
            var value = perCycle[level] + (path.Cycle.Pms * atPm[path.PmLevel]);
            foreach (var failure in chain.FailuresOn(path))
            {
                value += failure.Weight * failed[failure.Level];
            }

            var residual = value - values[level];
            converged &= Math.Abs(residual) <= (Accuracy.Residual / 4 * Math.Abs(value)) + floor;
            errorAtStart += visits[level] * residual;
            values[level] = value;
        }

        for (var level = 0; level < chain.Count; level++)
        {
            values[level] += errorAtStart * (1 - chain.Leak(chain.Paths[level]));
        }

        return converged;
    }
}
