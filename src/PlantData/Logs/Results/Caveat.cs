using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;

namespace PmProd.PlantData.Logs.Results;

/// <summary>Something that the user should know before trusting a fit. Each kind has its sentence in the reporting project.</summary>
internal abstract record Caveat
{
    internal sealed record UnusedColumns(IReadOnlyList<string> Titles) : Caveat;

    internal sealed record UnusedMeter(string Title) : Caveat;

    internal sealed record MixedModes(string Title) : Caveat;

    internal sealed record OtherModesPassedOver(IReadOnlyList<string> Values) : Caveat;

    internal sealed record SignedCodes(string Title) : Caveat;

    internal sealed record MayBeRepairs(string Title) : Caveat;

    internal sealed record LengthsDisagree(string Title, int Line) : Caveat;

    internal sealed record IdenticalRowsKept(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record RemovalsTakenForFailures : Caveat;

    internal sealed record StillFittedUntil(string Date) : Caveat;

    internal sealed record LastLivesLeftOut : Caveat;

    internal sealed record FutureFailures(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record UnfinishedRepairs(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record StopsAfterRetirement(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record LoneStops(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record IdleMachines(IReadOnlyList<string> Machines) : Caveat;

    internal sealed record InstantStops(DistributionKey Key, IReadOnlyList<int> Lines, bool AreTooMany) : Caveat;

    internal sealed record ShortLives(IReadOnlyList<int> Lines, double Longest) : Caveat;

    internal sealed record LongTime(DistributionKey Key, int Line, double Time) : Caveat;

    internal sealed record UnknownFirstAges(int Histories) : Caveat;

    /// <summary>The types, or all of them if none is named, that could not be fitted to a key's times.</summary>
    internal sealed record NotFitted(DistributionKey Key, TimeSample Sample, IReadOnlyList<string> Types) : Caveat;

    internal sealed record FewEnds(DistributionKey Key, long Count) : Caveat;

    /// <summary>So few items ended that the fit's typical time lies far beyond any that was seen.</summary>
    internal sealed record Extrapolated(DistributionKey Key, double Longest) : Caveat;

    internal sealed record NotAsGoodAsNew(RenewalTest Test) : Caveat;

    internal sealed record GroupsDiffer(string Title, double PValue) : Caveat;

    internal sealed record RivalAdvice(Fit Best, RivalFit Rival) : Caveat;

    internal sealed record InferredResets(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record FallingReadings(double New) : Caveat;

    internal sealed record FewRises(int Count) : Caveat;

    internal sealed record SpreadHiddenByNoise : Caveat;

    internal sealed record NoFailureLevel : Caveat;

    internal sealed record PastFailureLevel(IReadOnlyList<int> Lines) : Caveat;

    internal sealed record DependentDemand(double Correlation, double PValue) : Caveat;

    internal sealed record MissingSteps(long Count, bool AreZero) : Caveat;

    internal sealed record NegativeDemand(int Steps) : Caveat;

    internal sealed record UnnamedUnit : Caveat;
}
