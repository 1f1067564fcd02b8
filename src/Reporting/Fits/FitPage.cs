using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>One offline page that shows each fit against the log's Kaplan-Meier curve.</summary>
internal static class FitPage
{
    private const int CurvePoints = 200;
    private const int MostSteps = 2000;

    public static string Render(string title, LogFit log)
    {
        var wording = new FitWording(log);
        var data = new
        {
            Title = title,
            Unit = Phrase.UnitName(new Machine(), log.Unit ?? Unit.None),
            Confidence = Phrase.Percent(log.Confidence),
            wording.Header,
            Keys = log.Keys.Select(key => View(key, wording, log.Z)),
            log.Reading,
            log.Warnings,
            Study = wording.StudyLines(),
        };
        return OfflinePage.Render(title, "fit.js", data, log.Keys.Select(wording.Summary));
    }

    private static object View(KeyFit key, FitWording wording, double z)
    {
        var sample = key.Sample;
        var steps = KaplanMeier.Steps(sample, z).ToList();
        var last = sample.Ends.Keys.Concat(sample.CutShort.Keys).Max();

        // If none was watched from new, the data shows survival only among those that reached the first entry age.
        var first = sample.Entries.Values.Sum() < sample.Count ? 0 : sample.Entries.Keys.Min();
        var times = Enumerable.Range(0, CurvePoints + 1).Select(i => first + ((last - first) * i / CurvePoints)).ToList();
        var thinned = steps.Chunk(1 + (steps.Count / MostSteps)).Select(chunk => chunk[^1]);
        return new
        {
            Label = Sentence.Capital(key.Key.Label),
            Summary = wording.Summary(key),
            Rows = wording.Rows(key),
            Steps = thinned.Prepend(new SurvivalStep(first, 1, 1, 1)).Append(steps[^1] with { Time = last }),
            Times = times,
            Curves = key.Fits.Select(fit => (fit.Distribution.Type.Name, Log: fit.Distribution.LogSurvival()))
                .Select(fit => new { fit.Name, Survival = times.Select(time => Math.Exp(fit.Log(time) - fit.Log(first))) }),
        };
    }
}
