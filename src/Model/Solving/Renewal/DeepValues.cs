using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// One policy's values on a stretch of stock, of which those near the top are known. A machine in backlog mostly climbs, so the rest
/// are corrected from the top down within a sweep, as by Gauss and Seidel. That takes a few sweeps, however many lives the climb takes.
/// </summary>
internal sealed class DeepValues(RenewalSweep sweep, StockRow whenNew, LowEdge edge)
{
    private const int MostSweeps = 400;
    private const double Settled = Accuracy.EdgeOnFigures / 10;

    public RenewalSweep Sweep => sweep;

    public StockRow WhenNew => whenNew;

    /// <summary>The same policy on a deeper stretch, with a guess below the lowest level that is right here.</summary>
    /// <param name="grid">The deeper stretch.</param>
    /// <param name="margin">The levels here that are not right.</param>
    public DeepValues GuessedOn(StockGrid grid, int margin)
    {
        var unknown = sweep.Problem.Grid.Levels.Low - grid.Levels.Low + margin;
        var values = new StockRow(grid.Levels.Count);
        whenNew.Span.Slice(margin, values.Length - unknown).CopyTo(values.From(unknown));
        for (var top = unknown; top > 0; top -= DeepPaths.Block)
        {
            var charge = edge.TypicalCharge(grid.Levels.Start - top + (DeepPaths.Block / 2));
            for (var level = Math.Max(top - DeepPaths.Block, 0); level < top; level++)
            {
                values[level] = values[top] + ((top - level) * charge);
            }
        }

        var problem = new Problem(grid, edge.TypicalCharge(grid.Levels.Start), sweep.Problem.IsJoint, edge.Limit);
        return new DeepValues(new RenewalSweep(problem), values, edge);
    }

    /// <summary>Finds the values on the lowest levels by sweeps over so many ages. False if they do not settle.</summary>
    public bool Settle(int unknown, int ages, CancellationToken cancellation)
    {
        var kernel = sweep.Problem.Grid.Model.Kernel;
        var anderson = new Anderson(kernel, unknown);
        var residual = new StockRow(unknown);
        var image = new StockRow(unknown);
        var before = 0.0;
        for (var sweeps = 0; sweeps < MostSweeps; sweeps++)
        {
            Correct(image, ages, cancellation);
            var change = Sums.LargestChange(image.Span, whenNew.Span, Accuracy.TiniestCost, 1);
            kernel.Blend(0, 1, image.From(0), -1, whenNew.From(0), residual.From(0), unknown);
            anderson.Advance(residual, image);
            image.Span.CopyTo(whenNew.Span);

            // A sweep that gains over a digit leaves less than a tenth of its own change.
            if (change <= (change < before / 20 ? 10 * Settled : Settled))
            {
                return true;
            }

            before = change;
        }

        return false;
    }

    /// <summary>Errors change slowly with depth, so the levels yet to be reached are taken to be as wrong as the last.</summary>
    private void Correct(StockRow image, int ages, CancellationToken cancellation)
    {
        var changes = new StockRow(DeepPaths.Block);
        var assumed = 0.0;
        sweep.Run(whenNew, ages, OnBlock, cancellation);
        sweep.Values.Span[..image.Length].CopyTo(image.Span);

        void OnBlock(int from)
        {
            var count = Math.Min(image.Length - from, DeepPaths.Block);
            if (count <= 0)
            {
                return;
            }

            for (var i = 0; i < DeepPaths.Block; i++)
            {
                changes[i] = i < count ? sweep.Values[from + i] - whenNew[from + i] - assumed : 0;
            }

            var further = edge.KeepsUp ? Sums.Total(changes.Span) / count : 0;
            sweep.Revise(new BlockChange(from, changes, assumed, further));
            assumed += further;
        }
    }
}
