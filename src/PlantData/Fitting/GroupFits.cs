using MathNet.Numerics.Distributions;

namespace PmProd.PlantData.Fitting;

/// <summary>One group's times, and its own fit; that is null if the group has too few ends.</summary>
internal sealed record GroupFit(string Label, TimeSample Sample, Fit? Fit);

/// <summary>A fit for each machine or group, all of the one type that suits them best together.</summary>
/// <param name="Column">The title of the column that parts the groups.</param>
/// <param name="PValue">Of the likelihood-ratio test that one Weibull distribution serves for all; null if too few can be compared.</param>
/// <param name="Groups">In the order of the log.</param>
internal sealed record GroupFits(string Column, double? PValue, IReadOnlyList<GroupFit> Groups)
{
    /// <summary>Below this p-value, groups are taken to differ.</summary>
    public const double Level = 0.01;

    private const int FewestToFit = 3;
    private const int FewestToCompare = 5;
    private const int GroupsToCompare = 200;
    private const int TimesToCompare = 20_000;

    public static double? Compare(ILookup<string, LoggedTime> groups, CancellationToken cancellation)
    {
        var large = groups.Where(group => group.Sum(time => time.Ending == Ending.Ended ? (long)time.Count : 0) >= FewestToCompare)
            .Take(GroupsToCompare).ToList();

        // Evenly spaced, since a log may be sorted by its times.
        var apart = large.Select(group => (Group: group, Stride: 1 + (group.Count() / (TimesToCompare / large.Count))))
            .Select(each => each.Group.Where((_, i) => i % each.Stride == 0).ToList())
            .Select(times => (Times: times, Fit: Fit.QuickWeibull(TimeSample.Of(times), cancellation)))
            .Where(group => group.Fit is not null).ToList();
        var all = TimeSample.Of(apart.SelectMany(group => group.Times));
        if (apart.Count < 2 || Fit.QuickWeibull(all, cancellation) is not { } together)
        {
            return null;
        }

        // Small groups fit themselves too well, by about this factor (Bartlett's correction).
        var correction = 1 + (1.5 * apart.Average(group => 1.0 / TimeSample.Of(group.Times).EndCount));
        var deviance = 2 * (apart.Sum(group => group.Fit!.LogLikelihood) - together.LogLikelihood) / correction;
        return 1 - ChiSquared.CDF(2 * (apart.Count - 1), Math.Max(0, deviance));
    }

    public static IReadOnlyList<GroupFit> FitEach(
        ILookup<string, LoggedTime> groups, IReadOnlyList<Family> families, double z, IntervalMethod? method,
            CancellationToken cancellation)
    {
        Fit? FitOf(Family family, TimeSample sample, IntervalMethod? how) =>
            sample.EndCount >= FewestToFit && sample.DistinctEnds >= family.Dimensions
                ? Fit.Of(family, sample, z, how, cancellation)
                : null;

        var samples = groups.Select(group => (Label: group.Key, Sample: TimeSample.Of(group))).ToList();
        var fits = samples.Take(GroupsToCompare)
            .Select(group => families.Select(family => FitOf(family, group.Sample, IntervalMethod.Wald)).ToList())
            .Where(each => !each.Contains(null)).ToList();
        var best = families.Index().MinBy(family => fits.Sum(each => each[family.Index]!.Aic)).Item;
        return samples.ConvertAll(group => new GroupFit(group.Label, group.Sample, FitOf(best, group.Sample, method)));
    }
}
