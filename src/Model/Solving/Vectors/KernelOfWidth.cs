using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>The one implementation of <see cref="Kernel"/>, which the JIT compiles once for each vector width.</summary>
internal sealed class Kernel<TVector, TLanes> : Kernel
    where TVector : struct
    where TLanes : struct, ILanes<TVector>
{
    // Unoptimised first-tier code would call a method for every vector operation.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    [MethodImpl(Hot)]
    public override void StepAge(
        AgeRows rows, in AgeStep step, ReadOnlySpan<double> options, ReadOnlySpan<double> windows, Taps taps, Span<double> younger)
    {
        var count = step.Until;
        ref var period = ref Start(rows.Period.From(0), count);
        ref var stop = ref Start(rows.Stop.From(0), count);
        ref var failed = ref Start(rows.Failed.From(0), count);
        ref var values = ref Start(rows.Values.From(0), count);
        ref var option = ref Start(options, count, step.MostLots);
        ref var window = ref Start(windows, count, taps.Last);
        ref var next = ref Start(younger, count);
        var failure = TLanes.All(step.Arrival.Fails);
        var survival = TLanes.All(step.Arrival.Survives);
        nint choosesFrom = step.ChoosesFrom;
        nint idlesFrom = step.IdlesFrom;
        nint most = step.MostLots;
        for (nint i = step.From; i < count; i += TLanes.Count)
        {
            var best = i >= idlesFrom ? TLanes.Load(ref option, i)
                : i >= choosesFrom ? Least(ref Unsafe.Add(ref window, i), taps)
                : TLanes.Load(ref option, i + most);
            var value = TLanes.Min(TLanes.Add(TLanes.Load(ref period, i), best), TLanes.Load(ref stop, i));
            TLanes.Store(value, ref values, i);
            TLanes.Store(TLanes.MultiplyAdd(survival, value, TLanes.Multiply(failure, TLanes.Load(ref failed, i))), ref next, i);
        }
    }

    [MethodImpl(Hot)]
    public override void FollowPaths(AgeRows rows, ReadOnlySpan<AgeOutcomes> arrivals, int from, int climb, Span<double> ahead)
    {
        var reach = arrivals.Length * climb;
        ref var period = ref Start(rows.Period.From(from), PathLevels, reach);
        ref var stop = ref Start(rows.Stop.From(from), PathLevels, reach);
        ref var failed = ref Start(rows.Failed.From(from), PathLevels, reach);
        ref var row = ref Start(ahead, PathLevels);
        nint lanes = TLanes.Count;
        for (nint i = 0; i < PathLevels; i += 4 * lanes)
        {
            var level = i + reach;
            var a = TLanes.Load(ref row, i);
            var b = TLanes.Load(ref row, i + lanes);
            var c = TLanes.Load(ref row, i + (2 * lanes));
            var d = TLanes.Load(ref row, i + (3 * lanes));
            for (var step = arrivals.Length - 1; step >= 0; step--)
            {
                level -= climb;
                ref var cost = ref Unsafe.Add(ref period, level);
                ref var stopped = ref Unsafe.Add(ref stop, level);
                ref var broken = ref Unsafe.Add(ref failed, level);
                var failure = TLanes.All(arrivals[step].Fails);
                var survival = TLanes.All(arrivals[step].Survives);
                a = Younger(a, ref cost, ref stopped, ref broken, 0, failure, survival);
                b = Younger(b, ref cost, ref stopped, ref broken, TLanes.Count, failure, survival);
                c = Younger(c, ref cost, ref stopped, ref broken, 2 * TLanes.Count, failure, survival);
                d = Younger(d, ref cost, ref stopped, ref broken, 3 * TLanes.Count, failure, survival);
            }

            TLanes.Store(a, ref row, i);
            TLanes.Store(b, ref row, i + lanes);
            TLanes.Store(c, ref row, i + (2 * lanes));
            TLanes.Store(d, ref row, i + (3 * lanes));
        }
    }

    [MethodImpl(Hot)]
    public override void WindowMinimum(ReadOnlySpan<double> source, Taps taps, Span<double> target, int count)
    {
        ref var from = ref Start(source, count, taps.Last);
        ref var to = ref Start(target, count);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Store(Least(ref Unsafe.Add(ref from, i), taps), ref to, i);
        }
    }

    [MethodImpl(Hot)]
    public override void ChooseActions(AgeRows rows, Range levels, ReadOnlySpan<double> ahead, Range lots, double slack, Span<int> actions)
    {
        var count = levels.End.Value;
        nint fewest = lots.Start.Value;
        nint most = lots.End.Value;
        ref var period = ref Start(rows.Period.From(0), count);
        ref var values = ref Start(rows.Values.From(0), count);
        ref var window = ref Start(ahead, count, lots.End.Value);
        ref var chosen = ref Start<int>(actions, count);
        var widen = TLanes.All(slack);
        for (nint i = levels.Start.Value; i < count; i += TLanes.Count)
        {
            var cost = TLanes.Load(ref period, i);
            var limit = TLanes.Multiply(TLanes.Load(ref values, i), widen);
            var action = TLanes.AllIntegers(ActionTable.Pm);
            for (var u = most; u >= fewest; u--)
            {
                action = TLanes.WhereAtMost(TLanes.Add(cost, TLanes.Load(ref window, i + u)), limit, TLanes.AllIntegers(u), action);
            }

            TLanes.StoreIntegers(action, ref chosen, i);
        }
    }

    [MethodImpl(Hot)]
    public override void Correlate(ReadOnlySpan<double> weights, ReadOnlySpan<double> source, int stride, Span<double> target, int count)
    {
        ref var from = ref Start(source, count, Math.Max(weights.Length - 1, 0) * stride);
        ref var to = ref Start(target, count);
        var i = (nint)0;
        var lanes = (nint)TLanes.Count;

        // Eight sums at a time keep both adders busy, where one would wait for its own last result.
        for (; i + (7 * lanes) < count; i += 8 * lanes)
        {
            TVector a = TLanes.All(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
            ref var tap = ref Unsafe.Add(ref from, i);
            foreach (var weight in weights)
            {
                var factor = TLanes.All(weight);
                a = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 0), a);
                b = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, TLanes.Count), b);
                c = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 2 * TLanes.Count), c);
                d = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 3 * TLanes.Count), d);
                e = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 4 * TLanes.Count), e);
                f = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 5 * TLanes.Count), f);
                g = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 6 * TLanes.Count), g);
                h = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, 7 * TLanes.Count), h);
                tap = ref Unsafe.Add(ref tap, stride);
            }

            TLanes.Store(a, ref to, i);
            TLanes.Store(b, ref to, i + lanes);
            TLanes.Store(c, ref to, i + (2 * lanes));
            TLanes.Store(d, ref to, i + (3 * lanes));
            TLanes.Store(e, ref to, i + (4 * lanes));
            TLanes.Store(f, ref to, i + (5 * lanes));
            TLanes.Store(g, ref to, i + (6 * lanes));
            TLanes.Store(h, ref to, i + (7 * lanes));
        }

        // Four sums take no longer than one, so where fewer vectors are left the last is summed more than once.
        var last = (count - 1) / lanes * lanes;
        for (; i < count; i += 4 * lanes)
        {
            TVector a = TLanes.All(0), b = a, c = a, d = a;
            var second = Math.Min(i + lanes, last);
            var third = Math.Min(i + (2 * lanes), last);
            var fourth = Math.Min(i + (3 * lanes), last);
            ref var tap = ref from;
            foreach (var weight in weights)
            {
                var factor = TLanes.All(weight);
                a = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, i), a);
                b = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, second), b);
                c = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, third), c);
                d = TLanes.MultiplyAdd(factor, TLanes.Load(ref tap, fourth), d);
                tap = ref Unsafe.Add(ref tap, stride);
            }

            TLanes.Store(a, ref to, i);
            TLanes.Store(b, ref to, second);
            TLanes.Store(c, ref to, third);
            TLanes.Store(d, ref to, fourth);
        }
    }

    [MethodImpl(Hot)]
    public override void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target, int count)
    {
        ref var from = ref Start(source, count);
        ref var to = ref Start(target, count);
        var scale = TLanes.All(factor);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(scale, TLanes.Load(ref from, i), TLanes.Load(ref to, i)), ref to, i);
        }
    }

    [MethodImpl(Hot)]
    public override void AddOuter(ReadOnlySpan<double> weights, ReadOnlySpan<double> factors, Span<double> target)
    {
        ref var from = ref Start(factors, StockRow.Lanes);
        ref var to = ref Start(target, weights.Length * StockRow.Lanes);
        for (nint lane = 0; lane < StockRow.Lanes; lane += TLanes.Count)
        {
            var factor = TLanes.Load(ref from, lane);
            var i = lane;
            foreach (var weight in weights)
            {
                TLanes.Store(TLanes.MultiplyAdd(factor, TLanes.All(weight), TLanes.Load(ref to, i)), ref to, i);
                i += StockRow.Lanes;
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Blend(
        double constant, double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y, Span<double> target, int count)
    {
        ref var first = ref Start(x, count);
        ref var second = ref Start(y, count);
        ref var to = ref Start(target, count);
        var offset = TLanes.All(constant);
        var firstShare = TLanes.All(a);
        var secondShare = TLanes.All(b);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            var sum = TLanes.MultiplyAdd(secondShare, TLanes.Load(ref second, i), offset);
            TLanes.Store(TLanes.MultiplyAdd(firstShare, TLanes.Load(ref first, i), sum), ref to, i);
        }
    }

    [MethodImpl(Hot)]
    public override void Choose(in Choices choices, Tie tie, Span<double> values, Span<int> actions, int count)
    {
        nint stride = choices.Stride;
        nint most = choices.MostLots;
        ref var period = ref Start(choices.Period, count);
        ref var idle = ref Start(choices.Idle, count);
        ref var making = ref Start(choices.Making, count, choices.MostLots * choices.Stride);
        ref var stop = ref Start(choices.Stop, count);
        ref var value = ref Start(values, count);
        ref var chosen = ref Start<int>(actions, count);
        var absolute = TLanes.All(tie.Absolute);
        var above = TLanes.All(1 + tie.Relative);
        var below = TLanes.All(1 - tie.Relative);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            var cost = TLanes.Load(ref period, i);
            var resting = TLanes.Load(ref idle, i);
            var least = resting;
            for (nint u = 1; u <= most; u++)
            {
                least = TLanes.Min(least, TLanes.Load(ref making, i + (u * stride)));
            }

            var best = TLanes.Min(TLanes.Add(cost, least), TLanes.Load(ref stop, i));
            var limit = TLanes.Max(TLanes.MultiplyAdd(above, best, absolute), TLanes.MultiplyAdd(below, best, absolute));
            var action = TLanes.AllIntegers(ActionTable.Pm);
            for (var u = most; u > 0; u--)
            {
                var run = TLanes.Add(cost, TLanes.Load(ref making, i + (u * stride)));
                action = TLanes.WhereAtMost(run, limit, TLanes.AllIntegers(u), action);
            }

            TLanes.StoreIntegers(TLanes.WhereAtMost(TLanes.Add(cost, resting), limit, TLanes.AllIntegers(0), action), ref chosen, i);
            TLanes.Store(best, ref value, i);
        }
    }

    [MethodImpl(Hot)]
    public override void RaisePeaks(StockRow numerators, StockRow denominators, StockRow peaks)
    {
        var count = peaks.Length;
        ref var above = ref Start(numerators.From(0), count);
        ref var below = ref Start(denominators.From(0), count);
        ref var peak = ref Start(peaks.From(0), count);
        var tiny = TLanes.All(Accuracy.TiniestCost);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            var ratio = TLanes.Divide(TLanes.Load(ref above, i), TLanes.Max(TLanes.Load(ref below, i), tiny));
            TLanes.Store(TLanes.Max(ratio, TLanes.Load(ref peak, i)), ref peak, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Younger(
        TVector ahead, ref double period, ref double stop, ref double failed, nint i, TVector failure, TVector survival)
    {
        var value = TLanes.Min(TLanes.Add(TLanes.Load(ref period, i), ahead), TLanes.Load(ref stop, i));
        return TLanes.MultiplyAdd(survival, value, TLanes.Multiply(failure, TLanes.Load(ref failed, i)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Least(ref double window, Taps taps) => TLanes.Min(
        TLanes.Min(TLanes.Load(ref window, 0), TLanes.Load(ref window, taps.Second)),
        TLanes.Min(TLanes.Load(ref window, taps.Third), TLanes.Load(ref window, taps.Last)));

    /// <summary>The one bounds check of a loop over <paramref name="count"/> entries that looks <paramref name="reach"/> further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Start<T>(ReadOnlySpan<T> row, int count, int reach = 0) =>
        ref MemoryMarshal.GetReference(row[..(StockRow.Padded(count) + reach)]);
}
