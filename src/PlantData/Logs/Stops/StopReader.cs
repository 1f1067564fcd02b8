using PmProd.Model.Parameters;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>Reads the rows of an event log, whose start and end are dates or the readings of an hour meter.</summary>
internal sealed class StopReader
{
    private readonly LogTable log;
    private readonly Moment start;
    private readonly Moment? end;
    private readonly int? fitted;
    private readonly StopLengths? lengths;
    private readonly Timeline timeline;
    private readonly TimeColumns? meter;
    private readonly EventColumn? events;
    private readonly MachineNames machines;
    private readonly bool isCoarse;
    private readonly bool hasOnlyEnds;

    private StopReader(LogTable log, Unit? unit)
    {
        this.log = log;
        hasOnlyEnds = StopMoments.HasOnlyEnds(log);
        (start, end) = StopMoments.Take(log, hasOnlyEnds);
        fitted = log.IsNamed(LogRole.Fitted) ? log.Take(LogRole.Fitted, "date from which the machine ran new", _ => true) : null;
        int[] columns = end is { } last && last.Column != start.Column ? [start.Column, last.Column] : [start.Column];

        // Beside a date of fitting, a row with no stop is a machine that has had none.
        log.Drop(RowFate.NotCarriedOut, row => fitted is null && columns.All(column => CellWords.IsBlank(row[column])));
        meter = log.HoldsDates(start.Column) ? null : TakeMeter(columns, unit);
        timeline = meter is null
            ? Timeline.OfDates(log, fitted is { } at ? [.. columns, at] : columns, unit)
            : new Timeline(meter.Unit, null);
        if (meter is null && log.Options.Cumulative)
        {
            throw log.Error(
                $"{log.Title(start.Column)} holds dates, which are no running totals; name those with --time in place of --start");
        }

        // Dates alone would round each stop to whole days.
        isCoarse = meter is null && !StopMoments.IsTimed(log, start);
        bool IsLength(int column) => log.HoldsTimes(column) && !TitleWords.NamesATotal(log.TitleOf(column))
            && (end is null ? !IsMeter(column) : isCoarse && TitleWords.IsLengthOfStop(log.TitleOf(column)));
        if (log.Take(LogRole.Time, "length of the stop", IsLength) is { } length)
        {
            lengths = new StopLengths(log, length, unit, timeline.Unit);
        }

        Describe(columns);
        machines = MachineNames.Take(log);
        events = EventColumn.Find(log, RowKind.DatedStop);
        RefuseMissingColumns();
    }

    private bool HasLengths => end is not null || lengths is not null;

    // Without an end, bare readings under such a title are each machine's own. With one, they are hours on one clock.
    private bool HasOwnMeters => log.Options.Cumulative
        || (meter is not null && (TitleWords.NamesATotal(log.TitleOf(start.Column)) || TitleWords.NamesALife(log.TitleOf(start.Column))));

    /// <summary>Whether a log is one of events: it has a start and an end, or a date and a machine but no time to failure.</summary>
    public static bool Suits(LogTable log, FitSettings settings)
    {
        bool Has(LogRole role) =>
            log.Candidates(role, column => log.Mostly(column, cell => cell.IsData || TimeColumns.Holds(cell))).Count > 0;
        if (log.IsNamed(LogRole.Start) || !Has(LogRole.Start))
        {
            return Has(LogRole.Start) || StopMoments.HasOnlyEnds(log);
        }

        var times = log.Candidates(LogRole.Time, column => log.Mostly(
            column, cell => TimeColumns.Holds(cell) && (DateText.TimeOfDay(cell.Text) is null || !cell.Text.Contains(':'))));
        var isDated = log.Candidates(LogRole.Start, log.HoldsDates).Count > 0;
        var hasOnlyLengths = times.TrueForAll(column => TitleWords.IsLengthOfStop(log.TitleOf(column)));
        var told = log.Columns.SelectMany(column => log.Values(column).Append(log.TitleOf(column).Text))
            .Select(word => CellWords.HappeningOf(Suggestion.Plain(word))).ToHashSet();
        var tellsPm = log.Options.Pm.Count > 0 || told.Contains(Happening.Pm);

        // Where machines come back, a bare "duration" is a stop's. Where none does, each row is a whole life.
        var machines = log.Candidates(LogRole.Machine, _ => true);
        var recurs = machines.Exists(log.Recurs);
        var listsStops = recurs && hasOnlyLengths && !told.Contains(Happening.Running)
            && (Has(LogRole.End) || times.Exists(column => TitleWords.KeyFor(log.TitleOf(column)) == ModelKeys.Life));
        var listsLives = machines.Count > 0 && !recurs && !hasOnlyLengths;
        var isAsked = log.IsNamed(LogRole.Time) || (times.Count > 0 && (settings.As is not null || log.Options.Cumulative));
        return !isAsked && !listsLives
            && (tellsPm ? Has(LogRole.End) || (isDated && hasOnlyLengths) : isDated && (times.Count == 0 || listsStops));
    }

