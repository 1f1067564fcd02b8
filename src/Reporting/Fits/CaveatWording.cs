using System.Diagnostics;
using System.Globalization;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using static PmProd.PlantData.Logs.Results.Caveat;

namespace PmProd.Reporting.Fits;

/// <summary>A fit's warnings, and the account of its rows.</summary>
internal static class CaveatWording
{
    private const int MostLines = 5;

    public static IReadOnlyList<string> Warnings(LogFit log) => [.. log.Notes, .. log.Caveats.Select(caveat => Of(caveat, log.Unit))];

    public static string Summary(RowAccount rows) =>
        $"{Phrase.Count(rows.Read, "row")} read: {Phrase.Count(rows.Used)} used, {Phrase.Count(rows.Joined)} joined to another, "
        + $"{Phrase.Count(rows.Dropped)} dropped.";

    public static IEnumerable<string[]> Rows(RowAccount rows) => rows.Groups.Select(
        group =>
            new[] { $"{Phrase.Count(group.Lines.Count)} {(group.IsJoined ? "joined" : "dropped")}", Reason(group.Fate),
                Lines(group.Lines) });

    public static string Reason(RowFate fate) => fate switch
    {
        RowFate.Split => "continues a stop that was split",
        RowFate.Overlapping => "overlaps or touches another row of the same machine",
        RowFate.Restart => "says that the machine runs again, and so ends its stop",
        RowFate.Summed => "adds to the demand of the same step",
        RowFate.Repeated => "repeated row",
        RowFate.Cancelled => "cancelled order",
        RowFate.NotCarriedOut => "planned order that was not carried out",
        RowFate.Future => "order that lies in the future",
        RowFate.OutsideWindow => "outside --since and --until",
        RowFate.Filtered => "left out by --only or --drop",
        RowFate.PassedOver => "neither the failure that is fitted nor a PM",
        RowFate.Summary => "looks like a total or a mean",
        RowFate.NoTime => "no time had passed",
        RowFate.NoItems => "has a count of 0",
        RowFate.NoValue => "has no value",
        RowFate.Stray => "stray reading, which jumps away and comes straight back",
        _ => throw new UnreachableException(),
    };

    public static string P(double p) => p < 0.001 ? "p < 0.001" : $"p = {p.ToString("G2", CultureInfo.InvariantCulture)}";

    private static string Lines(IReadOnlyList<int> lines)
    {
        var first = lines.Order().Take(MostLines).Select(line => Phrase.Exact(line));
        return lines.Count == 1 ? $"line {lines[0]}" : $"lines {Phrase.List(lines.Count > MostLines ? first.Append("others") : first)}";
    }

    private static string Counted(IReadOnlyList<int> lines, string noun, string what) =>
        $"{Phrase.Count(lines.Count, noun)} {what} ({Lines(lines)})";

    private static string Quote(string text) => Suggestion.Quote(text);

    private static string Of(Caveat caveat, Unit? unit) => OfReading(caveat, unit) ?? OfFit(caveat, unit) ?? OfSeries(caveat);

    private static string? OfReading(Caveat caveat, Unit? unit) => caveat switch
    {
        Caveat.UnusedColumns(var titles) =>
            $"{(titles.Count > 1 ? "columns" : "column")} {Phrase.List(titles.Take(10).Select(Quote))} had no part in the fit; "
            + "to fit each of a column's values apart add --by, to choose rows by it add --only or --drop, "
            + "and to say that it has no bearing add --ignore",
        UnusedMeter(var title) =>
            $"lives were taken by the clock; if {Quote(title)} is an hour meter, "
            + $"add --cumulative {LogOptions.Spell("--time", title)} to take them by that",
        MixedModes(var title) => $"all values of {Quote(title)} were fitted together; to fit one failure mode, name it with --failure",
        OtherModesPassedOver(var values) =>
            $"rows with {RowFilters.Listed(values, "or")} were passed over, so a life goes on through them; "
            + "name any that is a PM with --pm, and any other that leaves the machine as new with --renews",
        SignedCodes(var title) =>
            $"{Quote(title)} was read with -1 for a failure and 1 for a PM; if it is the other way round, add --failure 1 --pm=-1",
        MayBeRepairs(var title) => $"{Quote(title)} was read as lives; if it is the length of a repair, add --as cm_time",
        LengthsDisagree(var title, var line) =>
            $"{Quote(title)} often disagrees with the start and end, as on line {line}; those were used, and --end none uses it instead",
        IdenticalRowsKept(var lines) =>
            $"{Counted(lines, "row", "just like an earlier one")}: each was counted as a life of its own; delete any that is a repeat",
        RemovalsTakenForFailures =>
            "every removal was taken for a failure; if some parts were removed in working order, add a column of the reason, and if not, "
            + "add --event none",
        StillFittedUntil(var date) =>
            $"parts that are still fitted were taken to have run until {date}, the log's last date; "
            + "give the day of the export with --until",
        LastLivesLeftOut =>
            "the log does not say how far each machine has run since its last stop, which makes lives look shorter; "
            + "add a row for each with the event 'running'",
        FutureFailures(var lines) => $"{Counted(lines, "failure", "dated in the future")}; check the dates",
        UnfinishedRepairs(var lines) =>
            $"{Counted(lines, "repair", "with no end, though the machine stopped again")}; "
            + "the life after each has no known start and is left out",
        StopsAfterRetirement(var lines) =>
            $"{Counted(lines, "row", "read as the end of a machine's observation, though it stops again")}; name a PM's code with --pm",
        LoneStops(var lines) => Counted(lines, "machine", "with a single stop, perhaps misspelt"),
        IdleMachines(var machines) =>
            $"{RowFilters.Listed(machines)} had no stop for over twice the longest other life; if taken out of service, "
            + "add a row for that with the event 'retired'",
        InstantStops(var key, var lines, true) =>
            $"{Counted(lines, KeyFit.EndNoun(key), "of no length")}, too many to fit {key.Label}s; the log needs times of day",
        InstantStops(var key, var lines, false) => Counted(lines, KeyFit.EndNoun(key), $"of no length left out of the {key.Label}s"),
        ShortLives(var lines, var longest) =>
            $"{Counted(lines, "stop", $"within {DerivedChecks.Spell(longest, unit)} of the last")}, far sooner than usual; "
            + "if it is the same stop, add --join",
        LongTime(var key, var line, var time) =>
            $"the {key.Label} of {DerivedChecks.Spell(time, unit)} on line {line} outlasts all the others together; check it",
        _ => null,
    };

