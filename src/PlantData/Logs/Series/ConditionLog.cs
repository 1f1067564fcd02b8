using MathNet.Numerics.Statistics;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>Fits a log with a row for each reading of a machine's condition, taken at any times.</summary>
internal sealed class ConditionLog
{
    private const int FewestRises = 4;
    private const int FewRises = 20;

    private readonly LogTable log;
    private readonly FitSettings settings;
    private readonly ReadingReader reader;
    private readonly List<WearRun> runs;

    // -1 where readings fall with wear. They are multiplied by it, so that in the runs they all rise.
    private readonly int sign;

    private ConditionLog(LogTable log, FitSettings settings)
    {
        this.log = log;
        this.settings = settings;
        reader = new ReadingReader(log, settings.Unit);
        var histories = reader.Histories();
        var values = histories.ConvertAll(history => history.Rows.Select(row => row.Value).OfType<double>().ToArray());
        sign = Direction(values);
        var cutter = new WearRuns(log, values.ConvertAll(machine => Array.ConvertAll(machine, value => sign * value)));
        ReadingRow Rising(ReadingRow row) => row with { Value = sign * row.Value };
        runs = [.. histories.SelectMany(history => cutter.Of(history.Machine, history.Rows.ConvertAll(Rising)))];
        log.NoteIf(cutter.InferredResets.Count > 0, new Caveat.InferredResets(cutter.InferredResets));
    }

    public static LogFit Complete(LogFit fit, LogTable log, FitSettings settings, CancellationToken cancellation)
    {
        var readings = new ConditionLog(log, settings);
        var condition = readings.Fit(cancellation);
        var pms = condition.Runs.Where(run => run.End == Ending.Pm).Select(run => run.Readings[^1].Value).ToList();
        return fit with
        {
            Unit = readings.reader.Unit,
            Condition = condition,
            Practice = pms.Count > 0 ? new ShownPractice(pms.Median(), pms.Count) : null,
        };
    }

    private static Rise[] Rises(IEnumerable<WearRun> runs)
    {
        static Rise Between(Reading before, Reading after, int index) =>
            new(Timeline.Between(before.Time, after.Time), after.Value - before.Value, Continues: index > 0);
        return [.. runs.SelectMany(run => run.Readings.Skip(1).Select((after, i) => Between(run.Readings[i], after, i)))];
    }

    // Most changes go the way of wear; resets are few. Over three readings wear stands out from noise better than over one.
    private static int Direction(List<double[]> machines)
    {
        int Votes(int lag) => machines.Sum(values => values.Zip(values.Skip(lag), (before, after) => after.CompareTo(before)).Sum());
        return Votes(1) <= 0 && Votes(1) + Votes(3) < -Math.Sqrt(machines.Sum(values => values.Length)) ? -1 : 1;
    }

    private ConditionFit Fit(CancellationToken cancellation)
    {
        var rises = Rises(runs);
        if (rises.Length < FewestRises)
        {
            throw log.Error($"the log has only {Phrase.Count(rises.Length, "pair")} of readings in a row, but a fit needs {FewestRises}");
        }

        var process = GammaProcess.Of(rises, settings.Z, cancellation) ?? throw log.Error(
            $"{Suggestion.Quote(reader.Title)} shows no random wear: it does not rise with time, or rises by the same amount throughout; "
            + "if another column holds the readings, name it with --reading");
        var from = NewReading(process);
        var failsAt = FailureLevel(from, process);
        log.NoteIf(sign < 0, new Caveat.FallingReadings(sign * from));
        log.NoteIf(rises.Length < FewRises, new Caveat.FewRises(rises.Length));
        log.NoteIf(process.Sd.Value == 0, new Caveat.SpreadHiddenByNoise());
        log.NoteIf(failsAt is null, new Caveat.NoFailureLevel());
        log.NoteIf(reader.Unit is null, new Caveat.UnnamedUnit());

        var origin = sign < 0 ? from : 0;
        WearRun Moved(WearRun run) => run with { Readings = [.. run.Readings.Select(each => each with { Value = each.Value - origin })] };
        return new ConditionFit(reader.Title, process, runs.ConvertAll(Moved), from - origin, failsAt - origin)
        {
            IsByRunningTime = reader.IsByRunningTime,
            Groups = [.. Groups(cancellation)],
        };
    }

    // A run's first reading holds the wear since its reset too. That is taken off, though not to below all that was seen.
    private double NewReading(GammaProcess process)
    {
        var fresh = runs.FindAll(run => run.SinceNew is not null);
        return fresh.Count == 0
            ? runs.Select(run => run.Readings[0].Value).Median()
            : Math.Max(
                fresh.Min(run => run.Readings[0].Value),
                fresh.Select(run => run.Readings[0].Value - (process.Mean.Value * run.SinceNew!.Value)).Median());
    }

    private double? FailureLevel(double from, GammaProcess process)
    {
        if (sign * settings.FailsAt is not { } given)
        {
            var usual = runs.Where(run => run.End == Ending.Ended).Select(run => run.Readings[^1].Value).Median();
            return usual > from ? usual : null;
        }

        if (given <= from)
        {
            throw new InputException(
                $"readings {(sign > 0 ? "rise" : "fall")} from about {Phrase.Number(sign * from)}, "
                + $"so failure must lie {(sign > 0 ? "above" : "below")} that",
                "--fails-at");
        }

        var past = runs.SelectMany(run => run.Readings.SkipLast(1)).Where(reading => reading.Value > given + (3 * process.Noise)).ToList();
        log.NoteIf(past.Count > 0, new Caveat.PastFailureLevel(past.ConvertAll(reading => reading.Line)));
        return given;
    }

    private IEnumerable<(string Label, GammaProcess Process)> Groups(CancellationToken cancellation)
    {
        if (log.By is not { } column)
        {
            yield break;
        }

        var rows = log.Rows.ToDictionary(row => row.Line);
        foreach (var group in runs.GroupBy(run => column == reader.Machines.Column ? run.Machine : rows[run.Readings[0].Line][column].Text))
        {
            if (Rises(group) is { Length: >= FewestRises } rises && GammaProcess.Of(rises, settings.Z, cancellation) is { } process)
            {
                yield return (group.Key, process);
            }
        }
    }
}