    public static StopList Read(LogTable log, Unit? unit)
    {
        var reader = new StopReader(log, unit);
        var stops = reader.Stops();
        var paired = reader.HasLengths || reader.HasOwnMeters ? null : StateChanges.Pair(log, stops);
        return new StopList(paired ?? stops, reader.timeline, reader.machines, reader.events)
        {
            HasLengths = reader.HasLengths || paired is not null,
            IsTimed = !reader.isCoarse,
            EndColumn = reader.end is { } end ? (end.Column == reader.start.Column ? end.TimeOfDay : end.Column) : reader.lengths?.Column,
            HasOwnMeters = reader.HasOwnMeters,
        };
    }

    private bool IsMeter(int column) =>
        log.TitleOf(column) is var title && TitleWords.NamesALife(title) && !TitleWords.IsLengthOfStop(title);

    private TimeColumns TakeMeter(int[] columns, Unit? unit)
    {
        var times = new TimeColumns(log, columns, unit);
        return times.Unit is null && times.Read(log.Rows[0], start.Column) is > 25_000 and < 60_000
            ? throw log.Error(
                $"{log.Title(start.Column)} may hold a spreadsheet's day numbers or an hour meter; "
                    + "say which with --unit days or --unit hours")
            : times;
    }

    private void Describe(int[] columns)
    {
        var lastLife = log.Options.Until == LogOptions.None || (HasOwnMeters && log.Options.Until is null)
            ? "left out"
            : $"censored at {log.Options.Until ?? "the log's end"}";
        var origin = columns.Length > 1 || !HasLengths ? "here" : "its end";
        foreach (var column in columns)
        {
            log.Claim(
                column, $"{(column == start.Column && !hasOnlyEnds ? "start" : "end")} of the "
                    + $"stop{timeline.Dates?.Description ?? meter!.Describe(column)}"
                + (column == columns[^1] ? $"; a life runs from {origin} to the next stop, and the last is {lastLife}" : ""));
        }
    }

    private void RefuseMissingColumns()
    {
        if (hasOnlyEnds && lengths is null)
        {
            throw log.Missing(LogRole.Start, "the start of a stop", "If the log gives its length instead, name that with --time");
        }

        if (events is null && !log.Lacks(LogRole.Event))
        {
            var series = UnusedColumns.Open(log)
                .Where(column => !HasLengths && log.HoldsNumbers(column) && !ColumnContent.NumbersRows(log, column))
                .OrderBy(column => -log.Values(column).Count).Take(1)
                .Select(column => $"{log.Title(column)} was not used: {UnusedColumns.AsSeries(log, column)}. ");
            throw log.Missing(
                LogRole.Event, "telling PMs from failures", $"{string.Concat(series)}If all rows are failures, add --event none");
        }

        if (machines.Column is null && !log.IsNamed(LogRole.Machine)
            && UnusedColumns.Open(log).Any(column => !log.HoldsDates(column) && !log.HoldsClocks(column)))
        {
            throw log.Missing(LogRole.Machine, "the machine", "If all rows are of one machine, add --machine none");
        }
    }

    private List<Stop> Stops()
    {
        var stops = new List<Stop>(log.Rows.Count);
        var begun = new HashSet<string>();
        foreach (var row in log.Rows)
        {
            var machine = machines.Required(row);
            if ((fitted is not null || log.Options.Cumulative) && begun.Add(machine))
            {
                var first = fitted is { } column ? TimeOf(row, new Moment(column, null)) : 0;
                stops.Add(new Stop(row.Line, machine, first, first, Happening.Installed) { IsImplied = true });
            }

            if (fitted is not null && CellWords.IsBlank(row[start.Column]))
            {
                continue;
            }

            var length = lengths?.Of(row);
            var from = TimeOf(row, start) - (hasOnlyEnds && !HasOwnMeters ? length ?? 0 : 0);

            // A machine's own meter stands still while it is down.
            var to = end is { } moment ? EndOf(row, moment, from) : lengths is null || HasOwnMeters ? from : from + length;
            var happening = events?.Of(row) ?? Happening.Failure;
            stops.Add(new Stop(row.Line, machine, from, to, happening) { Length = isCoarse || HasOwnMeters ? length : null });
        }

        return stops;
    }

    private double TimeOf(Row row, Moment moment) => meter?.Read(row, moment.Column) ?? timeline.Count(timeline.Read(log, row, moment));

    private double? EndOf(Row row, Moment moment, double from)
    {
        var isClockAlone = moment.Column == start.Column;
        if (CellWords.IsBlank(row[isClockAlone ? moment.TimeOfDay!.Value : moment.Column]))
        {
            return null;
        }

        var to = TimeOf(row, moment);
        return isClockAlone && to < from ? to + timeline.Length(1, Unit.Days) : to;
    }
}
