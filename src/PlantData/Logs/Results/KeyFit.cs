using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;

namespace PmProd.PlantData.Logs.Results;

/// <summary>The fits for one model key, best first. There are none if all its times are the same.</summary>
/// <param name="Key">The key.</param>
/// <param name="Times">What was fitted. Under imperfect repair, each life enters at the age that the best fit gives it.</param>
/// <param name="Sample">The same, counted.</param>
/// <param name="Fits">The fits.</param>
internal sealed record KeyFit(DistributionKey Key, IReadOnlyList<LoggedTime> Times, TimeSample Sample, IReadOnlyList<Fit> Fits)
{
    /// <summary>With no more ends than this, a fit is rough.</summary>
    public const int FewEnds = 10;

    /// <summary>The fits that are about as good as the best, but would give other PM advice.</summary>
    public IReadOnlyList<RivalFit> Rivals { get; init; } = [];

    /// <summary>Null unless the lives make up histories that were fitted as if every stop renewed the machine.</summary>
    public RenewalTest? Renewal { get; init; }

    /// <summary>What it is called when a key's time is seen to its end.</summary>
    public static string EndNoun(DistributionKey key) => key == ModelKeys.Life ? "failure" : key == ModelKeys.PmTime ? "PM" : "repair";
}

/// <summary>The maintenance that a log shows.</summary>
/// <param name="PmAt">The age or reading by which half of the machines have had a PM; null if most run until they fail.</param>
/// <param name="Pms">How many PMs that rests on.</param>
internal sealed record ShownPractice(double? PmAt, long Pms);
