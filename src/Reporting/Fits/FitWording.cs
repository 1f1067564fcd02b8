using System.Globalization;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>A log's fits in words, and as lines for a study file.</summary>
internal sealed class FitWording(LogFit log)
{
    private static readonly Amount[] UsualPeriods =
    [
        new(1, Unit.Minutes), new(10, Unit.Minutes), new(1, Unit.Hours), new(4, Unit.Hours), new(8, Unit.Hours),
        new(1, Unit.Days), new(1, Unit.Weeks), new(1, Unit.Months), new(1, Unit.Years),
    ];

    public IReadOnlyList<string> Header { get; } =
        ["type", "AIC", "log-likelihood", $"estimates, with {Phrase.Percent(log.Confidence)} intervals"];

    public string Summary(KeyFit key)
    {
        var (sample, label) = (key.Sample, Sentence.Capital(key.Key.Label));
        var basis = Phrase.Count(sample.EndCount, key.EndNoun)
            + (sample.Count > sample.EndCount ? $" and {Phrase.Count(sample.Count - sample.EndCount)} censored" : "");
        if (key.Fits is not [var best, ..])
        {
            return $"{label} is always {Time(sample.Ends.Keys.Single())}, in {basis}.";
        }

        var name = Name(best);
        var fields = Phrase.List(best.Defining.Select(estimate => $"{estimate.Name} {Value(estimate, estimate.Value)}"));
        var rivals = key.Fits.Skip(1).Where(fit => fit.Aic < best.Aic + 2).Select(Name).ToList();
        return $"{label} fits {(name[0] == 'e' ? "an" : "a")} {name} distribution with {fields}, from {basis}."
            + (rivals.Count > 0 ? $" {Sentence.Capital(Phrase.List(rivals))} {(rivals.Count > 1 ? "fit" : "fits")} about as well." : "")
            + (key.Key == ModelKeys.Life ? Wear(key) : "");
    }

    public IEnumerable<string[]> Rows(KeyFit key) => key.Fits.Select(fit => new[]
    {
        fit.Distribution.Type.Name,
        fit.Aic.ToString("F1", CultureInfo.InvariantCulture),
        fit.LogLikelihood.ToString("F3", CultureInfo.InvariantCulture),
        string.Join(
            ", ", fit.Estimates.Select(
                each => $"{each.Name} {Value(each, each.Value)} ({Phrase.Number(each.Low)} to {Phrase.Number(each.High)})")),
    });

    /// <summary>The best fits as a study file spells them, and a sweep over their confidence intervals.</summary>
    public string StudyLines()
    {
        var period = log.Unit is { } unit and not Unit.Periods ? log.Period ?? SuggestedPeriod(unit) : (Amount?)null;
        string[] lines =
        [
            "model:",
            period is null ? "  # This takes the log's unit of time for a period. Otherwise add step: a period's length in that unit."
                : log.Period is null ? $"  period: {period}  # a suggestion; demand, capacity and the costs of stock are per period"
                : $"  period: {period}",
            .. log.Keys.Select(key => $"  {key.Key.Name}: {Spelt(key, period)}"),
            $"sweep:  # over the {Phrase.Percent(log.Confidence)} confidence intervals",
            .. log.Keys.SelectMany(Axes),
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Name(Fit fit) => fit.Distribution.Type == DistributionTypes.Weibull ? "Weibull" : fit.Distribution.Type.Name;

    private static string Wear(KeyFit life) =>
        life.Fits.FirstOrDefault(fit => fit.Distribution.Type == DistributionTypes.Weibull)?.Estimates[0] switch
        {
            null => "",
            _ when life.Sample.EndCount <= LogFit.FewEnds => "",
            { Low: > 1 } => " Failures grow likelier with age, so PM can pay.",
            { High: < 1 } => " Failures grow rarer with age, so PM is unlikely to pay.",
            _ => " The log does not show for certain that failures grow likelier with age.",
        };

    // The longest that still tells the ages of a life apart, and lasts no longer than a usual stop.
    private Amount SuggestedPeriod(Unit unit)
    {
        var longest = log.Keys.Min(
            key => key.Sample.Ends.Sum(end => end.Key * end.Value) / key.Sample.EndCount / (key.Key == ModelKeys.Life ? 20 : 1));
        return UsualPeriods.LastOrDefault(period => Clock.Convert(period, unit) <= longest, UsualPeriods[0]);
    }

    private string Spelt(KeyFit key, Amount? period)
    {
        if (key.Fits is [var best, ..])
        {
            var fields = best.Defining.Select(each => $"{each.Name}: {Spelt(each, each.Value)}");
            return $"{{type: {best.Distribution.Type.Name}, {string.Join(", ", fields)}}}";
        }

        var (time, length) = (key.Sample.Ends.Keys.Single(), period is { } given ? Clock.Convert(given, log.Unit!.Value) : 1);
        var periods = Digits.Round(time / length, 6);
        var whole = new Amount(Digits.Round(Math.Ceiling(periods) * (period?.Value ?? 1)), period?.Unit);
        return $"{{type: fixed, value: {whole}}}{(double.IsInteger(periods) ? "" : $"  # {Time(time)}, rounded up to whole periods")}";
    }

    // Beside a life, only the lengths of stops are swept, and coarsely, which keeps the study to a few hundred scenarios.
    private IEnumerable<string> Axes(KeyFit key, int index) =>
        key.Fits.Take(1).SelectMany(fit => fit.Defining).Where(each => index == 0 || each.IsTime)
            .Select(each => $"  {key.Key.Name}.{each.Name}: "
                + $"{{from: {Spelt(each, each.Low)}, to: {Spelt(each, each.High)}, count: {(index == 0 ? 5 : 3)}}}");

    // Four digits, or as many more as a narrow interval needs.
    private Amount Spelt(Estimate estimate, double value) => new(
        Digits.Round(value, Math.Clamp(2 - (int)Math.Log10((estimate.High / estimate.Low) - 1 + 1e-15), 4, 15)), estimate.IsTime
            ? log.Unit
            : null);

    private string Value(Estimate estimate, double value) => estimate.IsTime ? Time(value) : Phrase.Number(value);

    private string Time(double value) => Phrase.Quantity(new Machine(), value, log.Unit ?? Unit.OwnTime);
}
