namespace PmProd.Model;

/// <summary>
/// Solves a renewal chain's linear equations by whichever way is cheaper. A narrow band is factored. A wide band means that
/// one cycle crosses much of the stock range, so the chain forgets its start quickly and iterating wins; if it does not,
/// the band is factored after all, once iterating has cost as much, and from then on at once.
/// </summary>
internal sealed class ChainSolver(RenewalChain chain) : IDisposable
{
    private const int TypicalIterations = 40;
    private const long LargestBand = 150_000_000;

    private readonly BandElimination elimination = new(chain);
    private ChainIteration? iteration;
    private double? iterationsLeft;
    private bool factored;
    private bool mixesSlowly;
    private StockRow? visits;

    /// <summary>Drops what was worked out for the chain's previous policy.</summary>
    public void Forget() => (iterationsLeft, factored, visits) = (null, false, null);

    /// <summary>The weighted number of cycles that begin at each level, from start.</summary>
    public StockRow Visits(CancellationToken cancellation)
    {
        if (visits is null)
        {
            var found = new StockRow(chain.Grid.Levels.Count);
            if (!(PrefersIterating() && Converges(Iteration.Visits(found, cancellation), cancellation)))
            {
                found.Span.Clear();
                found[chain.Grid.Levels.Start] = 1;
                Factored(cancellation).SolveTransposed(found.Span);
            }

            visits = found;
        }

        return visits.Value;
    }

    /// <inheritdoc cref="RenewalChain.SumOverCycles"/>
    public void Values(StockRow perCycle, CancellationToken cancellation)
    {
        if (!(PrefersIterating() && Converges(Iteration.Values(perCycle, Visits(cancellation), cancellation), cancellation)))
        {
            Factored(cancellation).Solve(perCycle.Span);
        }
    }

    public void Dispose() => elimination.Dispose();

    private ChainIteration Iteration => iteration ??= new ChainIteration(chain);

    private bool PrefersIterating()
    {
        if (iterationsLeft is null)
        {
            var affordable = elimination.Plan() / ChainIteration.Work(chain);
            iterationsLeft = elimination.Size > LargestBand ? double.PositiveInfinity : affordable > TypicalIterations && !mixesSlowly ? affordable : 0;
        }

        return iterationsLeft > 0;
    }

    private bool Converges(IEnumerable<bool> steps, CancellationToken cancellation)
    {
        foreach (var converged in steps)
        {
            cancellation.ThrowIfCancellationRequested();
            if (converged || --iterationsLeft <= 0)
            {
                mixesSlowly |= !converged;
                return converged;
            }
        }

        return false;
    }

    private BandElimination Factored(CancellationToken cancellation)
    {
        if (!factored)
        {
            elimination.Factor(cancellation);
            factored = true;
        }

        return elimination;
    }
}
