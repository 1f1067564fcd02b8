using MathNet.Numerics.Distributions;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Results;
using PmProd.Reporting.Wording;

namespace PmProd.Reporting.Fits;

/// <summary>A line, or a set of points, in a chart of a fit.</summary>
/// <param name="Name">Its name in the legend; null to leave it out of that.</param>
/// <param name="Style">Words for how it is drawn: line, dashes, thin, points, trace, steps, or edge and band for the sides of a
/// range.</param>
/// <param name="Colour">Its place in the palette; -1 for the log's own figures.</param>
/// <param name="X">Numbers, dates or labels.</param>
/// <param name="Y">Its values.</param>
internal sealed record FitSeries(string? Name, string Style, int Colour, IReadOnlyList<object?> X, IReadOnlyList<double?> Y);

internal sealed record FitChart(string Description, string XTitle, string YTitle, bool IsShare, IReadOnlyList<FitSeries> Series);

/// <summary>The charts that show a log against its fits.</summary>
internal sealed class FitCharts(LogFit log)
{
    private const int TheLog = -1;
    private const int CurvePoints = 200;
    private const int MostPoints = 3000;
    private const int MostGroups = 7;

    private string Band => $"{Phrase.Percent(log.Confidence)} band";

    /// <summary>The charts for each of <see cref="FitWording.Sections"/>, in their order.</summary>
    public static IEnumerable<FitChart[]> Of(LogFit log)
    {
        var charts = new FitCharts(log);
        FitChart[]?[] others =
        [
            log.Condition is { } condition ? [charts.Wear(condition)] : null,
            log.Demand is { } demand ? [.. Demand(demand)] : null,
            log.Groups is { } groups ? [charts.Groups(groups)] : null,
        ];
        return log.Keys.Select(key => charts.Times(key).ToArray()).Concat(others.OfType<FitChart[]>());
    }

    private static FitSeries Series<T>(string? name, string style, int colour, IEnumerable<(T X, double Y)> points)
    {
        var all = points.ToList();
        var kept = all.Where((_, i) => i % (1 + (all.Count / MostPoints)) == 0 || i == all.Count - 1).ToList();
        return new FitSeries(
            name, style, colour, kept.ConvertAll(point => (object?)point.X),
                kept.ConvertAll(point => double.IsFinite(point.Y) ? Digits.Round(point.Y, 7) : (double?)null));
    }

    private static IEnumerable<(double, double)> Curve(double from, double to, Func<double, double> function) =>
        Enumerable.Range(0, CurvePoints + 1).Select(i => from + ((to - from) * i / CurvePoints)).Select(x => (x, function(x)));

    // If none was watched from new, the data shows survival only among those that reached the first entry age.
    private static double FirstAge(TimeSample sample) => sample.Entries.Values.Sum() < sample.Count ? 0 : sample.Entries.Keys.Min();

    private static IEnumerable<(double, double)> Survival(Fit fit, TimeSample sample)
    {
        var logSurvival = fit.Distribution.LogSurvival();
        var first = FirstAge(sample);
        return Curve(first, sample.Longest, time => Math.Exp(logSurvival(time) - logSurvival(first)));
    }

    private List<SurvivalStep> Steps(TimeSample sample)
    {
        var steps = KaplanMeier.Steps(sample, log.Z).Prepend(new SurvivalStep(FirstAge(sample), 1, 1, 1)).ToList();
        return [.. steps, steps[^1] with { Time = sample.Longest }];
    }

    private string Timed(string label) => log.Unit is { } unit ? $"{label} ({Clock.Noun(unit)}s)" : label;

    private IEnumerable<FitChart> Times(KeyFit key)
    {
        if (key.Fits.Count == 0)
        {
            yield break;
        }

        var steps = Steps(key.Sample);
        var label = key.Fits[0].Restores.Count > 0 ? "Age, less what work has taken back" : Sentence.Capital(key.Key.Label);
        FitSeries[] seen = key.Sample.Brackets.Count > 0
            ? [Series("the log (Turnbull)", "points", TheLog, steps.Select(step => (step.Time, step.Survival)))]
            :
            [
                Series(null, "edge steps", TheLog, steps.Select(step => (step.Time, step.Low))),
                Series(Band, "band steps", TheLog, steps.Select(step => (step.Time, step.High))),
                Series("the log (Kaplan-Meier)", "steps", TheLog, steps.Select(step => (step.Time, step.Survival))),
            ];
        var curves = key.Fits.Select((fit, rank) => Series(
            fit.Distribution.Type.Name, rank == 0
                ? "line" : "dashes", Array.IndexOf(FitSettings.Types, fit.Distribution.Type.Name), Survival(fit, key.Sample)));
        yield return new FitChart(
            $"{Sentence.Capital(key.Key.Label)}: the share that lasts longer than each time, in the log and under each fit",
            Timed(label),
            "Share that lasts longer",
            IsShare: true,
            [.. seen, .. curves]);
        if (key.Renewal is not null || key.Fits[0].Restores.Count > 0)
        {
            yield return Histories(key);
        }
    }

