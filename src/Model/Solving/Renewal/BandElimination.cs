using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// Factors I - K exactly, keeping only the band that a cycle can reach. Each pivot is the sum of what leaves its row, as in
/// Grassmann, Taksar and Heyman (1985), so nothing is ever subtracted and no digit is lost however close the discount is to 1.
/// </summary>
internal sealed class BandElimination(ChainRows rows) : IDisposable
{
    private const int Block = StockRow.Lanes;

    // With no more entries than this left of the diagonal, laying a block out by columns costs more than it saves.
    private const int NarrowBand = 32;

    private readonly Kernel kernel = rows.Chain.Grid.Model.Kernel;
    private readonly Pooled<double> entries = new(8192);
    private readonly Pooled<double> columns = new(1024);
    private readonly Pooled<Band> layout = new(rows.Chain.Grid.Levels.Count);
    private readonly StockRow failing = new(rows.Chain.Grid.Levels.Count, after: 2 * rows.AfterCm.Most);
    private Band[] bands = [];
    private int count;

    /// <summary>Entries in the band.</summary>
    public long Size { get; private set; }

    /// <summary>Lays out the band of the chain's present policy, and returns about how many vector steps factoring it takes.</summary>
    public double Plan()
    {
        var reach = Math.Max(rows.AfterPm.Reach, rows.AfterCm.Reach);
        var last = 0;
        var work = 0.0;
        bands = layout.Items;
        count = rows.Chain.Count;
        Size = 0;
        for (var row = 0; row < count; row++)
        {
            var path = rows.Followed(row);

            // Eliminating a row fills this one as far to the right as that row goes.
            last = Math.Max(last, path.Highest);
            var first = Math.Max(path.Lowest - reach, 0);
            var rightOfPivots = row == 0 ? 0 : bands[row - 1].RightOfPivots + (bands[row - 1].Last - row + 1);
            bands[row] = new Band { First = first, Last = last, Offset = (int)Size - first, RightOfPivots = rightOfPivots };
            Size += last - first + 1 + StockRow.Lanes;
            var filling = (path.Highest - path.Lowest + 1.0) * rows.AfterCm.Taps;

            // Each entry is also moved twice on its own, into its block and back.
            work += row - first + (last - first) + ((rightOfPivots - bands[first].RightOfPivots + filling) / StockRow.Lanes);
        }

        return work;
    }

    public void Factor(CancellationToken cancellation)
    {
        entries.Reserve((int)Size).AsSpan(0, (int)Size).Clear();
        for (var from = 0; from < count; from += Block)
        {
            var until = Math.Min(from + Block, count);
            for (var row = from; row < until; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                Fill(row);
            }

            var isWide = from - bands[from].First > NarrowBand;
            if (isWide)
            {
                EliminateBlock(from, until);
            }

            for (var row = from; row < until; row++)
            {
                Eliminate(row, isWide ? from : 0);
            }
        }
    }

    /// <summary>x = (I - K)^-1 x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        for (var row = 0; row < count; row++)
        {
            x[row] += Sums.Dot(Entries(row, bands[row].First, row - 1), x[bands[row].First..]);
        }

        for (var row = count - 1; row >= 0; row--)
        {
            x[row] = (x[row] + Sums.Dot(Entries(row, row + 1, bands[row].Last), x[(row + 1)..])) * bands[row].InversePivot;
        }
    }

    /// <summary>x = x (I - K)^-1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> x)
    {
        for (var row = 0; row < count; row++)
        {
            x[row] *= bands[row].InversePivot;
            Sums.AddScaled(x[row], Entries(row, row + 1, bands[row].Last), x[(row + 1)..]);
        }

        for (var row = count - 1; row >= 0; row--)
        {
            Sums.AddScaled(x[row], Entries(row, bands[row].First, row - 1), x[bands[row].First..]);
        }
    }

    public void Dispose()
    {
        entries.Dispose();
        columns.Dispose();
        layout.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Entries(int row, int from, int to) => entries.Items.AsSpan(bands[row].Offset + from, to - from + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int row)
    {
        var path = rows.Followed(row);
        var first = bands[row].First;
        var target = Entries(row, first, bands[row].Last + StockRow.Lanes);
        var mass = failing.From(0);
        var failures = rows.Chain.FailuresOn(rows.Chain.Paths[row]);
        for (var i = 0; i < failures.Length; i++)
        {
            mass[i < path.FailureCount ? failures[i].Level : path.PmLevel] += failures[i].Weight;
        }

        rows.AfterCm.Spread(failing, path.Lowest, path.Highest, target, first);
        rows.AfterPm.AddFrom(path.PmLevel, path.Cycle.Pms, target, first);
        mass[path.Lowest..(path.Highest + 1)].Clear();
        bands[row].Leak = rows.Leak(path);
    }

    /// <summary>Takes all earlier rows out of a block of rows at once. Laid out column by column, the block is one vector high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateBlock(int from, int until)
    {
        var first = from;
        for (var row = from; row < until; row++)
        {
            first = Math.Min(first, bands[row].First);
        }

        var size = (bands[until - 1].Last - first + 1) * Block;
        var block = columns.Reserve(size).AsSpan(0, size);
        block.Clear();
        Transpose(from, until, first, block, back: false);

        Span<double> leaks = stackalloc double[Block];
        for (var column = first; column < from; column++)
        {
            ref var above = ref bands[column];
            var factors = block.Slice((column - first) * Block, Block);
            for (var lane = 0; lane < Block; lane++)
            {
                factors[lane] *= above.InversePivot;
                leaks[lane] += factors[lane] * above.Leak;
            }

            kernel.AddOuter(Entries(column, column + 1, above.Last), factors, block[((column - first + 1) * Block)..]);
        }

        Transpose(from, until, first, block, back: true);
        for (var row = from; row < until; row++)
        {
            bands[row].Leak += leaks[row - from];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int from, int until, int first, Span<double> block, bool back)
    {
        for (var row = from; row < until; row++)
        {
            var place = ((bands[row].First - first) * Block) + row - from;
            foreach (ref var entry in Entries(row, bands[row].First, bands[row].Last))
            {
                (back ? ref entry : ref block[place]) = back ? block[place] : entry;
                place += Block;
            }
        }
    }

    /// <summary>Takes the earlier rows from <paramref name="firstLeft"/> on out of a row, and finds its pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int row, int firstLeft)
    {
        var all = entries.Items;
        ref var band = ref bands[row];
        for (var column = Math.Max(band.First, firstLeft); column < row; column++)
        {
            ref var above = ref bands[column];
            all[band.Offset + column] *= above.InversePivot;
            var factor = all[band.Offset + column];
            band.Leak += factor * above.Leak;
            if (above.Last > column && factor != 0)
            {
                // Every row is followed by a vector of zeros, so running past its end adds nothing.
                kernel.AddScaled(factor, all.AsSpan(above.Offset + column + 1), all.AsSpan(band.Offset + column + 1), above.Last - column);
            }
        }

        band.InversePivot = 1 / (band.Leak + Sums.Total(Entries(row, row + 1, band.Last)));
    }

    private struct Band
    {
        public int First;
        public int Last;

        // Where column 0 of the row would be stored.
        public int Offset;

        // Entries to the right of the pivots of all rows before this one.
        public long RightOfPivots;
        public double Leak;
        public double InversePivot;
    }
}
