using MathNet.Numerics.Statistics;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A log with a row for each reading of a machine's condition, taken at any times.</summary>
internal sealed class ConditionLog(LogTable log, FitSettings settings, CancellationToken cancellation)
{
    private const int FewestRises = 4;
    private const int FewRises = 20;

    public static LogFit Complete(LogFit fit, LogTable log, FitSettings settings, CancellationToken cancellation) =>
        new ConditionLog(log, settings, cancellation).Complete(fit);

    private LogFit Complete(LogFit fit)
    {
        // Wear follows running time, so an hour meter goes before a date, which then only puts the rows in order.
        var series = new SeriesColumns(log);
        var meter = log.Take(LogRole.Time, "time of the reading", [.. log.Candidates(LogRole.Time, IsMeter).Where(IsMeter)]);
        var dates = series.TakeDates(settings.Unit, meter is null ? "date of the reading" : "order of the readings");
        var times = meter is { } at ? new TimeColumns(log, [at], settings.Unit) : null;
        Func<Row, double> timeOf = times is not null ? row => times.Read(row, meter!.Value)
            : dates is var (timeline, dateOf) ? row => timeline.Count(dateOf(row))
            : throw log.Missing(LogRole.Time, "the time of each reading");
        if (times is not null)
        {
            log.Claim(meter!.Value, $"time of the reading{times.Describe(meter.Value)}");
        }

        var machines = MachineNames.Take(log);
        var (column, valueOf) = series.TakeValues(LogRole.Reading, "reading");
        var workOf = TakeWork();
        UnusedColumns.Check(log, other => Meanings(other, machines));
        log.Drop(RowFate.NoValue, row => valueOf(row) is null && workOf(row) is null);

        // A row of work often has a date and no meter reading.
        ReadingRow Read(Row row) => valueOf(row) is { } value ? new(row.Line, timeOf(row), value, workOf(row))
            : new(row.Line, meter is { } hours && row[hours].IsEmpty ? double.NaN : timeOf(row), null, workOf(row));
        var histories = log.Rows.GroupBy(machines.Required)
            .Select(rows => (Machine: rows.Key, Rows: InOrder([.. rows], Read, meter is null ? null : dates?.DateOf))).ToList();
        var sign = Direction(histories.ConvertAll(history => history.Rows));
        var rising = histories.ConvertAll(
            history => (history.Machine, Rows: history.Rows.ConvertAll(row => row with { Value = sign * row.Value })));
        RefuseMixedSeries(rising.ConvertAll(history => history.Rows));
        var cutter = new WearRuns(log, rising.ConvertAll(history => history.Rows.Select(row => row.Value).OfType<double>().ToArray()));
        var runs = rising.SelectMany(history => cutter.Of(history.Machine, history.Rows)).ToList();
        if (cutter.InferredResets.Count > 0)
        {
            log.Caveats.Add(new Caveat.InferredResets(cutter.InferredResets));
        }

        var condition = Fit(log.TitleOf(column).Text, runs, sign) with { IsByRunningTime = meter is { } title && IsRunningTime(title) };
        var pms = condition.Runs.Where(run => run.End == Ending.Pm).Select(run => run.Readings[^1].Value).ToList();
        var unit = times is null ? dates!.Value.Timeline.Unit : times.Unit;
        log.Caveats.AddRange(unit is null ? [new Caveat.UnnamedUnit()] : []);
        return fit with
        {
            Unit = unit,
            Condition = condition with { Groups = Groups(runs, machines) },
            Practice = pms.Count > 0 ? new ShownPractice(pms.Median(), pms.Count) : null,
        };
    }

    private static Rise[] Rises(IEnumerable<WearRun> runs) =>
    [
        .. runs.SelectMany(run => run.Readings.Zip(run.Readings.Skip(1)).Select(
            (pair, i) =>
                new Rise(Timeline.Between(pair.First.Time, pair.Second.Time), pair.Second.Value - pair.First.Value, Continues: i > 0))),
    ];

