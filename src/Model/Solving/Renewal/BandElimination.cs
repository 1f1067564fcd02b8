using System.Runtime.CompilerServices;

namespace PmProd.Model;

/// <summary>
/// Factors I - K exactly, keeping only the band that a cycle can reach. Each pivot is the sum of what leaves its row, as in
/// Grassmann, Taksar and Heyman (1985), so nothing is ever subtracted and no digit is lost however close the discount is to 1.
/// </summary>
internal sealed class BandElimination(RenewalChain chain) : IDisposable
{
    private readonly Pooled<double> entries = new(8192);
    private readonly Band[] bands = new Band[chain.Grid.Levels.Count];
    private readonly StockRow failing = new(chain.Grid.Levels.Count, after: 2 * chain.Grid.AfterCm.Most);

    /// <summary>Entries in the band.</summary>
    public long Size { get; private set; }

    /// <summary>Lays out the band of the chain's present policy, and returns about how many vector steps factoring it takes.</summary>
    public double Plan()
    {
        var reach = Math.Max(chain.Grid.AfterPm.Reach, chain.Grid.AfterCm.Reach);
        var paths = chain.Paths;
        var (last, work) = (0, 0.0);
        Size = 0;
        for (var row = 0; row < paths.Length; row++)
        {
            // Eliminating a row fills this one as far to the right as that row goes.
            last = Math.Max(last, paths[row].Highest);
            var first = Math.Max(paths[row].Lowest - reach, 0);
            var rightOfPivots = row == 0 ? 0 : bands[row - 1].RightOfPivots + (bands[row - 1].Last - row + 1);
            bands[row] = new Band { First = first, Last = last, Offset = (int)Size - first, RightOfPivots = rightOfPivots };
            Size += last - first + 1 + StockRow.Lanes;
            var filling = (paths[row].Highest - paths[row].Lowest + 1.0) * chain.Grid.AfterCm.Taps;
            work += row - first + ((rightOfPivots - bands[first].RightOfPivots + filling) / StockRow.Lanes);
        }

        return work;
    }

    public void Factor(CancellationToken cancellation)
    {
        entries.Reserve((int)Size).AsSpan(0, (int)Size).Clear();
        for (var row = 0; row < chain.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(row, cancellation);
            Eliminate(row);
        }
    }

    /// <summary>x = (I - K)^-1 x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        for (var row = 0; row < chain.Count; row++)
        {
            x[row] += Dot(Entries(row, bands[row].First, row - 1), x[bands[row].First..]);
        }

        for (var row = chain.Count - 1; row >= 0; row--)
        {
            x[row] = (x[row] + Dot(Entries(row, row + 1, bands[row].Last), x[(row + 1)..])) * bands[row].InversePivot;
        }
    }

    /// <summary>x = x (I - K)^-1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> x)
    {
        for (var row = 0; row < chain.Count; row++)
        {
            x[row] *= bands[row].InversePivot;
            AddScaled(x[row], Entries(row, row + 1, bands[row].Last), x[(row + 1)..]);
        }

        for (var row = chain.Count - 1; row >= 0; row--)
        {
            AddScaled(x[row], Entries(row, bands[row].First, row - 1), x[bands[row].First..]);
        }
    }

    public void Dispose() => entries.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target)
    {
        for (var i = 0; factor != 0 && i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Entries(int row, int from, int to) => entries.Items.AsSpan(bands[row].Offset + from, to - from + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int row, CancellationToken cancellation)
    {
        ref readonly var path = ref chain.Paths[row];
        var first = bands[row].First;
        var target = Entries(row, first, bands[row].Last + StockRow.Lanes);
        var mass = failing.From(0);
        foreach (var (level, weight) in chain.FailuresOn(path))
        {
            mass[level] += weight;
        }

        chain.Grid.AfterCm.Spread(failing, path.Lowest, path.Highest, target, first, cancellation);
        chain.Grid.AfterPm.AddFrom(path.PmLevel, path.Cycle.Pms, target, first);
        mass[path.Lowest..(path.Highest + 1)].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int row)
    {
        var (all, kernel) = (entries.Items, chain.Grid.Plant.Kernel);
        ref var band = ref bands[row];
        var leak = chain.Leak(chain.Paths[row]);
        for (var column = band.First; column < row; column++)
        {
            ref var above = ref bands[column];
            var factor = all[band.Offset + column] *= above.InversePivot;
            leak += factor * above.Leak;
            if (above.Last > column && factor != 0)
            {
                // Every row is followed by a vector of zeros, so running past its end adds nothing.
                kernel.AddScaled(factor, all.AsSpan(above.Offset + column + 1), all.AsSpan(band.Offset + column + 1), above.Last - column);
            }
        }

        var leaving = leak;
        foreach (var entry in Entries(row, row + 1, band.Last))
        {
            leaving += entry;
        }

        (band.Leak, band.InversePivot) = (leak, 1 / leaving);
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
