using System.Globalization;
using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Wording;

namespace PmProd.Reporting.Fits;

/// <summary>One finding from a log: a sentence, and the figures behind it.</summary>
internal sealed record FitSection(string Label, string Summary, IReadOnlyList<string> Header, IReadOnlyList<string[]> Rows);

/// <summary>A log's fits in words.</summary>
internal sealed class FitWording(LogFit log)
{
    private const int MostGroupsShown = 30;

    /// <summary>The keys in their order, or the condition, or the demand; then the groups and the practice.</summary>
    public IEnumerable<FitSection> Sections
    {
        get
        {
            FitSection?[] others =
            [
                log.Condition is { } condition ? Section(condition) : null,
                log.Demand is { } demand ? Section(demand) : null,
                log.Groups is { } groups ? Section(groups) : null,
                log.Practice is { } practice ? new FitSection("Practice", Summary(practice), [], []) : null,
            ];
            return log.Keys.Select(Section).Concat(others.OfType<FitSection>());
        }
    }

    private string Estimates => $"estimates, with {Phrase.Percent(log.Confidence)} intervals";

    private string OneUnit => log.Unit is { } unit ? Clock.Noun(unit) : "unit of time";

    public static string Name(Fit fit) => fit.Distribution.Type == DistributionTypes.Weibull ? "Weibull" : fit.Distribution.Type.Name;

    public static string Name(DemandType type) => FitSettings.DemandTypes[(int)type];

    public static string StepName(DemandHistory demand) => demand.Step switch
    {
        null => "step",
        { Value: 1 } step => Clock.Noun(step.Unit!.Value),
        { } step => Phrase.Quantity(new Machine(), step.Value, step.Unit!.Value),
    };

    /// <summary>Where a slot of a demand's cycle starts, such as "Monday" or "Monday 06:00".</summary>
    public static string SlotName(DemandHistory demand, int slot)
    {
        var hours = Clock.Convert(demand.Step!.Value, Unit.Hours);
        var start = Timeline.AfterThatMonday(demand.Offset + TimeSpan.FromHours(hours * slot));
        return start.ToString(
            hours >= 24 ? "dddd" : hours * demand.Fit.Cycle.Count > 24.5 ? "dddd HH:mm" : "HH:mm", CultureInfo.InvariantCulture);
    }

    public string Time(double value) => DerivedChecks.Spell(value, log.Unit);

    public string Summary(KeyFit key)
    {
        var sample = key.Sample;
        var label = Sentence.Capital(key.Key.Label);
        var basis = Phrase.Count(sample.EndCount, KeyFit.EndNoun(key.Key))
            + (sample.Brackets.Count > 0 ? " found at inspections" : "")
            + (sample.Count > sample.EndCount ? $" and {Phrase.Count(sample.Count - sample.EndCount)} censored" : "");
        if (key.Fits is not [var best, ..])
        {
            return $"{label} is always {Time(sample.MeanEnd)}, in {basis}.";
        }

        var name = Name(best);
        var fields = Phrase.List(best.Defining.Select(estimate => $"{estimate.Name} {Value(estimate)}"));
        var rivals = key.Fits.Skip(1).Where(fit => fit.Aic < best.Aic + 2).Select(Name).ToList();
        return $"{label} fits {(name[0] == 'e' ? "an" : "a")} {name} distribution with {fields}, from {basis}."
            + (rivals.Count > 0 ? $" {Sentence.Capital(Phrase.List(rivals))} {(rivals.Count > 1 ? "fit" : "fits")} about as well." : "")
            + (key.Key != ModelKeys.Life && sample.Count == sample.EndCount ? $" The mean is {Time(sample.MeanEnd)}." : "")
            + string.Concat(best.Restores.Select(Restored))
            + (key.Key == ModelKeys.Life ? Wear(key) : "");
    }

    public string Summary(ConditionFit condition)
    {
        var process = condition.Process;
        var readings = condition.Runs.Sum(run => run.Readings.Count);
        return $"{condition.Title} wears by {Phrase.Number(process.Mean.Value)} per {OneUnit} on average, as a gamma process with an sd of "
            + $"{Phrase.Number(process.Sd.Value)} over one {OneUnit}, from {Phrase.Count(readings, "reading")} in "
            + $"{Phrase.Count(condition.Runs.Count, "run")} of wear."
            + (process.Noise > 0 ? $" Each reading also errs by about {Phrase.Number(process.Noise)}, which is not counted as wear." : "")
            + (condition.FailsAt is { } level
                ? $" A new machine takes about {Time((level - condition.From) / process.Mean.Value)} to fail."
                : "");
    }

    public static string Summary(DemandHistory demand)
    {
        var fit = demand.Fit;
        var step = StepName(demand);
        var type = demand.Type is { } found
            ? $", and fits a {Name(found).Replace('_', ' ').Replace("poisson", "Poisson")} distribution"
            : "";
        return $"Demand is {Phrase.Number(fit.Mean.Value)} per {step} on average, with an sd of {Phrase.Number(fit.Sd.Value)}{type}, "
            + $"from {Phrase.Count(demand.Steps.Count, demand.Step is { Value: 1 } ? step : "step")}."
            + (fit.Cycle.Count > 1 ? " It follows a cycle, so the study gets a calendar." : "");
    }

