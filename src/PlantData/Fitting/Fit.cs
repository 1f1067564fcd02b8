using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.PlantData.Fitting;

/// <summary>An estimate with its confidence interval. An end that the data does not bound is 0 or infinite.</summary>
internal sealed record Estimate(string Name, double Value, double Low, double High, bool IsTime = false);

/// <summary>A distribution fitted by maximum likelihood, in the sample's own unit of time.</summary>
internal sealed record Fit(Distribution Distribution, IReadOnlyList<Estimate> Estimates, double LogLikelihood, IntervalMethod Method)
{
    /// <summary>With fewer ends than this, Wald's intervals are too narrow.</summary>
    public const int EnoughForWald = 30;

    private const int TimesForAStart = 5000;

    /// <summary>The shares of the age that repairs and PMs take back, where those were fitted too. A given share has no width.</summary>
    public IReadOnlyList<Estimate> Restores { get; init; } = [];

    /// <summary>The estimates that give the distribution, without any that says the same thing another way.</summary>
    public IEnumerable<Estimate> Defining => Estimates.Where(estimate => Distribution[estimate.Name] is not null);

    /// <summary>Whether the model takes such values.</summary>
    public bool IsUsable => Defining.All(estimate => NumberRange.Positive.Contains(estimate.Value));

    /// <summary>Akaike's criterion. Lower is better, and a difference below 2 says little.</summary>
    public double Aic => 2 * (Defining.Count() + Restores.Count(share => share.Low < share.High) - LogLikelihood);

    /// <summary>
    /// Maximises the sum of ln f(t) over the ends, ln(S(a) - S(b)) over the ends known only to lie between a and b, and ln S(t)
    /// over the times cut short, less ln S(t) over the entry ages. Null if the likelihood has no maximum.
    /// </summary>
    public static Fit? Of(
        Family family, TimeSample sample, double z, IntervalMethod? method = null, CancellationToken cancellation = default)
    {
        // The exponential's own estimate, with a shape of 1, is a start at which every likelihood is finite.
        var start = new[] { Math.Log(sample.Exposure / sample.EndCount), 0 }[..family.Dimensions];
        var stride = (sample.Ends.Count + sample.CutShort.Count + sample.Brackets.Count) / TimesForAStart;
        if (stride > 3 && Maximum.Find(LogLikelihoodOf(family, sample, stride), start, cancellation) is { Covariance: not null } rough)
        {
            start = rough.Point;
        }

        var likelihood = Likelihood.Maximise(LogLikelihoodOf(family, sample, stride: 1), [start], cancellation);

        // Where the shape is this uncertain, the search has stopped on a plateau.
        return likelihood.Peak.StandardError(likelihood.Axis(family.Dimensions - 1)) < 10
            ? From(
                family, likelihood, z, method ?? (sample.EndCount < EnoughForWald ? IntervalMethod.LikelihoodRatio : IntervalMethod.Wald))
            : null;
    }

    /// <summary>The Weibull fit that a check or a test needs, without the cost of exact intervals; null if there is none.</summary>
    public static Fit? QuickWeibull(TimeSample sample, CancellationToken cancellation) =>
        sample.DistinctEnds < 2 ? null : Of(Family.Weibull, sample, z: 2, IntervalMethod.Wald, cancellation);

    /// <summary>The fit at the peak of a likelihood whose first coordinates are the family's.</summary>
    public static Fit From(Family family, Likelihood likelihood, double z, IntervalMethod method)
    {
        static double Unlogged(double end) => Math.Exp(Math.Abs(end) < Maximum.Farthest ? end : end * double.PositiveInfinity);
        var estimates = Array.ConvertAll(family.Fields, field =>
        {
            double[] weights = [.. field.Weights, .. new double[likelihood.Peak.Point.Length - family.Dimensions]];
            var (low, high) = likelihood.Interval(weights, z, method);
            return new Estimate(field.Name, Math.Exp(likelihood.ValueOf(weights)), Unlogged(low), Unlogged(high), IsTime: weights[0] != 0);
        });
        return new Fit(family.With(estimates.Select(estimate => estimate.Value)), estimates, likelihood.Peak.Height, method);
    }

    private static Func<double[], double> LogLikelihoodOf(Family family, TimeSample sample, int stride)
    {
        (double Time, double Log, double Count)[] Terms(IReadOnlyDictionary<double, double> counts, int sign) =>
            [.. counts.Where((_, i) => i % stride == 0).Select(each => (each.Key, Math.Log(each.Key), sign * each.Value))];

        var ends = Terms(sample.Ends, 1);
        var survivals = Terms(sample.CutShort, 1).Concat(Terms(sample.Entries, -1)).ToArray();
        var brackets = sample.Brackets.Where((_, i) => i % stride == 0).ToArray();
        return point =>
        {
            var (logDensity, logSurvival) = family.Curves(point);
            var sum = default(CompensatedSum);
            foreach (var (time, log, count) in ends)
            {
                sum.Add(count * logDensity(time, log));
            }

            foreach (var (time, log, count) in survivals)
            {
                sum.Add(count * logSurvival(time, log));
            }

            foreach (var ((after, by), count) in brackets)
            {
                var before = after > 0 ? logSurvival(after, Math.Log(after)) : 0;
                sum.Add(count * (before + Math.Log(LogTails.Hazard(logSurvival(by, Math.Log(by)) - before))));
            }

            return sum.Value;
        };
    }
}
