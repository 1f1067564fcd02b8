using MathNet.Numerics;

namespace PmProd.Analyses.Statistics;

/// <summary>Samples scenarios evenly, without chance and without a list of them.</summary>
internal static class Spread
{
    /// <summary>
    /// Every number below <paramref name="count"/> once, in golden-ratio steps. Any start of this order covers the range evenly
    /// and, the step being prime to the count, does not fall into the rhythm of a grid's axes.
    /// </summary>
    public static IEnumerable<int> Over(int count)
    {
        var step = Math.Max(1, (long)(count / Constants.GoldenRatio));
        while (count > 0 && Euclid.GreatestCommonDivisor(step, count) != 1)
        {
            step++;
        }

        for (var i = 0; i < count; i++)
        {
            yield return (int)(i * step % count);
        }
    }
}
