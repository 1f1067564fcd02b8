using MathNet.Numerics.Statistics;
using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>A row of a log of readings. It may have a reading, work that resets the machine, or both.</summary>
internal readonly record struct ReadingRow(int Line, double Time, double? Value, Ending? Work);

/// <summary>Reads the rows of a log of condition readings, and puts each machine's in order.</summary>
internal sealed class ReadingReader
{
    private const int MostKindsOfWork = 30;
    private const int FewestToJudge = 5;

    private readonly LogTable log;
    private readonly (int Column, TimeColumns Times)? meter;
    private readonly SeriesDates? dates;
    private readonly SeriesValues values;
    private readonly (int Column, Dictionary<string, Ending?> Meanings)? work;

    public ReadingReader(LogTable log, Unit? unit)
    {
        this.log = log;

        // Wear follows running time, so an hour meter goes before a date, which then only puts the rows in order.
        if (log.Take(LogRole.Time, "time of the reading", log.Candidates(LogRole.Time, IsMeter).FindAll(IsMeter)) is { } column)
        {
            meter = (column, new TimeColumns(log, [column], unit));
            log.Claim(column, $"time of the reading{meter.Value.Times.Describe(column)}");
        }

        dates = SeriesDates.Take(log, unit, meter is null ? "date of the reading" : "order of the readings");
        if (meter is null && dates is null)
        {
            throw log.Missing(LogRole.Time, "the time of each reading");
        }

        Machines = MachineNames.Take(log);
        values = new SeriesValues(log, LogRole.Reading, "reading");
        work = TakeWork();
        UnusedColumns.Check(log, Meanings);
    }

    public MachineNames Machines { get; }

    public string Title => log.TitleOf(values.Column).Text;

    public Unit? Unit => meter is var (_, times) ? times.Unit : dates!.Timeline.Unit;

    public bool IsByRunningTime => meter is var (column, _) && TitleWords.NamesRunningTime(log.TitleOf(column));

    public List<(string Machine, List<ReadingRow> Rows)> Histories()
    {
        log.Drop(RowFate.NoValue, row => values.Of(row) is null && WorkIn(row) is null);
        var histories = log.Rows.GroupBy(Machines.Required).Select(rows => (Machine: rows.Key, Rows: InOrder(rows))).ToList();
        RefuseMixedSeries([.. histories.SelectMany(history => history.Rows.Zip(history.Rows.Skip(1)))]);
        RefuseCodes([.. histories.Select(history => history.Rows.FindAll(row => row.Value is not null))]);
        return histories;
    }

    // Without dates, a meter that starts again at each PM can be followed only in the order of the file.
    private static List<ReadingRow> ByMeter(List<ReadingRow> rows)
    {
        if (rows.Zip(rows.Skip(1), (before, after) => after.Time.CompareTo(before.Time)).Sum() < 0)
        {
            rows.Reverse();
        }

        var times = rows.Select(row => row.Time).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var early = times.Percentile(30);
        var restarts = times.Zip(times.Skip(1)).Where(pair => pair.Second < pair.First).Select(pair => pair.Second).ToList();
        var startsAgain = restarts.Count <= times.Count / 4 && restarts.TrueForAll(time => time <= early) && times.Min() < early / 2;
        return startsAgain || times.Count < rows.Count ? rows : [.. rows.OrderBy(row => row.Time)];
    }

    private List<ReadingRow> InOrder(IEnumerable<Row> rows) =>
        dates is null ? ByMeter([.. rows.Select(Read)]) : [.. rows.OrderBy(dates.Of).Select(Read)];

    private bool IsMeter(int column) =>
        log.HoldsTimes(column) && !log.HoldsDates(column) && !(log.HoldsClocks(column) && log.Columns.Any(log.HoldsDates));

    private Ending? WorkIn(Row row) => work is var (column, meanings) ? meanings.GetValueOrDefault(row[column].Text) : null;

    // A row of work often has no meter reading.
    private ReadingRow Read(Row row)
    {
        var value = values.Of(row);
        var time = meter is not var (column, times) ? dates!.Timeline.Count(dates.Of(row))
            : value is null && row[column].IsEmpty ? double.NaN
            : times.Read(row, column);
        return new ReadingRow(row.Line, time, value, WorkIn(row));
    }

