using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A row of an event log. Times are counted from any origin; a machine that is still down has no end.</summary>
internal readonly record struct Stop(int Line, string Machine, double Start, double? End, Happening Happening);

/// <summary>Reads the rows of an event log, whose start and end are dates or the readings of an hour meter.</summary>
internal sealed class StopReader
{
    private readonly LogTable log;
    private readonly List<Row> rows;
    private readonly Moment start;
    private readonly Moment? end;
    private readonly (int Column, TimeColumns Times)? duration;
    private readonly DateColumns? dates;
    private readonly TimeColumns? meter;
    private readonly EventColumn events;
    private readonly int? machine;

    public StopReader(LogTable log, Unit? unit)
    {
        (this.log, rows) = (log, [.. log.Rows()]);
        start = TakeMoment(LogRole.Start, "start") ?? throw log.Missing(LogRole.Start, "the start of a stop");
        end = TakeMoment(LogRole.End, "end");
        int[] columns = end is { } last ? [start.Column, last.Column] : [start.Column];
        if (HoldsDates(log, start.Column))
        {
            dates = new DateColumns(
                log.Table,
                [.. rows.SelectMany(row => columns.Where(column => !row[column].IsEmpty).Select(column => (row, column)))],
                log.Options.Dates);
        }
        else
        {
            meter = new TimeColumns(log, columns, unit);
            if (meter.Unit is null && meter.Read(rows[0], start.Column) is > 25_000 and < 60_000)
            {
                throw log.Error(
                    $"{log.Title(start.Column)} may hold a spreadsheet's day numbers or an hour meter; "
                    + "say which with --unit days or --unit hours");
            }
        }

        Unit = meter is not null ? meter.Unit : unit ?? Model.Unit.Hours;
        var lastLife = log.Options.Until == LogOptions.None ? "left out" : $"censored at {log.Options.Until ?? "the log's end"}";
        foreach (var column in columns)
        {
            log.Claim(column, $"{(column == start.Column ? "start" : "end")} of the stop{dates?.Description ?? meter!.Describe(column)}"
                + (column == columns[^1] ? $"; a life runs from here to the next stop, and the last is {lastLife}" : ""));
        }

        duration = end is null ? TakeDuration(unit) : null;
        machine = log.Candidates(LogRole.Machine, _ => true) is [var first, ..] ? first : null;
        events = EventColumn.Find(log, isDated: true) ?? throw log.Missing(LogRole.Event, "telling PMs from failures");
        ClaimMachine();
    }

    public Unit? Unit { get; }

    /// <summary>Whether the log says how long its stops took.</summary>
    public bool HasLengths => end is not null || duration is not null;

    /// <summary>Whether a log is one of events: it has a start and an end, or a date and a machine but no time to failure.</summary>
    public static bool Suits(LogTable log)
    {
        bool Has(LogRole role) =>
            log.Candidates(role, column => log.Mostly(column, cell => cell.IsData || TimeColumns.Holds(cell))).Count > 0;
        var times = log.Candidates(
            LogRole.Time, column => log.Mostly(column, cell => TimeColumns.Holds(cell) && DateText.TimeOfDay(cell.Text) is null));
        var isDated = log.Candidates(LogRole.Start, column => HoldsDates(log, column)).Count > 0;
        var hasOnlyLengths = times.TrueForAll(column => LogVocabulary.IsLengthOfStop(log.Table.Titles[column]));
        var tellsPm = log.Options.Pm.Count > 0 || log.Table.Titles.Index()
            .SelectMany(column => log.Sample(column.Index).Select(cell => cell.Text).Distinct().Append(column.Item.Text))
            .Any(word => LogVocabulary.HappeningOf(Suggestion.Plain(word)) == Happening.Pm);
        return log.IsNamed(LogRole.Start)
            ? Has(LogRole.Start)
            : !log.IsNamed(LogRole.Time) && log.Options.As is null && Has(LogRole.Start)
                && (tellsPm ? Has(LogRole.End) || (isDated && hasOnlyLengths) : isDated && times.Count == 0);
    }

