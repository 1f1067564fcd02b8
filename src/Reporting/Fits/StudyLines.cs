using System.Text;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Results;

namespace PmProd.Reporting.Fits;

/// <summary>A log's fits as a study file spells them, in the plant's units, with a sweep over what the log leaves uncertain.</summary>
internal sealed class StudyLines(LogFit log)
{
    private const string NoUnit = "  # This takes the log's unit of time for a period.";

    private static readonly Amount[] UsualPeriods =
    [
        new(1, Unit.Minutes), new(10, Unit.Minutes), new(1, Unit.Hours), new(4, Unit.Hours), new(8, Unit.Hours),
        new(1, Unit.Days), new(1, Unit.Weeks), new(1, Unit.Months), new(1, Unit.Years),
    ];

    private Unit? TimeUnit => log.Unit is Unit.Periods ? null : log.Unit;

    public static string Of(LogFit log)
    {
        var writer = new StudyLines(log);
        var lines = log.Condition is { } condition
            ? writer.Lines(condition)
            : log.Demand is { } demand ? writer.Lines(demand) : writer.Lines(log.Keys);
        return string.Concat(lines.Prepend("model:").Select(line => line + "\n"));
    }

    // Four digits, or as many more as a narrow interval needs.
    private static double Rounded(Estimate estimate, double value) => Digits.Round(
        value, estimate.Low > 0 && estimate.High > estimate.Low
            ? Math.Clamp(2 - (int)Math.Log10(Math.Min(10, (estimate.High / estimate.Low) - 1)), 4, 15) : 4);

    // An interval that spans orders of magnitude gives scenarios that nobody would plan for, and that may not be solvable.
    private static bool CanBeSwept(Estimate estimate) => estimate.Low < estimate.High && estimate.High < 1000 * estimate.Low;

    /// <summary>A label in double quotes, in which no text can end it or start another line.</summary>
    private static string Quoted(string label)
    {
        var text = new StringBuilder("\"");
        foreach (var letter in label == "" ? "(none)" : label)
        {
            var isPlain = !char.IsControl(letter) && letter is not ('"' or '\\' or '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE');
            text.Append(isPlain ? letter.ToString() : $"\\u{(int)letter:x4}");
        }

        return text.Append('"').ToString();
    }

    private static string Axis(string key, object from, object to, int count) => $"  {key}: {{from: {from}, to: {to}, count: {count}}}";

    private IEnumerable<string> Sweep(IEnumerable<string> axes) =>
        axes.ToList() is [_, ..] all ? all.Prepend($"sweep:  # over the {Phrase.Percent(log.Confidence)} confidence intervals") : [];

    private IEnumerable<string> Lines(IReadOnlyList<KeyFit> keys)
    {
        var period = TimeUnit is { } unit ? log.Period ?? SuggestedPeriod(unit) : (Amount?)null;
        var restores = keys.SelectMany(key => key.Fits.Take(1)).SelectMany(fit => fit.Restores).ToList();
        yield return period is null ? $"{NoUnit} Otherwise add step: a period's length in that unit."
            : log.Period is null ? $"  period: {period}  # a suggestion; leave it out if demand and capacity are rates, such as 400/day"
            : $"  period: {period}";
        foreach (var key in keys)
        {
            yield return $"  {key.Key.Name}: {(key.Fits is [var best, ..] ? Spelt(best) : Constant(key.Sample.MeanEnd, period))}";
        }

        foreach (var share in restores)
        {
            yield return $"  {share.Name}: {Phrase.Exact(Math.Round(share.Value, 4))}";
        }

        if (log.Practice is { } practice)
        {
            var age = practice.PmAt is { } at ? Whole(Math.Max(1, Math.Round(Periods(at, period))), period).ToString() : "never";
            yield return $"  practice: {{pm_age: {age}}}  # as the log shows it";
        }

        // Beside a life, only the lengths of stops or else the shares are swept, and coarsely: a few hundred scenarios in all.
        var shares = restores.Where(share => share.Low < share.High)
            .Select(share => Axis(share.Name, Phrase.Exact(Math.Round(share.Low, 3)), Phrase.Exact(Math.Round(share.High, 3)), 3)).ToList();
        var others = shares.Count > 0 ? shares : keys.Skip(1).SelectMany(key => Axes(key, each => each.IsTime, 3));
        var main = keys[0].Rivals.Count > 0 ? Alternatives(keys[0]) : Axes(keys[0], _ => true, shares.Count > 0 ? 3 : 5);
        foreach (var line in log.Groups is { } groups ? Scenarios(groups, keys[0].Key) : Sweep(main.Concat(others)))
        {
            yield return line;
        }
    }

