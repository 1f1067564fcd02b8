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
    private readonly EventColumn? events;
    private readonly int? machine;

    public StopReader(LogTable log, Unit? unit)
    {
        (this.log, rows) = (log, [.. log.Rows()]);
        start = TakeMoment(LogRole.Start, "start") ?? throw log.Missing(LogRole.Start, "the start of a stop");
        end = TakeMoment(LogRole.End, "end");
        int[] columns = end is { } last && last.Column != start.Column ? [start.Column, last.Column] : [start.Column];
        if (log.HoldsDates(start.Column))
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
        duration = end is null ? TakeDuration(unit) : null;
        var lastLife = log.Options.Until == LogOptions.None ? "left out" : $"censored at {log.Options.Until ?? "the log's end"}";
        var origin = columns.Length > 1 || !HasLengths ? "here" : "its end";
        foreach (var column in columns)
        {
            log.Claim(column, $"{(column == start.Column ? "start" : "end")} of the stop{dates?.Description ?? meter!.Describe(column)}"
                + (column == columns[^1] ? $"; a life runs from {origin} to the next stop, and the last is {lastLife}" : ""));
        }

        machine = TakeMachine();
        events = EventColumn.Find(log, isDated: true);
        if (events is null && !log.Lacks(LogRole.Event))
        {
            throw log.Error($"{log.Missing(LogRole.Event, "telling PMs from failures").Cause}. If all are failures, add --event none");
        }

        if (machine is null && !log.IsNamed(LogRole.Machine) && log.Unclaimed.Any())
        {
            throw log.Error($"{log.Missing(LogRole.Machine, "the machine").Cause}. If all rows are of one machine, add --machine none");
        }

        if (!HasLengths && !log.IsNamed(LogRole.End) && log.Unclaimed.Where(log.HoldsDates).ToList() is [var unused, ..])
        {
            log.Warnings.Add($"column {log.Title(unused)} was not used; if it is the end of the stop, name it with --end");
        }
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
        var isDated = log.Candidates(LogRole.Start, log.HoldsDates).Count > 0;
        var hasOnlyLengths = times.TrueForAll(column => LogVocabulary.IsLengthOfStop(log.Table.Titles[column]));
        var told = log.Table.Titles.Index()
            .SelectMany(column => log.Sample(column.Index).Select(cell => cell.Text).Distinct().Append(column.Item.Text))
            .Select(word => LogVocabulary.HappeningOf(Suggestion.Plain(word))).ToHashSet();
        var tellsPm = log.Options.Pm.Count > 0 || told.Contains(Happening.Pm);

        // Where machines come back, a bare "duration" is a stop's. Where none does, each row is a whole life.
        var machines = log.Candidates(LogRole.Machine, _ => true);
        var recurs = machines.Exists(column => log.Sample(column).CountBy(cell => cell.Text).Any(machine => machine.Value > 1));
        var listsStops = recurs && hasOnlyLengths && !told.Contains(Happening.Running)
            && (Has(LogRole.End) || times.Exists(column => LogVocabulary.KeyFor(log.Table.Titles[column]) == ModelKeys.Life.Name));
        var listsLives = machines.Count > 0 && !recurs && !hasOnlyLengths;
        return log.IsNamed(LogRole.Start)
            ? Has(LogRole.Start)
            : !log.IsNamed(LogRole.Time) && log.Options.As is null && Has(LogRole.Start) && !listsLives
                && (tellsPm ? Has(LogRole.End) || (isDated && hasOnlyLengths) : isDated && (times.Count == 0 || listsStops));
    }

    public List<Stop> Read() => rows.ConvertAll(row =>
    {
        var from = TimeOf(row, start);
        var name = machine is not { } column ? ""
            : row[column].IsEmpty ? throw log.Table.Error(row, $"{log.Table.Titles[column].Text} is empty; every row needs its machine")
            : row[column].Text;
        return new Stop(row.Line, name, from, EndOf(row, from), events?.Of(row) ?? Happening.Failure);
    });

    /// <summary>A moment given in an option, on the same clock as the stops.</summary>
    public double? TimeOf(string text) =>
        dates is null ? NumberText.Parse(text, DecimalMark.Point)?.Value : dates.Parse(text) is { } date ? Count(date) : null;

    private double Count(DateTime date) =>
        (date - new DateTime(2000, 1, 1)).TotalSeconds / Clock.Convert(new Amount(1, Unit), Model.Unit.Seconds);

    private double TimeOf(Row row, Moment moment) => dates is null ? meter!.Read(row, moment.Column)
        : moment.TimeOfDay is not { } clock ? Count(dates.Read(row, moment.Column))
        : Count(dates.Read(row, moment.Column).Date + (DateText.TimeOfDay(row[clock].Text)
            ?? throw log.Table.Error(
                row, $"{log.Table.Titles[clock].Text} is {Suggestion.Quote(row[clock].Text)}, which is not a time of day")));

    private double Length(Amount time) => Clock.Convert(time, Unit ?? default);

    private double? EndOf(Row row, double from) => (end, duration) switch
    {
        ({ TimeOfDay: { } clock } moment, _) when moment.Column == start.Column =>
            row[clock].IsEmpty ? null : TimeOf(row, moment) is var to && to >= from ? to : to + Length(new Amount(1, Model.Unit.Days)),
        ({ } moment, _) => row[moment.Column].IsEmpty ? null : TimeOf(row, moment),
        (_, var (column, times)) =>
            row[column].IsEmpty ? null : from + Length(new Amount(times.Read(row, column), times.Unit)),
        _ => from,
    };

    // The time of day may stand in a column of its own, next to the date.
    private Moment? TakeMoment(LogRole role, string name)
    {
        bool HoldsClock(int column) => log.Mostly(column, cell => cell.Text.Contains(':') && DateText.TimeOfDay(cell.Text) is not null);
        var days = DatesFor(role);
        if ((days.Count > 0 ? days : log.Candidates(role, column => log.Mostly(column, TimeColumns.Holds))) is not [var first, ..])
        {
            return null;
        }

        if (days.Count == 0 && HoldsClock(first) && role == LogRole.End && start.TimeOfDay is not null)
        {
            log.Claim(first, "time of day of the end, taken to be within 24 hours of the start");
            return start with { TimeOfDay = first };
        }

        if (days.Count == 0 && HoldsClock(first) && (role == LogRole.Start || log.HoldsDates(start.Column)))
        {
            throw log.Error($"{log.Title(first)} has times of day but no date; the {name} of a stop needs both");
        }

        bool IsItsClock(int column) => log.Table.Titles[column] is var title
            && (LogVocabulary.HintsAt(role, title) || LogVocabulary.Rank(role, title) is not null)
            ? HoldsClock(column) || (title.Words.Contains("time") && log.Mostly(column, cell => DateText.TimeOfDay(cell.Text) is not null))
            : column == first + 1 && HoldsClock(column)
                && (Suggestion.Plain(title.Text) is "time" or "zeit" || title.Words.Any(word => word is "uhrzeit" or "heure" or "hora"));

        log.Take(role, $"{name} of a stop", days.Count > 0 ? days : [first]);
        var clocks = days.Count == 0 ? [] : log.Unclaimed.Where(IsItsClock).Take(1).ToList();
        clocks.ForEach(clock => log.Claim(clock, $"time of day of the {name}"));
        return new Moment(first, clocks.Count > 0 ? clocks[0] : null);
    }

    // Beside "Actual start", a bare "Date" is that of the order. Of the rest, a whole moment says more than its day alone.
    private List<int> DatesFor(LogRole role)
    {
        var titled = log.Candidates(role, column => log.HoldsDates(column) && !LogVocabulary.IsAnyDate(log.Table.Titles[column]));
        var days = titled.Count > 0 ? titled : log.Candidates(role, log.HoldsDates);
        static bool IsTimed(Cell cell) => DateText.Orders.Any(order => DateText.Parse(cell.Text, order)?.TimeOfDay.Ticks > 0);
        var timed = days.FindAll(column => log.Sample(column).Take(50).Any(IsTimed));
        return timed.Count > 0 ? timed : days;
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

    // A number and a name part the rows alike, and either will do. "Machine type" beside them would join different machines.
    private int? TakeMachine()
    {
        int Machines(int column) => rows.DistinctBy(row => EventLog.Identity(row[column].Text)).Count();
        bool NamesOne(int column) => (Machines(column) > 1 || Clock.FindUnit(rows[0][column].Text) is null)
            && !LogVocabulary.IsOfAKind(log.Table.Titles[column]);

        var column = log.Take(LogRole.Machine, "machine", [.. log.Candidates(LogRole.Machine, NamesOne).DistinctBy(Machines)]);
        if (column is { } found)
        {
            log.Claim(found, $"machine ({Phrase.Count(Machines(found))} in all)");
        }

        return column;
    }

    private readonly record struct Moment(int Column, int? TimeOfDay);
}