    /// <summary>The column that logs PMs and failures. Beside readings, any other word in it is a remark.</summary>
    private (int, Dictionary<string, Ending?>)? TakeWork()
    {
        bool Speaks(int column) => log.Values(column).Count <= MostKindsOfWork && log.Values(column).Any(text => WorkOf(text) is not null);
        var found = log.IsNamed(LogRole.Event) ? log.Candidates(LogRole.Event, _ => true) : [.. log.Unclaimed.Where(Speaks).Take(1)];
        if (log.Take(LogRole.Event, "event", found) is not { } events)
        {
            return null;
        }

        // In a column that the user named, a tick marks a PM.
        bool IsTick(string text) => log.Options.Failure.Count == 0 && CellWords.FlagOf(CellWords.Word(text)) == true;
        var meanings = log.Values(events).ToDictionary(text => text, text => WorkOf(text) ?? (IsTick(text) ? Ending.Pm : null));
        var told = meanings.Where(each => each.Value is not null)
            .Select(each => $"{each.Key} = {(each.Value == Ending.Pm ? "PM" : "failure")}");
        log.Claim(events, string.Join("; ", told.Append("other rows are plain readings")));
        return (events, meanings);
    }

    private Ending? WorkOf(string text)
    {
        var word = CellWords.Word(text);
        bool IsIn(IEnumerable<string> given) => given.Select(CellWords.Word).Contains(word);
        var usual = word.Length > 1 ? CellWords.HappeningOf(word) : null;
        return IsIn(log.Options.Failure) ? Ending.Ended
            : IsIn(log.Options.Pm) || IsIn(log.Options.Renews) ? Ending.Pm
            : usual is Happening.Failure or Happening.Pm ? usual.Value.ToEnding()
            : null;
    }

    private IEnumerable<string> Meanings(int column)
    {
        var title = log.TitleOf(column);
        var isAnotherReading =
            log.HoldsNumbers(column) && (TitleWords.Suggests(LogRole.Reading, title) || !ColumnContent.HoldsWholeNumbers(log, column));
        var isOfMachines = Machines.Column is not null && ColumnContent.FollowsFrom(log, column, Machines.Of);
        var isCoded = ColumnContent.HasFewValues(log, column) && !log.HoldsDates(column) && !TitleWords.OnlyDescribes(title);
        var role = Machines.Column is null ? LogRole.Machine : LogRole.Site;
        return !isCoded || isAnotherReading || isOfMachines ? [] :
        [
            $"if it names the machine or the point of measurement, add {log.Option(role, column)}",
            $"if only some of its values are this reading, add {log.Option("--only", column, "VALUE")}",
            $"if it marks the PMs, add {log.Option(LogRole.Event, column)} --pm VALUE",
        ];
    }

    // A logger writes 0 while the machine stands, or -999 for a fault. Unlike a reset, that is followed by the reading from before it.
    private void RefuseCodes(List<List<ReadingRow>> histories)
    {
        var readings = histories.SelectMany(rows => rows).Select(row => row.Value!.Value).Distinct().Order().ToArray();
        if (readings.Length < FewestToJudge || log.Options.TrustTimes)
        {
            return;
        }

        var far = (readings[^2] - readings[1]) / 4;
        foreach (var code in new[] { readings[0], readings[^1] })
        {
            var spells = histories.SelectMany(rows => Spells(rows, code)).ToList();
            var islands = spells.FindAll(spell => spell.Distance > 2 * spell.Change);
            if (islands.Count(spell => spell.Distance > far) > 1 && 3 * islands.Count >= 2 * spells.Count)
            {
                var text = log.Rows.First(row => row.Line == islands[0].Line)[values.Column].Text;
                throw log.Error(
                    islands[0].Line,
                    $"the reading is {text} again and again, and then goes back to where it was; if that means no reading, "
                    + $"add {log.Option("--drop", values.Column, text)}, and if it is true, add {DerivedChecks.Trust}");
            }
        }
    }

    /// <summary>Each spell of one value: how far it lies from the readings on either side, and how far those lie apart.</summary>
    private static IEnumerable<(int Line, double Distance, double Change)> Spells(List<ReadingRow> rows, double value)
    {
        var others = rows.Index().Where(each => each.Item.Value != value).Select(each => (each.Index, Value: each.Item.Value!.Value));
        foreach (var (before, after) in others.Zip(others.Skip(1)).Where(pair => pair.Second.Index > pair.First.Index + 1))
        {
            var distance = Math.Min(Math.Abs(before.Value - value), Math.Abs(after.Value - value));
            yield return (rows[before.Index + 1].Line, distance, Math.Abs(after.Value - before.Value));
        }
    }

    private void RefuseMixedSeries(List<(ReadingRow First, ReadingRow Second)> neighbours)
    {
        var clashes = neighbours.FindAll(pair => pair.First.Time == pair.Second.Time && pair.First.Value - pair.Second.Value is > 0 or < 0);
        if (clashes.Count > Math.Max(2, neighbours.Count / 4))
        {
            throw log.Error(
                clashes[0].Second.Line,
                "many readings share their time with another, so the log mixes several machines or sensors; "
                + "name the columns that tell them apart with --machine and --site, or keep one with --only");
        }
    }
}