    private static string Restored(Estimate share) =>
        $" A {(share.Name == ImperfectRepair.CmRestores ? "repair" : "PM")} takes back {Phrase.Percent(share.Value)} of the age"
        + (share.Low < share.High ? $" ({Phrase.Percent(share.Low)} to {Phrase.Percent(share.High)})." : ", as given.");

    // A pooled shape says nothing of wear where lives are not alike: a trend, or a mix of machines, pulls it towards 1.
    private string Wear(KeyFit life) =>
        life.Fits.FirstOrDefault(fit => fit.Distribution.Type == DistributionTypes.Weibull)?.Estimates[0] switch
        {
            null => "",
            _ when life.Sample.EndCount <= KeyFit.FewEnds => "",
            { Low: > 1 } => " Failures grow likelier with age, so PM can pay.",
            _ when life.Renewal?.IsContradicted == true || log.Groups?.PValue < GroupFits.Level => "",
            { High: < 1 } => " Failures grow rarer with age, so PM is unlikely to pay.",
            _ => " The log does not show for certain that failures grow likelier with age.",
        };

    private string Summary(ShownPractice practice) => (practice.PmAt, practice.Pms) switch
    {
        ({ } at, var pms) =>
            $"Today PM is done at {(log.Condition is null ? $"an age of about {Time(at)}" : $"a reading of about {Phrase.Number(at)}")}, "
            + $"going by {Phrase.Count(pms, "PM")}.",
        (_, 0) => "The log shows no PM, so today the machines run until they fail.",
        (_, var pms) =>
            $"Today most machines run until they fail: the log's {Phrase.Count(pms, "PM")} set no age that most of them keep to.",
    };

    private FitSection Section(KeyFit key) => new(
        Sentence.Capital(key.Key.Label),
        Summary(key),
        ["type", "AIC", "log-likelihood", Estimates
            + (key.Fits is [{ Method: IntervalMethod.LikelihoodRatio }, ..] ? " by likelihood ratio" : "")],
        [.. key.Fits.Select(
            fit => new[] { fit.Distribution.Type.Name, Fixed(fit.Aic, "F1"), Fixed(fit.LogLikelihood, "F3"), Listed(fit.Estimates) })]);

    private FitSection Section(GroupFits groups)
    {
        var verdict = groups.PValue switch
        {
            null => "Too few of them have enough data to tell whether they differ.",
            < GroupFits.Level => $"They differ ({CaveatWording.P(groups.PValue.Value)}).",
            { } p => $"The log does not show that they differ ({CaveatWording.P(p)}), so the common fit may serve better.",
        };
        var rows = groups.Groups.Take(MostGroupsShown).Select(group => new[]
        {
            group.Label,
            Phrase.Count(group.Sample.EndCount),
            group.Fit is { } fit ? $"{fit.Distribution.Type.Name}: {Listed(fit.Estimates)}" : "too few for a fit of its own",
        });
        return new FitSection(
            "Groups",
            $"{Suggestion.Quote(groups.Column)} gives {Phrase.Count(groups.Groups.Count, "group")}, each with a scenario of its own. "
            + $"{verdict}"
            + (groups.Groups.Count > MostGroupsShown ? $" These are the first {MostGroupsShown}." : ""),
            [groups.Column, $"{KeyFit.EndNoun(log.Keys[0].Key)}s", Estimates],
            [.. rows]);
    }

    private FitSection Section(ConditionFit condition) => new(
        "Condition",
        Summary(condition),
        ["readings", $"{Estimates}, per {OneUnit}"],
        [
            .. condition.Groups.Take(MostGroupsShown).Prepend((Label: "all", condition.Process))
                .Select(group => new[] { group.Label, Listed([group.Process.Mean, group.Process.Sd]) }),
        ]);

    private FitSection Section(DemandHistory demand) => new(
        "Demand",
        Summary(demand),
        ["steps", $"{Estimates}, per {StepName(demand)}"],
        [
            ["all", Listed([demand.Fit.Mean, demand.Fit.Sd])],
            .. demand.Fit.Cycle.Where(_ => demand.Fit.Cycle.Count is > 1 and <= MostGroupsShown)
                .Select((slot, i) => new[] { SlotName(demand, i), $"mean {Phrase.Number(slot.Mean)}, sd {Phrase.Number(slot.Sd)}" }),
        ]);

    private static string Fixed(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private string Listed(IEnumerable<Estimate> estimates) => string.Join(", ", estimates.Select(
        each =>
            $"{each.Name} {Value(each)} ({Phrase.Number(each.Low)} "
                + $"{(double.IsFinite(each.High) ? $"to {Phrase.Number(each.High)}" : "or more")})"));

    private string Value(Estimate estimate) => estimate.IsTime ? Time(estimate.Value) : Phrase.Number(estimate.Value);
}
