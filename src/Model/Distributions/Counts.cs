namespace PmProd.Model.Distributions;

/// <summary>Distributions of whole numbers, as values with weights in proportion to their chances.</summary>
internal static class Counts
{
    // Of the likeliest value's weight. A tail beyond it is too light to matter, even summed over a lot.
    private const double Negligible = 1e-22;

    public static IEnumerable<(double Value, double Weight)> Poisson(double mean) => AroundMode(Math.Floor(mean), k => mean / (k + 1));

    public static IEnumerable<(double Value, double Weight)> NegativeBinomial(double mean, double sd)
    {
        var variance = sd * sd;
        var successes = mean * mean / (variance - mean);
        var failure = 1 - (mean / variance);
        var mode = Math.Max(0, Math.Floor((successes - 1) * failure / (1 - failure)));
        return AroundMode(mode, k => failure * (k + successes) / (k + 1));
    }

    /// <summary>The values within one lot are taken together, at their mean, which splits between lots just as they would.</summary>
    public static IEnumerable<(double Value, double Weight)> Uniform(double min, double max, double lot)
    {
        for (var first = min; first <= max;)
        {
            var last = Math.Clamp(Math.Floor((Math.Floor(first / lot) + 1) * lot), first, max);
            yield return ((first + last) / 2, last - first + 1);
            first = last + 1;
        }
    }

    // From the mode outwards no weight can overflow. The ratio is that of the chances of k + 1 and of k.
    private static IEnumerable<(double Value, double Weight)> AroundMode(double mode, Func<double, double> ratio)
    {
        var weight = 1.0;
        for (var k = mode; weight > Negligible; k++)
        {
            yield return (k, weight);
            weight *= ratio(k);
        }

        weight = 1;
        for (var k = mode - 1; k >= 0 && weight > Negligible; k--)
        {
            weight /= ratio(k);
            yield return (k, weight);
        }
    }
}
