using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Endless passes through a stage, in one step. If G takes the stock once round the calendar within the stage, this is the inverse of
/// I - G. It serves any stage that is much the same, since a sweep keeps what it gets wrong in the stage's lagging row.
/// </summary>
internal sealed class LoopShortcut
{
    private readonly Kernel kernel;
    private readonly int count;
    private readonly StockRow[] inverse;
    private readonly StockRow before;

    public LoopShortcut(GridPolicy policy, int stage, Transitions transitions, CancellationToken cancellation)
    {
        var space = policy.Space;
        kernel = space.Kernel;
        count = space.Count;
        before = new StockRow(count);
        inverse = new StockRow[count];
        var staying = new StockRow(space.CountAfterProduction);
        for (var level = 0; level < count; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            var mass = inverse[level] = new StockRow(count);
            mass[level] = -1;
            for (var slot = 0; slot < space.Slots; slot++)
            {
                policy.Stay(stage, slot, mass.Span, staying.Span);
                mass.Span.Clear();
                transitions.Demand(slot).Spread(staying.Span, staying.Length, mass.From(0));
            }

            mass[level] += 1;
        }

        Invert(cancellation);
    }

    /// <summary>Takes values that one pass has changed from <paramref name="old"/> to where all passes would leave them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipValues(StockRow old, Span<double> values)
    {
        kernel.Blend(0, 1, values, -1, old.From(0), before.From(0), count);
        for (var level = 0; level < count; level++)
        {
            values[level] = old[level] + Sums.Dot(inverse[level].Span, before.Span);
        }
    }

    /// <summary>Adds to the mass that starts a pass all that will come round again, and leaves minus that in the debt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipMass(Span<double> mass, StockRow debt)
    {
        mass[..count].CopyTo(debt.Span);
        mass.Clear();
        for (var level = 0; level < count; level++)
        {
            kernel.AddScaled(debt[level], inverse[level].From(0), mass, count);
        }

        kernel.AddScaled(-1, mass, debt.From(0), count);
    }

    /// <summary>Gauss and Jordan's elimination, in place. The diagonal dominates, so it needs no pivoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(CancellationToken cancellation)
    {
        for (var pivot = 0; pivot < count; pivot++)
        {
            cancellation.ThrowIfCancellationRequested();
            var pivotRow = inverse[pivot].From(0);
            var scale = 1 / pivotRow[pivot];
            pivotRow[pivot] = 1;
            kernel.Blend(0, scale, pivotRow, 0, pivotRow, pivotRow, count);
            for (var row = 0; row < count; row++)
            {
                var factor = inverse[row][pivot];
                if (row != pivot && factor != 0)
                {
                    inverse[row][pivot] = 0;
                    kernel.AddScaled(-factor, pivotRow, inverse[row].From(0), count);
                }
            }
        }
    }
}