    private IEnumerable<string> Axes(KeyFit key, Func<Estimate, bool> isWanted, int count) =>
        key.Fits.Take(1).SelectMany(fit => fit.Defining).Where(isWanted).Where(CanBeSwept)
            .Select(each => Axis($"{key.Key.Name}.{each.Name}", Spelt(each, each.Low), Spelt(each, each.High), count));

    // Types have different fields, so each fit is listed whole: at its estimate, and with each field at either end.
    private IEnumerable<string> Alternatives(KeyFit key)
    {
        IEnumerable<string> Around(Fit fit) => fit.Defining.Where(CanBeSwept)
            .SelectMany(each => new[] { Spelt(fit, each with { Value = each.Low }), Spelt(fit, each with { Value = each.High }) })
            .Prepend(Spelt(fit));

        return key.Rivals.Select(rival => rival.Fit).Prepend(key.Fits[0]).SelectMany(Around).Select(spelt => $"    - {spelt}")
            .Prepend($"  {key.Key.Name}:  # these types fit about as well, but give different PM advice");
    }

    private IEnumerable<string> Scenarios(GroupFits groups, DistributionKey key) => groups.Groups
        .Select(
            group => $"  - {{label: "
                + $"{Quoted(group.Label)}{(group.Fit is { } fit ? $", {key.Name}: {Spelt(fit)}}}" : "}  # too little data; as the model")}")
        .Prepend("scenarios:");

    // The longest that still tells the ages of a life apart, and lasts no longer than a usual stop.
    private Amount SuggestedPeriod(Unit unit)
    {
        var longest = log.Keys.Min(key => key.Sample.MeanEnd / (key.Key == ModelKeys.Life ? 20 : 1));
        return UsualPeriods.LastOrDefault(period => Clock.Convert(period, unit) <= longest, UsualPeriods[0]);
    }

    private double Periods(double time, Amount? period) =>
        Digits.Round(time / (period is { } given ? Clock.Convert(given, log.Unit!.Value) : 1), 6);

    private static Amount Whole(double periods, Amount? period) => new(Digits.Round(periods * (period?.Value ?? 1)), period?.Unit);

    private string Constant(double time, Amount? period) => $"{{type: fixed, value: {Whole(Math.Ceiling(Periods(time, period)), period)}}}"
        + (double.IsInteger(Periods(time, period)) ? "" : $"  # {DerivedChecks.Spell(time, log.Unit)}, rounded up to whole periods");

    private string Spelt(Fit fit, Estimate? changed = null)
    {
        var fields = fit.Defining.Select(each => each.Name == changed?.Name ? changed : each)
            .Select(each => $"{each.Name}: {Spelt(each, each.Value)}");
        return $"{{type: {fit.Distribution.Type.Name}, {string.Join(", ", fields)}}}";
    }

    private Amount Spelt(Estimate estimate, double value) => new(Rounded(estimate, value), estimate.IsTime ? log.Unit : null);

    private Amount Rate(double value) => new(Digits.Round(value, 4), TimeUnit is { } unit ? Clock.RateOf(unit) : null);

    private IEnumerable<string> PeriodOfRates() => TimeUnit is null ? [NoUnit] : log.Period is { } period ? [$"  period: {period}"] : [];

    private IEnumerable<string> Lines(ConditionFit condition)
    {
        static string Level(double reading) => Phrase.Exact(Digits.Round(reading, 5));
        Amount Sd(GammaProcess process) => Rate(process.Sd.Value > 0 ? process.Sd.Value : process.Sd.High);
        var process = condition.Process;
        var limit = condition.FailsAt is { } level ? $", fails_at: {Level(level)}}}" : "}  # add fails_at: the reading at which it fails";
        var axes = new[] { process.Mean, process.Sd }.Where(CanBeSwept)
            .Select(each => Axis($"condition.{each.Name}", Rate(each.Low), Rate(each.High), 3));
        var groups = condition.Groups.Select(
            group => $"  - {{label: {Quoted(group.Label)}, condition.mean: {Rate(group.Process.Mean.Value)}, condition.sd: "
                + $"{Sd(group.Process)}}}");
        return
        [
            .. PeriodOfRates(),
            .. condition.IsByRunningTime ? ["  wear: running"] : Array.Empty<string>(),
            $"  condition: {{type: gamma, mean: {Rate(process.Mean.Value)}, sd: {Sd(process)}, from: {Level(condition.From)}{limit}",
            .. log.Practice is { PmAt: { } at } && at > condition.From && !(at >= condition.FailsAt)
                ? [$"  practice: {{pm_reading: {Level(at)}}}  # as the log shows it"]
                : Array.Empty<string>(),
            .. condition.Groups.Count > 0 ? groups.Prepend("scenarios:") : Sweep(axes),
        ];
    }

    private IEnumerable<string> Lines(DemandHistory demand)
    {
        // A rate is for one hour or day. The variance of a total grows with the time, so its sd does with the root.
        var length = demand.Step?.Value ?? 1;
        string Spelt(DemandSlot slot) =>
            slot.Sd == 0 || demand.Type is not { } type ? (slot.Mean == 0 ? "0" : Rate(slot.Mean / length).ToString())
            : $"{{type: {FitWording.Name(type)}, mean: "
                + $"{Rate(slot.Mean / length)}{(type == DemandType.Poisson ? "" : $", sd: {Sd(slot, type)}")}}}";

        // Rounding must not bring a negative binomial's variance down to its mean.
        Amount Sd(DemandSlot slot, DemandType type) =>
            Rate(Math.Max(slot.Sd, type == DemandType.NegativeBinomial ? 1.002 * Math.Sqrt(slot.Mean) : 0) / Math.Sqrt(length));

        var fit = demand.Fit;
        var overall = new DemandSlot(fit.Mean.Value, fit.Sd.Value);
        var lines = PeriodOfRates().Append($"  demand: {Spelt(overall)}");
        if (fit.Cycle.Count == 1)
        {
            var highest = demand.Type == DemandType.NegativeBinomial
                ? Math.Min(fit.Mean.High, 0.99 * overall.Sd * overall.Sd)
                : fit.Mean.High;
            var isSwept = CanBeSwept(fit.Mean) && demand.Type is not null
                && Rate(fit.Mean.Low / length).Value < Rate(highest / length).Value;
            return lines.Concat(Sweep(isSwept ? [Axis("demand.mean", Rate(fit.Mean.Low / length), Rate(highest / length), 3)] : []));
        }

        var entries = new List<(int First, int Steps, string Demand)>();
        foreach (var (index, spelt) in fit.Cycle.Select(Spelt).Index())
        {
            if (entries is [.., var last] && last.Demand == spelt)
            {
                entries[^1] = last with { Steps = last.Steps + 1 };
            }
            else
            {
                entries.Add((index, 1, spelt));
            }
        }

        return lines.Append("  calendar:").Concat(entries.Select(entry =>
            $"    - {{for: {Whole(entry.Steps, demand.Step)}, demand: "
                + $"{entry.Demand}}}  # {(entry.Steps > 1 ? "from " : "")}{FitWording.SlotName(demand, entry.First)}"));
    }
}
