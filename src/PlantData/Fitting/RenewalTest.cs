using MathNet.Numerics.Distributions;

namespace PmProd.PlantData.Fitting;

/// <summary>Whether machines' histories agree with "as good as new after every stop". Each figure is a p-value.</summary>
/// <param name="Trend">Of the score test for a hazard that changes with the time that a machine has run since its history began.</param>
/// <param name="Worsens">Whether failures come faster as that time goes on.</param>
/// <param name="Carryover">Of the likelihood-ratio test against work that takes back only a share of the age.</param>
internal sealed record RenewalTest(double Trend, bool Worsens, double Carryover)
{
    private const double Level = 0.01;
    private const int FewestFailures = 8;
    private const int LivesToSearch = 2000;

    public bool HasTrend => Trend < Level;

    public bool IsContradicted => HasTrend || Carryover < Level;

    /// <summary>Null if too few failures follow an earlier stop.</summary>
    public static RenewalTest? Of(IReadOnlyList<LoggedTime> lives, CancellationToken cancellation)
    {
        List<LoggedTime> first = [.. lives.Take(LivesToSearch)];
        if (lives.Count(life => life is { Follows: not Work.None, Ending: Ending.Ended }) < FewestFailures
            || Fit.QuickWeibull(TimeSample.Of(first), cancellation) is not { } renewal
            || (first.Count == lives.Count ? renewal : Fit.QuickWeibull(TimeSample.Of(lives), cancellation)) is not { } whole)
        {
            return null;
        }

        var imperfect = ImperfectRepair.Of(Family.Weibull, first, (null, null), z: 2, IntervalMethod.Wald, cancellation);
        var carryover = imperfect is { Restores.Count: > 0 }
            ? 1 - ChiSquared.CDF(imperfect.Restores.Count, Math.Max(0, 2 * (imperfect.LogLikelihood - renewal.LogLikelihood)))
            : 1;
        var score = TrendScore(lives, whole.Distribution.LogSurvival());
        return new RenewalTest(2 * Normal.CDF(0, 1, -Math.Abs(score)), score > 0, carryover);
    }

    // Each life brings its failure less its cumulative hazard, weighted by how late it starts. Unlike Laplace's test, this does
    // not take the lives to be exponential, and allows for those that a PM cut short.
    private static double TrendScore(IReadOnlyList<LoggedTime> lives, Func<double, double> logSurvival)
    {
        var terms = new List<(double Start, double Failures, double Expected)>(lives.Count);
        var run = 0.0;
        foreach (var life in lives)
        {
            run = life.Follows == Work.None ? 0 : run;
            terms.Add((run, life.Ending == Ending.Ended ? 1 : 0, -logSurvival(life.Time)));
            run += life.Time;
        }

        var middle = terms.Sum(term => term.Start * term.Expected) / terms.Sum(term => term.Expected);
        var variance = terms.Sum(term => term.Expected * Math.Pow(term.Start - middle, 2));
        return terms.Sum(term => (term.Failures - term.Expected) * (term.Start - middle)) / Math.Sqrt(variance);
    }
}
