using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.Reporting.Exports;

namespace PmProd.Reporting.Fits;

/// <summary>
/// What was fitted, row by row, for the user to check. Lives and stops are written as logs that give the same fits again.
/// </summary>
internal static class FittedCsv
{
    /// <summary>The lives; for a log that has none, its stops, its readings or its demand.</summary>
    public static void WriteLives(LogFit log, Stream stream)
    {
        if (log.Keys is [var first, ..] && first.Key != ModelKeys.Life)
        {
            WriteStops(log, stream);
            return;
        }

        using var csv = new CsvOutput(stream);
        if (log.Condition is { } condition)
        {
            csv.Row("machine", "run", Titled("time", log), "reading", "remark");
            foreach (var (index, run) in condition.Runs.Index())
            {
                foreach (var reading in run.Readings)
                {
                    csv.Row(
                        run.Machine,
                        index + 1,
                        Timeline.Between(run.Readings[0].Time, reading.Time),
                        Digits.Round(reading.Value, 12),
                        $"line {reading.Line}");
                }
            }
        }
        else if (log.Demand is { } demand)
        {
            csv.Row("step", "demand");
            foreach (var step in demand.Steps)
            {
                csv.Row(demand.Label(step.Number), step.Quantity);
            }
        }
        else
        {
            Write(csv, log, "life", log.Keys.Take(1));
        }
    }

    public static void WriteStops(LogFit log, Stream stream)
    {
        using var csv = new CsvOutput(stream);
        Write(csv, log, "downtime", log.Keys.Where(key => key.Key != ModelKeys.Life));
    }

    private static string Titled(string name, LogFit log) => log.Unit is { } unit ? $"{name} ({Clock.Noun(unit)}s)" : name;

    private static void Write(CsvOutput csv, LogFit log, string title, IEnumerable<KeyFit> keys)
    {
        var all = keys.SelectMany(key => key.Times.Select(time => (key.Key, Time: time)));
        List<(string Title, Func<LoggedTime, object> Value)> extras = [];
        void AddIf(Func<LoggedTime, bool> isNeeded, string name, Func<LoggedTime, object> value) =>
            extras.AddRange(all.Any(each => isNeeded(each.Time)) ? [(name, value)] : []);

        AddIf(time => time.Entry > 0, Titled("entry", log), time => time.Entry);
        AddIf(time => time.LastGood < time.Time, Titled("last good", log), time => time.LastGood);
        AddIf(time => time.Count != 1, "count", time => time.Count);
        AddIf(time => time.Machine != "", "machine", time => time.Machine);
        csv.Row([Titled(title, log), "event", .. extras.Select(extra => extra.Title), "remark"]);
        foreach (var (key, time) in all)
        {
            var ending = time.Ending == Ending.CutShort
                ? "censored"
                : time.Ending == Ending.Pm || key == ModelKeys.PmTime ? "PM" : "failure";
            var lines = time.FirstLine == time.Line ? $"line {time.Line}" : $"from line {time.FirstLine} to line {time.Line}";
            csv.Row([time.Time, ending, .. extras.Select(extra => extra.Value(time)), lines]);
        }
    }
}