    // Summed over all machines by their time in service. Where the fit is right the two lines stay together; a trend bends them apart.
    private FitChart Histories(KeyFit key)
    {
        var spans = new List<(double Start, LoggedTime Life)>();
        var run = 0.0;
        foreach (var life in key.Times.Take(5 * MostPoints))
        {
            run = life.Follows == Work.None ? 0 : run;
            spans.Add((run, life));
            run += life.Time - life.Entry;
        }

        static double End((double Start, LoggedTime Life) span) => span.Start + span.Life.Time - span.Life.Entry;
        var logSurvival = key.Fits[0].Distribution.LogSurvival();
        double Expected(double time) => spans.Where(span => span.Start < time)
            .Sum(span => logSurvival(span.Life.Entry) - logSurvival(Math.Min(span.Life.Time, span.Life.Entry + time - span.Start)));
        var failures = spans.Where(span => span.Life.Ending == Ending.Ended).Select(End).Order().Select((time, i) => (time, i + 1.0));
        return new FitChart(
            "Failures of all machines together by their time in service, in the log and as the fit expects them",
            Timed("Time in service"),
            "Failures so far",
            IsShare: false,
            [
                Series("the log", "steps", TheLog, failures.Prepend((0, 0))),
                Series(
                    "expected under the fit",
                    "line",
                    Array.IndexOf(FitSettings.Types, key.Fits[0].Distribution.Type.Name),
                    Curve(0, spans.Max(End), Expected)),
            ]);
    }

    private FitChart Groups(GroupFits groups) => new(
        "The share of each of the largest groups that lasts longer than each time, in the log and under its own fit",
        Timed(Sentence.Capital(log.Keys[0].Key.Label)),
        "Share that lasts longer",
        IsShare: true,
        [
            .. groups.Groups.Where(group => group.Fit is not null).OrderByDescending(group => group.Sample.EndCount).Take(MostGroups)
                .SelectMany((group, i) => new[]
            {
                Series(null, "thin steps", i, Steps(group.Sample).Select(step => (step.Time, step.Survival))),
                Series(group.Label, "line", i, Survival(group.Fit!, group.Sample)),
            }),
        ]);

    // Each run is moved to a new machine's reading, so that its rise can be held against the fit's.
    private FitChart Wear(ConditionFit condition)
    {
        var process = condition.Process;
        var shown = condition.Runs.Where(run => run.Readings.Count > 1).Take(50).ToList();
        var last = shown.Max(run => run.Readings[^1].Time - run.Readings[0].Time);
        double Bound(double time, double z)
        {
            // Wilson and Hilferty's cube gives a gamma's quantiles, with the two readings' noise taken into its variance.
            var mean = Math.Max(process.Mean.Value * time, 1e-300);
            var noise = Math.Sqrt(2) * process.Noise;
            var spread = process.Sd.Value * Math.Sqrt(time) / (3 * mean);
            var reach = time == 0 ? 0 : (mean * Math.Pow(Math.Max(0, 1 - (spread * spread) + (z * spread)), 3)) - mean;
            return condition.From + mean + (Math.Sign(z) * Math.Sqrt((reach * reach) + (z * z * noise * noise)));
        }

        var runs = shown.Select((run, i) => Series(
            i == 0 ? "the log's runs" : null,
            "trace",
            TheLog,
            run.Readings.Select(each => (each.Time - run.Readings[0].Time, condition.From + each.Value - run.Readings[0].Value))));
        return new FitChart(
            "Each run of readings from its first, against the mean and the range that the fit expects",
            Timed("Time since a run's first reading"),
            log.Caveats.Any(caveat => caveat is Caveat.FallingReadings) ? $"{condition.Title}, lost since new" : condition.Title,
            IsShare: false,
            [
                Series(null, "edge", TheLog, Curve(0, last, time => Bound(time, -log.Z))),
                Series(Band, "band", TheLog, Curve(0, last, time => Bound(time, log.Z))),
                .. runs,
                Series("mean wear", "line", 0, Curve(0, last, time => condition.From + (process.Mean.Value * time))),
                .. condition.FailsAt is { } level
                    ? [Series("failure", "dashes", 1, [(0, level), (last, level)])]
                    : Array.Empty<FitSeries>(),
            ]);
    }

    private static IEnumerable<FitChart> Demand(DemandHistory demand)
    {
        var cycle = demand.Fit.Cycle;
        var steps = demand.Steps.TakeLast(MostPoints - 1).ToList();
        var title = $"Demand per {FitWording.StepName(demand)}";
        yield return new FitChart(
            "The history of demand, and the fit's mean",
            "",
            title,
            IsShare: false,
            [
                Series("the log", "trace", TheLog, steps.Select(step => (demand.Label(step.Number), step.Quantity))),
                Series(
                    "mean",
                    cycle.Count > 1 ? "thin steps" : "line",
                    0,
                    steps.Select(step => (demand.Label(step.Number), cycle[(int)(step.Number % cycle.Count)].Mean))),
            ]);
        if (demand.Type is not { } type)
        {
            yield break;
        }

        var sorted = demand.Steps.Select(step => step.Quantity).Order().ToList();
        yield return new FitChart(
            "The share of steps with no more than each demand, in the log and under the fit",
            title,
            "Share of steps with no more",
            IsShare: true,
            [
                Series("the log", "steps", TheLog, sorted.Select((quantity, i) => (quantity, (i + 1.0) / sorted.Count))),
                Series(
                    FitWording.Name(type),
                    "line",
                    0,
                    Curve(sorted[0], sorted[^1], quantity => cycle.Average(slot => Below(type, slot, quantity)))),
            ]);
    }

    private static double Below(DemandType type, DemandSlot slot, double quantity)
    {
        var rate = slot.Mean / (slot.Sd * slot.Sd);
        return slot.Sd == 0 ? (quantity >= slot.Mean ? 1 : 0) : type switch
        {
            DemandType.Poisson => Poisson.CDF(slot.Mean, Math.Floor(quantity)),
            DemandType.NegativeBinomial => NegativeBinomial.CDF(slot.Mean * rate / (1 - rate), rate, Math.Floor(quantity)),
            DemandType.Gamma => Gamma.CDF(slot.Mean * rate, rate, quantity),
            _ => Normal.CDF(slot.Mean, slot.Sd, quantity),
        };
    }
}