    public List<Stop> Read() => rows.ConvertAll(row =>
    {
        var from = TimeOf(row, start);
        var name = machine is not { } column ? ""
            : row[column].IsEmpty ? throw log.Table.Error(row, $"{log.Table.Titles[column].Text} is empty; every row needs its machine")
            : row[column].Text;
        return new Stop(row.Line, name, from, EndOf(row, from), events.Of(row));
    });

    /// <summary>A moment given in an option, on the same clock as the stops.</summary>
    public double? TimeOf(string text) =>
        dates is null ? NumberText.Parse(text, DecimalMark.Point)?.Value : dates.Parse(text) is { } date ? Count(date) : null;

    private static bool HoldsDates(LogTable log, int column) => log.Mostly(column, cell => DateText.IsDate(cell.Text));

    private double Count(DateTime date) =>
        (date - new DateTime(2000, 1, 1)).TotalSeconds / Clock.Convert(new Amount(1, Unit), Model.Unit.Seconds);

    private double TimeOf(Row row, Moment moment) => dates is null ? meter!.Read(row, moment.Column)
        : moment.TimeOfDay is not { } clock ? Count(dates.Read(row, moment.Column))
        : Count(dates.Read(row, moment.Column).Date + (DateText.TimeOfDay(row[clock].Text)
            ?? throw log.Table.Error(
                row, $"{log.Table.Titles[clock].Text} is {Suggestion.Quote(row[clock].Text)}, which is not a time of day")));

    private double? EndOf(Row row, double from) => (end, duration) switch
    {
        ({ } moment, _) => row[moment.Column].IsEmpty ? null : TimeOf(row, moment),
        (_, var (column, times)) =>
            row[column].IsEmpty ? null : from + Clock.Convert(new Amount(times.Read(row, column), times.Unit), Unit ?? default),
        _ => from,
    };

    // The time of day may stand in a column of its own, next to the date.
    private Moment? TakeMoment(LogRole role, string name)
    {
        bool HoldsClock(int column) => log.Mostly(column, cell => cell.Text.Contains(':') && DateText.TimeOfDay(cell.Text) is not null);
        var days = log.Candidates(role, column => HoldsDates(log, column));
        if ((days.Count > 0 ? days : log.Candidates(role, column => log.Mostly(column, TimeColumns.Holds))) is not [var first, ..])
        {
            return null;
        }

        if (days.Count == 0 && HoldsClock(first) && (role == LogRole.Start || HoldsDates(log, start.Column)))
        {
            throw log.Error($"{log.Title(first)} has times of day but no date; the {name} of a stop needs both");
        }

        log.Claim(first, name);
        var clocks = days.Count == 0
            ? []
            : log.Unclaimed.Where(HoldsClock).Where(column => LogVocabulary.HintsAt(role, log.Table.Titles[column])
            || (column == first + 1 && Suggestion.Plain(log.Table.Titles[column].Text) is "time" or "zeit" or "uhrzeit")).Take(1).ToList();
        clocks.ForEach(clock => log.Claim(clock, $"time of day of the {name}"));
        return new Moment(first, clocks.Count > 0 ? clocks[0] : null);
    }

    private (int, TimeColumns)? TakeDuration(Unit? unit)
    {
        if (log.Take(LogRole.Time, "length of the stop", column => log.Mostly(column, TimeColumns.Holds)) is not { } column)
        {
            return null;
        }

        var times = new TimeColumns(log, [column], null) is { Unit: not null } titled ? titled : new TimeColumns(log, [column], unit);
        log.Claim(column, $"length of the stop{times.Describe(column)}");
        return times.Unit is null == Unit is null
            ? (column, times)
            : throw log.Error($"{log.Title(column)} has no unit; give it, as with --unit hours");
    }

    private void ClaimMachine()
    {
        if (machine is { } column)
        {
            log.Claim(column, $"machine ({Phrase.Count(rows.DistinctBy(row => EventLog.Identity(row[column].Text)).Count())} in all)");
        }
        else if (!log.IsNamed(LogRole.Machine) && log.Unclaimed.Any())
        {
            throw log.Error($"{log.Missing(LogRole.Machine, "the machine").Cause}. If all rows are of one machine, add --machine none");
        }
    }

    private readonly record struct Moment(int Column, int? TimeOfDay);
}
