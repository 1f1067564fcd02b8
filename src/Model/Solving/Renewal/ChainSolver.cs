using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// Solves a renewal chain's linear equations by whichever way is cheapest. A narrow band is factored. A wide band often means that
/// one cycle crosses much of the stock range, so the chain forgets its start quickly and plain iteration wins. If it does not, the
/// factors of a shortened chain guide the iteration. Each way is given up for the next once it has cost as much as that would.
/// </summary>
internal sealed class ChainSolver(RenewalChain chain) : IDisposable
{
    private const int TypicalIterations = 15;
    private const long LargestBand = 150_000_000;

    private readonly BandElimination exact = new(new ChainRows(chain, isShortened: false));
    private BandElimination? shortened;
    private BandElimination? factored;
    private bool guideFails;
    private Way? way;
    private double iterationsLeft;
    private StockRow? visits;

    private enum Way
    {
        Plain,
        Guided,
        Exact,
    }

    private ChainIteration Iteration => field ??= new ChainIteration(chain);

    /// <summary>Drops what was worked out for the chain's previous policy.</summary>
    public void Forget()
    {
        way = null;
        factored = null;
        visits = null;
    }

    /// <summary>The weighted number of cycles that begin at each level, from start.</summary>
    public StockRow Visits(CancellationToken cancellation)
    {
        if (visits is null)
        {
            var found = new StockRow(chain.Grid.Levels.Count);
            if (!Iterates(guide => Iteration.Visits(found, guide), cancellation))
            {
                found.Span.Clear();
                found[chain.Grid.Levels.Start] = 1;
                Factored(exact, cancellation).SolveTransposed(found.Span);
            }

            visits = found;
        }

        return visits.Value;
    }

    /// <inheritdoc cref="RenewalChain.SumOverCycles"/>
    public void Values(StockRow perCycle, Approach approach, CancellationToken cancellation)
    {
        if (!Iterates(guide => Iteration.Values(perCycle, approach, guide, guide is null ? Visits(cancellation) : null), cancellation))
        {
            Factored(exact, cancellation).Solve(perCycle.Span);
        }
    }

    public void Dispose()
    {
        exact.Dispose();
        shortened?.Dispose();
    }

    /// <summary>False if the exact factors are the cheaper way, or have turned out to be.</summary>
    private bool Iterates(Func<BandElimination?, IEnumerable<bool>> steps, CancellationToken cancellation)
    {
        while (true)
        {
            way ??= Choose();
            var tried = way.Value;
            if (tried is Way.Exact)
            {
                return false;
            }

            foreach (var converged in steps(tried is Way.Guided ? Factored(shortened!, cancellation) : null))
            {
                cancellation.ThrowIfCancellationRequested();
                iterationsLeft--;
                if (converged)
                {
                    return true;
                }

                if (way != tried || iterationsLeft <= 0)
                {
                    break;
                }
            }

            if (way == tried)
            {
                chain.Grid.Model.MixesSlowly = true;
                guideFails |= tried is Way.Guided;
                way = null;
            }
        }
    }

    private Way Choose()
    {
        var iteration = ChainIteration.Work(chain);
        var exactly = InIterations(exact, iteration);
        if (exactly <= TypicalIterations || (guideFails && double.IsFinite(exactly)))
        {
            return Way.Exact;
        }

        shortened ??= new BandElimination(new ChainRows(chain, isShortened: true));
        var guided = InIterations(shortened, iteration) + TypicalIterations;
        if (!chain.Grid.Model.MixesSlowly || double.IsInfinity(guided))
        {
            iterationsLeft = Math.Min(exactly, guided);
            return Way.Plain;
        }

        iterationsLeft = exactly;
        return guided < exactly ? Way.Guided : Way.Exact;
    }

    private static double InIterations(BandElimination elimination, double iteration)
    {
        var work = elimination.Plan();
        return elimination.Size > LargestBand ? double.PositiveInfinity : work / iteration;
    }

    private BandElimination Factored(BandElimination elimination, CancellationToken cancellation)
    {
        if (factored != elimination)
        {
            elimination.Factor(cancellation);
            factored = elimination;
        }

        return elimination;
    }
}