    // A meter that starts again at each PM can be put in order only by a date, or by the order of the file.
    private static List<ReadingRow> InOrder(List<Row> rows, Func<Row, ReadingRow> read, Func<Row, DateTime>? dateOf)
    {
        if (dateOf is not null)
        {
            return [.. rows.Select(row => (Date: dateOf(row), Row: read(row))).OrderBy(each => each.Date).Select(each => each.Row)];
        }

        var all = rows.ConvertAll(row => read(row));
        var steps = all.Zip(all.Skip(1), (before, after) => after.Time - before.Time).ToList();
        if (steps.Count(step => step < 0) > steps.Count(step => step > 0))
        {
            all.Reverse();
        }

        var starts = all.Zip(all.Skip(1)).Where(pair => pair.Second.Time < pair.First.Time).Select(pair => pair.Second.Time).ToList();
        var early = all.Select(row => row.Time).Where(double.IsFinite).DefaultIfEmpty().Percentile(30);
        var startsAgain = starts.Count <= all.Count / 4 && starts.TrueForAll(time => time <= early) && all.Min(row => row.Time) <= early / 2
            && early > 0;
        return startsAgain || all.Exists(row => double.IsNaN(row.Time)) ? all : [.. all.OrderBy(row => row.Time)];
    }

    // Most changes go the way of wear; resets are few. Over three readings wear stands out from noise better than over one.
    private static int Direction(List<List<ReadingRow>> histories)
    {
        int Votes(int lag) =>
            histories.Sum(rows => rows.Zip(rows.Skip(lag), (before, after) => Math.Sign(after.Value - before.Value ?? 0)).Sum());
        var count = histories.Sum(rows => rows.Count);
        return Votes(1) + Votes(3) < -Math.Sqrt(count) && Votes(1) <= 0 ? -1 : 1;
    }

    private bool IsMeter(int column) =>
        log.HoldsTimes(column) && !log.HoldsDates(column) && !(log.HoldsClocks(column) && log.Columns.Any(log.HoldsDates));

    private bool IsRunningTime(int column) => TitleWords.NamesATotal(log.TitleOf(column))
        || log.TitleOf(column).Words.Any(word => word is "running" or "run" or "runtime" or "operating" or "betriebsstunden" or "laufzeit");

    /// <summary>The work that each row logs, if any. Beside readings, any other word in that column is a remark.</summary>
    private Func<Row, Ending?> TakeWork()
    {
        Ending? Meaning(string text) =>
            CellWords.Word(text) is var word && log.Options.Failure.Select(CellWords.Word).Contains(word) ? Ending.Ended
            : log.Options.Pm.Concat(log.Options.Renews).Select(CellWords.Word).Contains(word) ? Ending.Pm
            : word.Length < 2 ? null
            : CellWords.HappeningOf(word) switch { Happening.Failure => Ending.Ended, Happening.Pm => Ending.Pm, _ => null };

        var speaking = log.Unclaimed.Where(
            column => log.Values(column).Count <= 30 && log.Values(column).Any(text => Meaning(text) is not null)).Take(1);
        var found = log.IsNamed(LogRole.Event) ? log.Candidates(LogRole.Event, _ => true) : [.. speaking];
        if (log.Take(LogRole.Event, "event", found) is not { } column)
        {
            return _ => null;
        }

        // In a column that the user named, a tick marks a PM.
        var meanings = log.Values(column).ToDictionary(
            text => text, text => Meaning(text)
                ?? (log.Options.Failure.Count == 0 && CellWords.FlagOf(CellWords.Word(text)) == true ? Ending.Pm : null));
        var told = meanings.Where(each => each.Value is not null)
            .Select(each => $"{each.Key} = {(each.Value == Ending.Pm ? "PM" : "failure")}");
        log.Claim(column, string.Join("; ", told.Append("other rows are plain readings")));
        return row => meanings.GetValueOrDefault(row[column].Text);
    }

    private IEnumerable<string> Meanings(int column, MachineNames machines)
    {
        if (!ColumnContent.HasFewValues(log, column) || log.HoldsDates(column) || TitleWords.OnlyDescribes(log.TitleOf(column))
            || (log.HoldsNumbers(column)
                && (TitleWords.Suggests(LogRole.Reading, log.TitleOf(column)) || !ColumnContent.HoldsWholeNumbers(log, column)))
            || (machines.Column is not null && ColumnContent.FollowsFrom(log, column, machines.Of)))
        {
            return [];
        }

        return
        [
            "if it names the machine or the point of measurement, "
            + $"add {log.Option(machines.Column is null ? LogRole.Machine : LogRole.Site, column)}",
            $"if only some of its values are this reading, add {log.Option("--only", column, "VALUE")}",
            $"if it marks the PMs, add {log.Option(LogRole.Event, column)} --pm VALUE",
        ];
    }

