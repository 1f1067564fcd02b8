using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>Sums along a row. Unlike a <see cref="Kernel"/>, their last bits depend on the width of the processor's vectors.</summary>
internal static class Sums
{
    /// <summary>The sum of products over the length of <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(x);
        var right = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        var i = 0;
        for (; i + 1 < left.Length; i += 2)
        {
            even = Vector.MultiplyAddEstimate(left[i], right[i], even);
            odd = Vector.MultiplyAddEstimate(left[i + 1], right[i + 1], odd);
        }

        var sum = Vector.Sum(even + odd);
        for (i *= Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Total(ReadOnlySpan<double> x)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(x);
        var lanes = Vector<double>.Zero;
        foreach (var vector in vectors)
        {
            lanes += vector;
        }

        var sum = Vector.Sum(lanes);
        foreach (var value in x[(vectors.Length * Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>target += factor * source, touching nothing past the length of <paramref name="source"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target)
    {
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target[..source.Length]);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += factor * from[i];
        }

        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The greatest |x - y| / (floor + slope * |x|).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LargestChange(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double floor, double slope)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(x);
        var right = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        var lanes = Vector<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            var scale = new Vector<double>(floor) + (slope * Vector.Abs(left[i]));
            lanes = Vector.Max(lanes, Vector.Abs(left[i] - right[i]) / scale);
        }

        var largest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        for (var i = left.Length * Vector<double>.Count; i < x.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(x[i] - y[i]) / (floor + (slope * Math.Abs(x[i]))));
        }

        return largest;
    }
}