    private static string? OfFit(Caveat caveat, Unit? unit) => caveat switch
    {
        UnknownFirstAges(var count) =>
            $"the age at the start of the log is not known for {Phrase.Count(count, "machine")}, and was taken as 0 after the first stop; "
            + "for a machine that the log follows from new, add a row with the event 'installed'",
        NotFitted(var key, var sample, []) =>
            $"{key.Name}: the log has {(sample.EndCount == 1 ? "only one" : "no spread in its")} {key.Label}, "
            + "which cannot show how such times spread",
        NotFitted(var key, _, var types) =>
            $"{key.Name}: these times do not determine a {Phrase.List(types, "or")} distribution, as its likelihood has no clear maximum",
        FewEnds(var key, var count) =>
            $"{key.Name}: the fit rests on only {Phrase.Count(count, KeyFit.EndNoun(key))}, so it is rough, "
            + "and its intervals may be too narrow",
        Extrapolated(var key, var longest) =>
            $"{key.Name}: under a tenth had ended by {DerivedChecks.Spell(longest, unit)}, the longest time seen, "
            + "so all that the fit says of later ages is extrapolated",
        NotAsGoodAsNew(var test) => "life: the log contradicts \"as good as new\" after every stop, which this fit assumes. "
            + (test.HasTrend
                ? $"There is a trend: failures come {(test.Worsens ? "faster" : "more slowly")} the longer a machine has been in service "
                    + $"({P(test.Trend)}). "
                : $"There is no trend, but wear carries over from one life to the next ({P(test.Carryover)}). ")
            + (test is { HasTrend: true, Worsens: false }
                ? "Fit only the recent rows, or try --restores auto" : "Add --restores auto to fit imperfect repair"),
        GroupsDiffer(var title, var p) =>
            $"the times differ by {Quote(title)} ({P(p)}), so one fit for all of them misleads; each has a fit and a scenario of its own, "
            + "unless you add --by none",
        RivalAdvice(var best, var rival) =>
            $"life: {FitWording.Name(best)} and {FitWording.Name(rival.Fit)} fit about as well, but give different PM advice. "
            + "Where a PM costs "
            + $"{Phrase.Percent(rival.CostRatio)} of a failure, "
            + $"the first says {Advice(rival.BestFitsAge, unit)} and the second {Advice(rival.Age, unit)}"
            + (new[] { best, rival.Fit }.Any(fit => fit.Distribution.Type == DistributionTypes.Lognormal)
                ? "; a lognormal's hazard falls late in life" : "")
            + ". Study both",
        _ => null,
    };

    private static string OfSeries(Caveat caveat) => caveat switch
    {
        InferredResets(var lines) =>
            $"{Counted(lines, "fall", "too large for noise")}: each was taken for a PM, and is not counted as wear",
        FallingReadings(var fresh) =>
            "the readings fall with wear, but the model's rise; its reading is the loss since new, "
            + $"that is {Phrase.Number(fresh)} less the log's",
        FewRises(var count) => $"condition: the fit rests on only {Phrase.Count(count, "pair")} of readings, so it is rough",
        SpreadHiddenByNoise =>
            "condition: noise hides any randomness in the wear itself, so the study lines take the upper end of the interval for sd",
        NoFailureLevel => "condition: the log does not show the reading at which a machine fails; give it with --fails-at",
        PastFailureLevel(var lines) => $"{Counted(lines, "reading", "past --fails-at")}, after which the machine ran on; check that level",
        DependentDemand(var correlation, var p) =>
            "demand: periods are not independent, as the model assumes: "
            + $"the correlation of one with the next is {Phrase.Number(Math.Round(correlation, 2))} ({P(p)}). "
            + (correlation > 0
                ? "A trend, a season or runs of high demand need more stock than this fit implies; sweep the mean, "
                    + "or fit a steady stretch with --since"
                : "Orders that come in a rhythm are steadier than this fit implies; sum the history over longer steps"),
        MissingSteps(var count, var areZero) => $"demand: {Phrase.Count(count, "step")} with no row "
            + (areZero ? "counted as having no demand; if they were not recorded, add --gaps unknown"
                : "left out; if they had no demand, add --gaps zero"),
        NegativeDemand(var steps) => $"demand: returns outweigh orders in {Phrase.Count(steps, "step")}, counted as 0",
        UnnamedUnit => "the log does not name its unit of time, so the study lines take it for one period; give it, as with --unit days",
        _ => throw new UnreachableException(),
    };

    private static string Advice(double? age, Unit? unit) =>
        age is { } at ? $"PM at about {DerivedChecks.Spell(Digits.Round(at, 2), unit)}" : "never to do PM";
}
