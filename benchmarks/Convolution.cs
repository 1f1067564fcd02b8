using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Benchmarks;

/// <summary>
/// The kernel that takes expectations over demand and stops, beside the processor's peak. An operation is one multiply-add.
/// </summary>
public class Convolution
{
    // As in the speed case "random demand".
    private const int DemandWeights = 29;
    private const int DemandLevels = 141;

    // As in a repair on fine lots.
    private const int StopWeights = 800;
    private const int StopLevels = 4_000;

    private const int PeakProducts = 96_000;

    private readonly double[] weights = [.. Enumerable.Repeat(1.0 / StopWeights, StopWeights)];
    private readonly double[] source = [.. Enumerable.Repeat(1.0, StockRow.Padded(StopLevels) + StopWeights)];
    private readonly double[] target = new double[StockRow.Padded(StopLevels)];

    [Benchmark(OperationsPerInvoke = DemandWeights * DemandLevels)]
    public void ShortRow() => Kernel.Widest.Correlate(weights.AsSpan(0, DemandWeights), source, 1, target, DemandLevels);

    [Benchmark(OperationsPerInvoke = StopWeights * StopLevels)]
    public void LongRow() => Kernel.Widest.Correlate(weights, source, 1, target, StopLevels);

    [Benchmark(OperationsPerInvoke = PeakProducts)]
    public void ProcessorPeak()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            MultiplyAndAdd<Vector512<double>, Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            MultiplyAndAdd<Vector256<double>, Lanes256>();
        }
        else
        {
            MultiplyAndAdd<Vector128<double>, Lanes128>();
        }
    }

    // Twelve sums in registers, none of which waits for memory or for another. They start apart, so the JIT cannot merge them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyAndAdd<TVector, TLanes>()
        where TVector : struct
        where TLanes : struct, ILanes<TVector>
    {
        var x = TLanes.All(weights[0]);
        TVector a = TLanes.All(1), b = TLanes.All(2), c = TLanes.All(3), d = TLanes.All(4), e = TLanes.All(5), f = TLanes.All(6);
        TVector g = TLanes.All(7), h = TLanes.All(8), i = TLanes.All(9), j = TLanes.All(10), k = TLanes.All(11), l = TLanes.All(12);
        for (var done = 0; done < PeakProducts; done += 12 * TLanes.Count)
        {
            a = TLanes.MultiplyAdd(x, x, a);
            b = TLanes.MultiplyAdd(x, x, b);
            c = TLanes.MultiplyAdd(x, x, c);
            d = TLanes.MultiplyAdd(x, x, d);
            e = TLanes.MultiplyAdd(x, x, e);
            f = TLanes.MultiplyAdd(x, x, f);
            g = TLanes.MultiplyAdd(x, x, g);
            h = TLanes.MultiplyAdd(x, x, h);
            i = TLanes.MultiplyAdd(x, x, i);
            j = TLanes.MultiplyAdd(x, x, j);
            k = TLanes.MultiplyAdd(x, x, k);
            l = TLanes.MultiplyAdd(x, x, l);
        }

        // Using every sum keeps the JIT from dropping one.
        var first = TLanes.MultiplyAdd(TLanes.MultiplyAdd(a, b, c), TLanes.MultiplyAdd(d, e, f), g);
        var second = TLanes.MultiplyAdd(TLanes.MultiplyAdd(h, i, j), k, l);
        TLanes.Store(TLanes.MultiplyAdd(first, x, second), ref target[0], 0);
    }
}
