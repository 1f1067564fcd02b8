using MathNet.Numerics.LinearAlgebra;

namespace PmProd.Model;

/// <summary>An estimate of a distribution's field, with its confidence interval.</summary>
internal sealed record Estimate(string Name, double Value, double Low, double High, bool IsTime);

/// <summary>A distribution fitted by maximum likelihood, in the sample's own unit of time.</summary>
internal sealed record Fit(Distribution Distribution, IReadOnlyList<Estimate> Estimates, double LogLikelihood)
{
    /// <summary>The estimates that give the distribution, without any that says the same thing another way.</summary>
    public IEnumerable<Estimate> Defining => Estimates.Where(estimate => Distribution[estimate.Name] is not null);

    /// <summary>Akaike's criterion. Lower is better, and a difference below 2 says little.</summary>
    public double Aic => (2 * Defining.Count()) - (2 * LogLikelihood);

    /// <summary>
    /// Maximises the sum of ln f(t) over the ends and ln S(t) over the times cut short, less ln S(t) over the entry ages.
    /// An interval spans z standard errors of the field's logarithm to either side. Null if the likelihood has no maximum.
    /// </summary>
    public static Fit? Of(Family family, TimeSample sample, double z, CancellationToken cancellation = default)
    {
        var ends = sample.Ends.ToArray();
        KeyValuePair<double, double>[] survivals =
            [.. sample.CutShort, .. sample.Entries.Select(entry => KeyValuePair.Create(entry.Key, -entry.Value))];
        double LogLikelihood(double[] point)
        {
            var values = family.ValuesAt(point);
            return Sum(ends, family.LogDensity(values)) + Sum(survivals, family.With(values).LogSurvival());
        }

        // The exponential's own estimate, with a shape of 1, is a start at which every likelihood is finite.
        double[] start = [Math.Log(sample.Exposure / sample.EndCount), 0];
        if (Summit.Climb(LogLikelihood, start[..family.Dimensions], cancellation) is not { } summit)
        {
            return null;
        }

        var best = family.ValuesAt(summit.Point);
        var estimates = family.Fields.Zip(best, (field, value) =>
        {
            var weights = Vector<double>.Build.DenseOfArray(field.Weights);
            var factor = Math.Exp(z * Math.Sqrt(weights * summit.Covariance * weights));
            return new Estimate(field.Name, value, value / factor, value * factor, IsTime: field.Weights[0] != 0);
        }).ToList();

        // An interval without end means that the climb stopped on a plateau.
        return estimates.TrueForAll(estimate => NumberRange.Positive.Contains(estimate.Low) && NumberRange.Positive.Contains(estimate.High))
            ? new Fit(family.With(best), estimates, summit.Height)
            : null;
    }

    // Compensated, because the search takes small differences of sums over millions of rows.
    private static double Sum(KeyValuePair<double, double>[] counts, Func<double, double> term)
    {
        var (sum, lost) = (0.0, 0.0);
        foreach (var (time, count) in counts)
        {
            var addend = (count * term(time)) - lost;
            (sum, lost) = (sum + addend, sum + addend - sum - addend);
        }

        return sum;
    }
}
