using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Endless passes through a stage, in one step. If G takes the stock once round the calendar within the stage, this is the inverse of
/// I - G. Whatever it gets wrong stays in the stage's lagging row, so it changes no answer.
/// </summary>
internal sealed class LoopShortcut
{
    private readonly Kernel kernel;
    private readonly int count;
    private readonly StockRow[] columns;
    private readonly StockRow work;

    /// <param name="space">The states.</param>
    /// <param name="goRound">Multiplies a column by G.</param>
    /// <param name="cancellation">Ends the work.</param>
    public LoopShortcut(StateSpace space, Action<StockRow> goRound, CancellationToken cancellation)
    {
        kernel = space.Kernel;
        count = space.Count;
        work = new StockRow(count);
        columns = new StockRow[count];
        for (var level = 0; level < count; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            columns[level] = new StockRow(count);
            columns[level][level] = -1;
            goRound(columns[level]);
            columns[level][level] += 1;
        }

        Invert(cancellation);
    }

    /// <summary>Takes values that one pass has changed from <paramref name="old"/> to where all passes would leave them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipValues(StockRow old, Span<double> values)
    {
        kernel.Blend(0, 1, values, -1, old.From(0), work.From(0), count);
        old.Span.CopyTo(values);
        for (var level = 0; level < count; level++)
        {
            kernel.AddScaled(work[level], columns[level].From(0), values, count);
        }
    }

    /// <summary>Adds to the mass that starts a pass all that will come round again, and leaves minus that in the debt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipMass(Span<double> mass, StockRow debt)
    {
        mass[..count].CopyTo(debt.Span);
        for (var level = 0; level < count; level++)
        {
            mass[level] = Sums.Dot(columns[level].Span, debt.Span);
        }

        Sums.AddScaled(-1, mass[..count], debt.Span);
    }

    /// <summary>Gauss and Jordan's elimination, in place. The diagonal dominates, so it needs no pivoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(CancellationToken cancellation)
    {
        for (var place = 0; place < count; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            var pivot = columns[place].From(0);
            var scale = 1 / pivot[place];
            pivot[place] = 1;
            kernel.Blend(0, scale, pivot, 0, pivot, pivot, count);
            for (var other = 0; other < count; other++)
            {
                var factor = columns[other][place];
                if (other != place && factor != 0)
                {
                    columns[other][place] = 0;
                    kernel.AddScaled(-factor, pivot, columns[other].From(0), count);
                }
            }
        }
    }
}
