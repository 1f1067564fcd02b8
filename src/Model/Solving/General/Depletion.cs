using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// A weighted fall of the stock by demand, over one period or a whole stop. The stock stays within its range: it starts from a
/// level that may lie above the top, and whatever is still above it afterwards, or below the bottom, ends there.
/// </summary>
internal sealed class Depletion
{
    private readonly SweepRoom sweepRoom;
    private readonly StockRow scratch;
    private readonly int levels;

    // The weights of falling by least, least + stride, ... most levels, and the same in reverse.
    private readonly double[] weights;
    private readonly double[] reversed;
    private readonly int least;
    private readonly int stride;
    private readonly int most;

    /// <param name="sweepRoom">Depletions that are used on one thread can share it.</param>
    /// <param name="first">The fall that the first weight is for.</param>
    /// <param name="byFall">The weights of that fall, one level more, and so on. Not all are 0.</param>
    public Depletion(SweepRoom sweepRoom, int first, ReadOnlySpan<double> byFall)
    {
        this.sweepRoom = sweepRoom;
        scratch = sweepRoom.Row;
        levels = scratch.Length;
        var skipped = byFall.IndexOfAnyExcept(0.0);
        byFall = byFall[skipped..(byFall.LastIndexOfAnyExcept(0.0) + 1)];
        least = first + skipped;
        most = least + byFall.Length - 1;
        stride = CommonStep(byFall);
        weights = new double[((byFall.Length - 1) / stride) + 1];
        for (var tap = 0; tap < weights.Length; tap++)
        {
            weights[tap] = byFall[tap * stride];
        }

        reversed = [.. weights];
        Array.Reverse(reversed);
    }

    /// <summary>The weight of not falling at all.</summary>
    public double Stays => WeightOf(0);

    /// <summary>The deepest fall.</summary>
    public int Most => most;

    // A closed plant has no demand, and half a calendar can be closed.
    private bool IsNone => most == 0;

    // For each level, the weight of ending at the bottom.
    private double[] ToBottom => field ??= FindToBottom();

    public double WeightOf(int fall) =>
        fall >= least && fall <= most && (fall - least) % stride == 0 ? weights[(fall - least) / stride] : 0;

    /// <summary>As <see cref="Expect"/>, for values that start <see cref="Most"/> levels below the target's first.</summary>
    public void ExpectWithin(ReadOnlySpan<double> values, Span<double> target, int count) =>
        sweepRoom.Kernel.Correlate(reversed, values, stride, target, count, sweepRoom.Cancellation);

    /// <summary>For each of the first <paramref name="count"/> levels, the weighted sum of the values where the stock ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect(ReadOnlySpan<double> values, Span<double> target, int count)
    {
        if (IsNone)
        {
            sweepRoom.Kernel.Blend(0, weights[0], values, 0, values, target, levels);
            target[levels..count].Fill(target[levels - 1]);
            return;
        }

        var padded = scratch.From(-most);
        padded[..most].Fill(values[0]);
        values[..levels].CopyTo(padded[most..]);
        padded.Slice(most + levels, count - levels).Fill(values[levels - 1]);
        ExpectWithin(padded, target, count);
    }

    /// <summary>Adds to the target where the mass on the first <paramref name="count"/> levels ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<double> mass, int count, Span<double> target)
    {
        if (IsNone)
        {
            Sums.AddScaled(weights[0], mass[..levels], target);
            target[levels - 1] += weights[0] * Sums.Total(mass[levels..count]);
            return;
        }

        var padded = scratch.From(0);
        mass[..count].CopyTo(padded);
        padded.Slice(count, most + StockRow.Lanes).Clear();

        // Each entry reads only those from itself on, so the sums can replace the mass.
        sweepRoom.Kernel.Correlate(weights, padded[least..], stride, padded, count, sweepRoom.Cancellation);
        padded[0] = Sums.Dot(ToBottom.AsSpan(0, Math.Min(ToBottom.Length, count)), mass);
        padded[levels - 1] += Sums.Total(padded[levels..count]);
        padded.Slice(levels, StockRow.Lanes).Clear();
        sweepRoom.Kernel.AddScaled(1, padded, target, levels);
    }

    /// <summary>
    /// One entry of <see cref="Expect"/>. The nearest levels are read last, because the caller has only just written them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExpectAt(ReadOnlySpan<double> values, int level)
    {
        if (level > most)
        {
            return Gather(reversed, values.Slice(level - most, most - least + 1), stride);
        }

        var above = level > least ? ((level - least - 1) / stride) + 1 : 0;
        var rest = above == 0
            ? 0
            : Gather(reversed.AsSpan(reversed.Length - above), values[(level - least - ((above - 1) * stride))..], stride);
        return (ToBottom[level] * values[0]) + rest;
    }

    /// <summary>One entry of <see cref="Spread"/>, for mass that lies within the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SpreadAt(ReadOnlySpan<double> mass, int level)
    {
        if (level == 0)
        {
            return Sums.Dot(ToBottom.AsSpan(0, Math.Min(ToBottom.Length, levels)), mass);
        }

        var sum = 0.0;
        var room = levels - 1 - level - least;
        for (var tap = room >= most - least ? weights.Length - 1 : room < 0 ? -1 : room / stride; tap >= 0; tap--)
        {
            sum = double.MultiplyAddEstimate(weights[tap], mass[level + least + (tap * stride)], sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gather(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, int stride)
    {
        // A vector load waits for any recent store that it overlaps, so the last few are read one by one.
        const int Recent = 3;
        var tap = 0;
        var sum = 0.0;
        if (stride == 1 && weights.Length >= Vector<double>.Count + Recent)
        {
            ref var weight = ref MemoryMarshal.GetReference(weights);
            ref var value = ref MemoryMarshal.GetReference(values[..weights.Length]);
            var lanes = Vector<double>.Zero;
            for (; tap + Vector<double>.Count + Recent <= weights.Length; tap += Vector<double>.Count)
            {
                lanes = Vector.MultiplyAddEstimate(
                    Vector.LoadUnsafe(ref weight, (nuint)tap), Vector.LoadUnsafe(ref value, (nuint)tap), lanes);
            }

            sum = Vector.Sum(lanes);
        }

        for (; tap < weights.Length; tap++)
        {
            sum = double.MultiplyAddEstimate(weights[tap], values[tap * stride], sum);
        }

        return sum;
    }

    /// <summary>A constant demand falls in multiples of itself, and the levels between need no taps.</summary>
    private static int CommonStep(ReadOnlySpan<double> byFall)
    {
        var step = 0L;
        for (var fall = 1; fall < byFall.Length && step != 1; fall++)
        {
            step = byFall[fall] == 0 ? step : MathNet.Numerics.Euclid.GreatestCommonDivisor(step, fall);
        }

        return (int)Math.Max(step, 1);
    }

    private double[] FindToBottom()
    {
        var toBottom = new double[most + 1];
        var sum = 0.0;
        for (var level = most; level >= 0; level--)
        {
            sum += WeightOf(level);
            toBottom[level] = sum;
        }

        return toBottom;
    }
}

/// <summary>What the depletions of one state space work with.</summary>
/// <param name="Kernel">The vector width to use.</param>
/// <param name="Row">As long as the stock range, with room for the deepest fall on both sides, and for production above.</param>
/// <param name="Cancellation">Ends a long convolution.</param>
internal sealed record SweepRoom(Kernel Kernel, StockRow Row, CancellationToken Cancellation);
