using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Weights over how far the stock falls, while they are being built up. Every fall from <c>deepest</c> on reaches the bottom from any
/// level, so those are held as one number.
/// </summary>
internal sealed class Falls(int deepest)
{
    // Weights this small a share of a certainty are dropped from either end.
    private const double Negligible = 1e-17;

    private double[] weights = [];
    private int first;
    private int count;
    private double toBottom;

    public bool IsEmpty => count == 0 && toBottom == 0;

    private Span<double> Weights => weights.AsSpan(0, count);

    public static Falls None(int deepest) => Of(LotDemand.Constant(0), 1, deepest);

    public static Falls Of(LotDemand demand, double weight, int deepest)
    {
        var falls = new Falls(deepest)
        {
            weights = [.. demand.Chances.Select(chance => chance * weight)],
            first = demand.Least,
            count = demand.Chances.Length,
        };
        falls.Trim(0);
        return falls;
    }

    /// <summary>Adds a period's demand to a fall whose weights are chances. Those too small to matter at this weight are dropped.</summary>
    public void Deepen(LotDemand demand, double weight, Kernel kernel)
    {
        var taps = demand.Chances.Length;
        if (count > 0 && taps > 1)
        {
            var padded = new double[count + (2 * taps) + StockRow.Lanes];
            Weights.CopyTo(padded.AsSpan(taps - 1));
            count += taps - 1;
            kernel.Correlate([.. Enumerable.Reverse(demand.Chances)], padded, 1, padded, count);
            weights = padded;
        }

        first = (int)Math.Min((long)first + demand.Least, deepest);
        Trim(Negligible / weight);
    }

    public void Add(double weight, Falls other)
    {
        toBottom += weight * other.toBottom;
        if (weight == 0 || other.count == 0)
        {
            return;
        }

        Cover(other.first, other.first + other.count);
        var target = weights.AsSpan(other.first - first, other.count);
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += weight * other.weights[i];
        }
    }

    public Depletion ToDepletion(SweepRoom sweepRoom)
    {
        if (toBottom == 0 && count > 0)
        {
            return new Depletion(sweepRoom, first, Weights);
        }

        // Any fall from the deepest on will do, so take one that keeps the step between the others.
        var second = count == 0 ? -1 : Weights[1..].IndexOfAnyExcept(0.0) + 1;
        var start = count == 0 ? deepest : first;
        var step = second > 0 && second <= deepest / 2 ? second : 1;
        var byFall = new double[((deepest - start + step - 1) / step * step) + 1];
        Weights.CopyTo(byFall);
        byFall[^1] += toBottom;
        return new Depletion(sweepRoom, start, byFall);
    }

    private void Cover(int from, int until)
    {
        var start = count == 0 ? from : Math.Min(first, from);
        var end = count == 0 ? until : Math.Max(first + count, until);
        if (start != first || end - start > weights.Length)
        {
            var wider = new double[2 * (end - start)];
            Weights.CopyTo(wider.AsSpan(count == 0 ? 0 : first - start));
            weights = wider;
        }

        first = start;
        count = end - start;
    }

    private void Trim(double negligible)
    {
        for (; count > 0 && first + count > deepest; count--)
        {
            toBottom += weights[count - 1];
        }

        var skipped = 0;
        while (skipped < count && weights[skipped] <= negligible)
        {
            skipped++;
        }

        while (count > skipped && weights[count - 1] <= negligible)
        {
            count--;
        }

        Weights[skipped..].CopyTo(weights);
        first += skipped;
        count -= skipped;
    }
}
