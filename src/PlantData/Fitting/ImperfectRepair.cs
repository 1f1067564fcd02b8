namespace PmProd.PlantData.Fitting;

/// <summary>
/// Fits whole histories under Kijima's type II model: work that restores a share r leaves a machine of age a at age (1 - r) a.
/// A life that starts at age v and lasts x adds ln f(v + x) - ln S(v) if it ends in a failure, and ln S(v + x) - ln S(v) if not.
/// </summary>
internal static class ImperfectRepair
{
    public const string CmRestores = "cm_restores";
    public const string PmRestores = "pm_restores";

    // The shares' likelihood is far from a parabola, so Wald's intervals need many more failures here than for lives alone.
    private const int EnoughForWald = 2000;

    /// <summary>Fits the life, and each share that is not given and that some life follows. Null if there is no maximum.</summary>
    public static Fit? Of(
        Family family, IReadOnlyList<LoggedTime> lives, (double? Cm, double? Pm) given, double z, IntervalMethod? method,
            CancellationToken cancellation)
    {
        Share[] shares = [new(CmRestores, Work.Repair, given.Cm), new(PmRestores, Work.Pm, given.Pm)];
        var free = shares.Where(share => share.Given is null && lives.Any(life => life.Follows.HasFlag(share.Work))).ToList();

        // A share is searched as an angle whose squared sine it is. That keeps it within 0 and 1, and lets it reach both.
        double Restored(Share share, double[] point) =>
            free.Contains(share) ? Math.Pow(Math.Sin(point[family.Dimensions + free.IndexOf(share)]), 2) : share.Given ?? 1;
        Func<double[], double> Over(LoggedTime[] some) =>
            point => LogLikelihood(family.Curves(point), some, Restored(shares[0], point), Restored(shares[1], point));

        // The likelihood can have a second peak, so the search starts from several shares, on a part of a long log.
        var failures = lives.Count(life => life.Ending == Ending.Ended);
        var typical = new[] { Math.Log(lives.Sum(life => life.Time) / failures), 0 }[..family.Dimensions];
        double[][] angles = [[0.8, 1.1], [1.4, 1.4], [0.25, 1.2], [0.3, 0.3]];
        var starts = angles.Select(angle => typical.Concat(angle.Take(free.Count)).ToArray());
        var rough = Likelihood.Maximise(Over([.. lives.Take(EnoughForWald)]), starts, cancellation).Peak;
        var function = Over([.. lives]);
        var peak = Maximum.Find(function, rough.Point, cancellation);
        if (!double.IsFinite(peak.Height) || peak.Point[..family.Dimensions].Any(x => Math.Abs(x) > 35))
        {
            return null;
        }

        double[] folded = [.. peak.Point.Select((x, i) => i < family.Dimensions ? x : Math.Asin(Math.Abs(Math.Sin(x))))];
        var likelihood = new Likelihood(function, peak with { Point = folded }, cancellation);
        var how = method ?? (failures < EnoughForWald || peak.Covariance is null ? IntervalMethod.LikelihoodRatio : IntervalMethod.Wald);
        Estimate Estimated(Share share)
        {
            var value = Math.Round(Restored(share, folded), 9);
            if (!free.Contains(share))
            {
                return new Estimate(share.Name, value, value, value);
            }

            var (low, high) = likelihood.Interval(likelihood.Axis(family.Dimensions + free.IndexOf(share)), z, how, 0, Math.PI / 2);
            return new Estimate(share.Name, value, Math.Pow(Math.Sin(low), 2), Math.Pow(Math.Sin(high), 2));
        }

        return Fit.From(family, likelihood, z, how) with
        {
            Restores = [.. shares.Where(share => share.Given is not null || free.Contains(share)).Select(Estimated)],
        };
    }

    /// <summary>The lives with the ages that a fit gives them: each enters at the age that the work before it left.</summary>
    public static List<LoggedTime> Aged(IReadOnlyList<LoggedTime> lives, Fit fit)
    {
        double Restored(string name) => fit.Restores.FirstOrDefault(share => share.Name == name)?.Value ?? 1;
        var kept = Kept(Restored(CmRestores), Restored(PmRestores));
        var aged = new List<LoggedTime>(lives.Count);
        foreach (var life in lives)
        {
            var entry = aged.Count == 0 ? 0 : aged[^1].Time * kept[(int)life.Follows];
            aged.Add(life with { Entry = entry, Time = entry + life.Time, LastGood = entry + life.Time });
        }

        return aged;
    }

    /// <summary>The share of the age that is left after each value of <see cref="Work"/>.</summary>
    private static double[] Kept(double cm, double pm) => [0, 1 - cm, 1 - pm, (1 - cm) * (1 - pm)];

    private static double LogLikelihood((OfTime LogDensity, OfTime LogSurvival) curves, LoggedTime[] lives, double cm, double pm)
    {
        var kept = Kept(cm, pm);
        var sum = default(CompensatedSum);
        var age = 0.0;
        foreach (ref readonly var life in lives.AsSpan())
        {
            var entry = age * kept[(int)life.Follows];
            age = entry + life.Time;
            var atEnd = life.Ending == Ending.Ended ? curves.LogDensity : curves.LogSurvival;
            sum.Add(atEnd(age, Math.Log(age)) - (entry > 0 ? curves.LogSurvival(entry, Math.Log(entry)) : 0));
        }

        return sum.Value;
    }

    private sealed record Share(string Name, Work Work, double? Given);
}
