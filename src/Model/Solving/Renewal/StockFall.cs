using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>A weighted number of periods in which demand draws the stock down and nothing is made. Stock stops at level 0.</summary>
internal sealed class StockFall
{
    private const int Stretch = 8 * StockRow.Lanes;

    private readonly Kernel kernel;
    private readonly int demand;
    private readonly CancellationToken cancellation;

    // Only the weights that can leave the stock above level 0, from the first that is not zero; and the same in reverse.
    private readonly double[] weights;
    private readonly double[] reversed;

    // For each level, the weight of ending at level 0.
    private readonly StockRow toBottom;
    private readonly StockRow shifted;

    /// <param name="model">The machine.</param>
    /// <param name="byPeriods">The weight of 0, 1, 2, ... periods.</param>
    /// <param name="levels">How many stock levels there are.</param>
    /// <param name="cancellation">Ends a long convolution.</param>
    public StockFall(RenewalModel model, double[] byPeriods, int levels, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        kernel = model.Kernel;
        demand = model.Demand;
        var last = Math.Min(byPeriods.Length - 1, (levels - 1) / demand);
        var first = byPeriods.AsSpan(0, last).IndexOfAnyExcept(0.0) is >= 0 and var found ? found : last;
        Least = first * demand;
        Most = last * demand;
        weights = byPeriods[first..(last + 1)];
        reversed = byPeriods[first..(last + 1)];
        Array.Reverse(reversed);
        Reach = (int)Math.Min((byPeriods.Length - 1L) * demand, levels);

        toBottom = new StockRow(levels);
        shifted = new StockRow(levels, before: Most);
        var periods = byPeriods.Length - 1;
        var tail = 0.0;
        for (var level = Math.Min(Reach, levels - 1); level >= 0; level--)
        {
            for (; (long)periods * demand >= level; periods--)
            {
                tail += byPeriods[periods];
            }

            toBottom[level] = tail;
        }
    }

    /// <summary>The fewest levels that the stock can fall.</summary>
    public int Least { get; }

    /// <summary>The most levels that the stock can fall.</summary>
    public int Reach { get; }

    /// <summary>The room that <see cref="Spread"/> needs after its source.</summary>
    public int Most { get; }

    public int Taps => weights.Length;

    /// <summary>For each level, the weighted sum of <paramref name="values"/> at the levels that the stock falls to.</summary>
    public void Expect(StockRow values, StockRow target)
    {
        values.Span[1..].CopyTo(shifted.From(1));
        kernel.Correlate(reversed, shifted.From(-Most), demand, target.From(0), values.Length, cancellation);
        kernel.AddScaled(values[0], toBottom.From(0), target.From(0), Math.Min(Reach + 1, values.Length));
    }

    /// <summary>Brings a result of <see cref="Expect"/> up to date with a change in the values, down to the block below it.</summary>
    public void Revise(in BlockChange change, StockRow expected)
    {
        var (from, changes, assumed, further) = change;
        var above = expected.Length - from;
        for (var (tap, fall) = (0, Least); tap < weights.Length && fall < above; tap++, fall += demand)
        {
            kernel.AddScaled(weights[tap], changes.From(0), expected.From(from + fall), Math.Min(changes.Length, above - fall));
        }

        kernel.AddScaled(further, toBottom.From(1), expected.From(from), Math.Min(Reach, above - 1));
        foreach (ref var value in expected.Span[Math.Max(from - changes.Length, 0)..from])
        {
            value += (assumed + further) * toBottom[0];
        }
    }

    /// <summary>
    /// Where the <paramref name="mass"/> on levels <paramref name="low"/> to <paramref name="high"/> ends up; it must be 0 elsewhere.
    /// The target's first entry is level <paramref name="origin"/>. Whole vectors of it are written.
    /// </summary>
    public void Spread(StockRow mass, int low, int high, Span<double> target, int origin)
    {
        for (var from = Math.Max(low - Most, 0); from <= high - Least; from += Stretch)
        {
            // Under a long downtime, most weights lead to a stretch of the target from levels that hold no mass.
            var count = Math.Min(Stretch, high - Least - from + 1);
            var (first, last) = weights.Length < Stretch
                ? (0, weights.Length - 1)
                : (Math.Max(low - Least - from - count, 0) / demand, Math.Min((high - Least - from) / demand, weights.Length - 1));
            var source = mass.From(from + Least + (first * demand));
            kernel.Correlate(weights.AsSpan(first..(last + 1)), source, demand, target[(from - origin)..], count);
            cancellation.ThrowIfCancellationRequested();
        }

        if (low <= Reach)
        {
            var atBottom = 0.0;
            for (var level = low; level <= Math.Min(high, Reach); level++)
            {
                atBottom += mass[level] * toBottom[level];
            }

            target[0] = atBottom;
        }
    }

    /// <summary>Adds where a mass on one level ends up, to a target whose first entry is level <paramref name="origin"/>.</summary>
    public void AddFrom(int level, double mass, Span<double> target, int origin)
    {
        for (var (tap, to) = (0, level - Least); tap < weights.Length && to > 0; tap++, to -= demand)
        {
            target[to - origin] += mass * weights[tap];
        }

        if (level <= Reach)
        {
            target[0] += mass * toBottom[level];
        }
    }
}

/// <summary>One of a series of changes to a row of values, which goes down it block by block.</summary>
/// <param name="From">The block's lowest level.</param>
/// <param name="Changes">What its levels gain.</param>
/// <param name="Assumed">What they, and all below, have gained from the changes before.</param>
/// <param name="Further">What all below gain now.</param>
internal readonly record struct BlockChange(int From, StockRow Changes, double Assumed, double Further);
