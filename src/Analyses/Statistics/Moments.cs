using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Analyses.Statistics;

/// <summary>Count, mean, range and variance of a stream of numbers, by Welford's update. Two streams' moments merge exactly.</summary>
internal struct Moments
{
    private double squares;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    public double Min { get; private set; }

    public double Max { get; private set; }

    /// <summary>The variance as a population.</summary>
    public readonly double Variance => Count == 0 ? 0 : squares / Count;

    public void Add(double value)
    {
        (Min, Max) = Count == 0 ? (value, value) : (Math.Min(Min, value), Math.Max(Max, value));
        var step = value - Mean;
        Count++;
        Mean += step / Count;
        squares += step * (value - Mean);
    }

    public void Merge(Moments other)
    {
        if (Count == 0 || other.Count == 0)
        {
            this = Count == 0 ? other : this;
            return;
        }

        var step = other.Mean - Mean;
        var share = (double)other.Count / (Count + other.Count);
        squares += other.squares + (step * step * Count * share);
        Mean += step * share;
        Min = Math.Min(Min, other.Min);
        Max = Math.Max(Max, other.Max);
        Count += other.Count;
    }

    /// <summary>Whether the numbers differ by more than the solver's accuracy.</summary>
    public readonly bool Varies(Unit unit) =>
        Max - Min > (unit == Unit.Share ? Accuracy.Promised : (Accuracy.Promised * Math.Abs(Mean)) + Accuracy.Negligible);

    /// <summary>A figure of these moments, or null if there were no numbers.</summary>
    public readonly double? OrNull(double figure) => Count == 0 ? null : figure;
}