    private void RefuseMixedSeries(List<List<ReadingRow>> histories)
    {
        var pairs = histories.SelectMany(rows => rows.Zip(rows.Skip(1))).ToList();
        var clashes = pairs.FindAll(pair => pair.First.Time == pair.Second.Time && Math.Abs(pair.First.Value - pair.Second.Value ?? 0) > 0);
        if (clashes.Count > Math.Max(2, pairs.Count / 4))
        {
            throw log.Error(
                clashes[0].Second.Line,
                "many readings share their time with another, so the log mixes several machines or sensors; "
                + "name the columns that tell them apart with --machine and --site, or keep one with --only");
        }
    }

    private ConditionFit Fit(string title, List<WearRun> runs, int sign)
    {
        var rises = Rises(runs);
        if (rises.Length < FewestRises)
        {
            throw log.Error($"the log has only {Phrase.Count(rises.Length, "pair")} of readings in a row, but a fit needs {FewestRises}");
        }

        var process = GammaProcess.Of(rises, settings.Z, cancellation) ?? throw log.Error(
            $"{Suggestion.Quote(title)} shows no random wear: it does not rise with time, or rises by the same amount throughout; "
            + "if another column holds the readings, name it with --reading");

        // A run's first reading comes some time after its reset, unless it is at time 0, so the earliest are the best guide.
        var fresh = runs.Exists(run => run.StartsNew) ? runs.FindAll(run => run.StartsNew) : runs;
        var from = fresh.Select(run => run.Readings[0].Value).Median();
        var failed = runs.Where(run => run.End == Ending.Ended).Select(run => run.Readings[^1].Value).ToList();
        var failsAt = sign * settings.FailsAt ?? (failed.Count > 0 && failed.Median() > from ? failed.Median() : null);
        if (failsAt <= from)
        {
            throw new InputException(
                $"readings {(sign > 0 ? "rise" : "fall")} from about {Phrase.Number(sign * from)}, "
                + $"so failure must lie {(sign > 0 ? "above" : "below")} that",
                "--fails-at");
        }

        var past = runs.SelectMany(run => run.Readings.SkipLast(1))
            .Where(reading => reading.Value > sign * settings.FailsAt + (3 * process.Noise)).ToList();
        (bool Holds, Caveat Caveat)[] caveats =
        [
            (sign < 0, new Caveat.FallingReadings(sign * from)),
            (rises.Length < FewRises, new Caveat.FewRises(rises.Length)),
            (process.Sd.Value == 0, new Caveat.SpreadHiddenByNoise()),
            (failsAt is null, new Caveat.NoFailureLevel()),
            (past.Count > 0, new Caveat.PastFailureLevel(past.ConvertAll(reading => reading.Line))),
        ];
        log.Caveats.AddRange(caveats.Where(each => each.Holds).Select(each => each.Caveat));
        var origin = sign < 0 ? from : 0;
        var moved = runs.ConvertAll(
            run => run with { Readings = [.. run.Readings.Select(each => each with { Value = each.Value - origin })] });
        return new ConditionFit(title, process, moved, from - origin, failsAt - origin);
    }

    private List<(string Label, GammaProcess Process)> Groups(List<WearRun> runs, MachineNames machines)
    {
        if (log.By is not { } column)
        {
            return [];
        }

        var rows = log.Rows.ToDictionary(row => row.Line);
        return
        [
            .. runs.GroupBy(run => column == machines.Column ? run.Machine : rows[run.Readings[0].Line][column].Text)
                .Select(group => (group.Key, Rises: Rises(group))).Where(group => group.Rises.Length >= FewestRises)
                .Select(group => (group.Key, Process: GammaProcess.Of(group.Rises, settings.Z, cancellation)))
                .Where(group => group.Process is not null).Select(group => (group.Key, group.Process!)),
        ];
    }
}
