using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Analyses.Indices;

/// <summary>How shares were found, with what a reader needs to judge them.</summary>
internal abstract record Estimator
{
    public sealed record Grid(bool HasGaps) : Estimator;

    /// <summary>Of the base samples, each of so many scenarios, those that lack a value were dropped.</summary>
    public sealed record Saltelli(int Samples, int Dropped, int ScenariosEach) : Estimator;

    /// <summary>A polynomial chaos expansion. If it is rough, the scenarios are so few that even the ranking is in doubt.</summary>
    public sealed record Expansion(int Terms, int Rows, double Unexplained, bool InputsMayCorrelate, bool IsRough) : Estimator;

    public sealed record TooFewRows(int Needed) : Estimator;
}

/// <summary>What an estimator finds.</summary>
internal sealed record VarianceShares(Estimator Estimator, IReadOnlyList<FactorShare> Factors, IReadOnlyList<Interaction> Interactions)
{
    /// <summary>How many resamples an interval rests on.</summary>
    public const int Resamples = 400;

    private const int MostInteractions = 10;

    /// <summary>The inputs and the strongest pairs, by falling share.</summary>
    public VarianceShares Ranked() => new(
        Estimator,
        [.. Factors.OrderByDescending(factor => factor.Total)],
        [.. Interactions.Where(pair => pair.Share > 1e-12).OrderByDescending(pair => pair.Share).Take(MostInteractions)]);

    /// <summary>Each pair of a design's factors once.</summary>
    public static IEnumerable<(int First, int Second)> Pairs(int factors) =>
        from first in Enumerable.Range(0, factors)
        from second in Enumerable.Range(first + 1, factors - first - 1)
        select (first, second);

    /// <summary>
    /// Shares with 95% intervals, from an estimate and its resamples. Each lists the first-order shares, then the total ones,
    /// then those of <see cref="Pairs"/>. The intervals reach a further <paramref name="below"/> down and <paramref name="above"/> up.
    /// </summary>
    public static VarianceShares FromResamples(
        Estimator estimator, Design design, double[] estimate, IReadOnlyList<double[]> resamples, double below = 0, double above = 0)
    {
        var factors = design.Factors;
        var k = factors.Count;
        var shares = factors.Select(
            (factor, i) => new FactorShare(factor.Name, factor.Label, Share(i), Share(k + i), Interval(i), Interval(k + i)));
        var pairs = Pairs(k).Select(
            (pair, i) => new Interaction(factors[pair.First].Name, factors[pair.Second].Name, Share((2 * k) + i), Interval((2 * k) + i)));
        return new VarianceShares(estimator, [.. shares], [.. pairs]);

        double Share(int i) => Math.Clamp(estimate[i], 0, 1);

        ShareInterval Interval(int i)
        {
            var sorted = resamples.Select(resample => resample[i]).Order().ToList();
            var tail = sorted.Count / 40;
            return new ShareInterval(
                Math.Clamp(Math.Min(sorted[tail], estimate[i]) - below, 0, 1),
                Math.Clamp(Math.Max(sorted[^(tail + 1)], estimate[i]) + above, 0, 1));
        }
    }
}
