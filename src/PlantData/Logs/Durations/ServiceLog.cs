using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A log with a row for each part: the date on which it was fitted, and the one on which it was removed, if it has been.</summary>
internal static class ServiceLog
{
    public static bool Suits(LogTable log)
    {
        bool IsGiven(LogRole role) => log.IsNamed(role) && !log.Lacks(role);
        var isTitled = !IsGiven(LogRole.Time) && log.Candidates(LogRole.Fitted, log.HoldsDates).Count > 0
            && log.Candidates(LogRole.Removed, log.HoldsDates).Count > 0
            && log.Candidates(LogRole.Time, log.HoldsTimes).TrueForAll(column => TitleWords.KeyFor(log.TitleOf(column)) != ModelKeys.Life);
        return !IsGiven(LogRole.Start) && (IsGiven(LogRole.Fitted) || IsGiven(LogRole.Removed) || isTitled);
    }

    public static LoggedTimes Read(LogTable log, FitSettings settings, CancellationToken cancellation)
    {
        var fitted = log.Take(LogRole.Fitted, "date of fitting", log.HoldsDates)
            ?? throw log.Missing(LogRole.Fitted, "the date of fitting");
        var removed = log.Take(LogRole.Removed, "date of removal", log.HoldsDates)
            ?? throw log.Missing(LogRole.Removed, "the date of removal");
        var count = log.Take(
            LogRole.Count, "number of such rows", column => log.HoldsNumbers(column) && !ColumnContent.NumbersRows(log, column));
        var machines = MachineNames.Take(log, mustChoose: false);
        var events = EventColumn.Find(log, RowKind.Life);
        if (settings.Restores is not null || log.Options.Cumulative)
        {
            throw log.Error("each row is a new part's whole life, so --restores and --cumulative have no meaning here");
        }

        LifeRows.DropRepeats(log, machines);
        var timeline = log.HoldsDates(fitted) ? Timeline.OfDates(log, [fitted, removed], settings.Unit) : new Timeline(settings.Unit, null);
        var meter = timeline.Dates is null ? new TimeColumns(log, [fitted, removed], settings.Unit) : null;
        double At(Row row, int column) => meter?.Read(row, column) ?? timeline.Count(timeline.Dates!.Read(row, column));
        var parts = log.Rows.Select(row => new Part(row, At(row, fitted), CellWords.IsBlank(row[removed]) ? null : At(row, removed)))
            .ToList();
        RefuseHistories(log, parts, machines, (fitted, removed));

        var last = timeline.LastMoment(log.Options.Until)
            ?? Math.Max(timeline.Now, parts.Where(part => IsFailure(part, events)).Max(part => part.Removed) ?? 0);
        var latest = parts.Max(part => part.Removed <= last ? part.Removed : part.Fitted <= last ? part.Fitted : null) ?? last;
        var until = log.Options.Until == LogOptions.None
            ? (double?)null
            : Math.Max(latest, timeline.Given("--until", log.Options.Until) ?? latest);
        var since = timeline.Given("--since", log.Options.Since) ?? double.MinValue;
        log.Account.Remove(parts, RowFate.OutsideWindow, part => part.Fitted > last || part.Removed <= since, part => part.Row.Line);
        var lives = new List<LoggedTime>();
        foreach (var part in parts)
        {
            var isIn = !(part.Removed <= last);
            var time = Timeline.Between(part.Fitted, (isIn ? until : part.Removed) ?? part.Fitted);
            var ending = isIn
                ? Ending.CutShort
                : IsFailure(part, events) ? Ending.Ended : events!.Of(part.Row) == Happening.Pm ? Ending.Pm : Ending.CutShort;
            var items = count is not { } column
                ? 1
                : ColumnContent.CountIn(part.Row[column]) ?? throw log.Error(part.Row, column, "but must be a whole number");
            if (time < 0)
            {
                throw log.Error(part.Row.Line, "this part was removed before it was fitted");
            }

            if (time == 0 || items == 0)
            {
                log.Account.Add(time == 0 ? RowFate.NoTime : RowFate.NoItems, part.Row.Line);
                continue;
            }

            var entry = Math.Clamp(since - part.Fitted, 0, time);
            lives.Add(new LoggedTime(part.Row.Line, machines.Of(part.Row), time, ending) { Count = items, Entry = entry });
        }

        if (events is null && !log.Lacks(LogRole.Event))
        {
            log.Caveats.Add(new Caveat.RemovalsTakenForFailures());
        }

        if (log.Options.Until is null && parts.Exists(part => part.Removed is null))
        {
            log.Caveats.Add(new Caveat.StillFittedUntil(timeline.Spell(latest)));
        }

        var unit = meter is null ? timeline.Unit : meter.Unit;
        log.Claim(
            removed,
            $"date of removal{timeline.Dates?.Description}; a life runs from the fitting to here, and is censored where this is empty");
        UnusedColumns.Check(log, new LifeRows(log, events, null, null).Meanings);
        DerivedChecks.RefuseOutlasting(log, ModelKeys.Life, lives, unit, _ => "if a date in this row is mistyped, mend it", cancellation);
        return new LoggedTimes([(ModelKeys.Life, lives)], unit, machines)
        {
            TellsPm = lives.Exists(life => life.Ending == Ending.Pm),
            GroupColumns = [.. UnusedColumns.Groups(log, machines)],
        };
    }

    private static bool IsFailure(Part part, EventColumn? events) =>
        part.Removed is not null && (events?.Of(part.Row) ?? Happening.Failure) == Happening.Failure;

    // A list of a machine's failures may repeat the day on which it was installed. Its rows are then not lives from that day.
    private static void RefuseHistories(LogTable log, List<Part> parts, MachineNames machines, (int Fitted, int Removed) columns)
    {
        var histories = parts.GroupBy(part => machines.Of(part.Row)).Where(machine => machine.Count() > 1).ToList();
        if (machines.Column is not null && histories.Count > 0
            && histories.TrueForAll(machine => machine.DistinctBy(part => part.Fitted).Count() == 1))
        {
            throw log.Error(
                $"each machine has one date in {log.Title(columns.Fitted)} and several rows; if those are its failures in turn, add "
                + $"{log.Option(LogRole.Start, columns.Removed)} {log.Option(LogRole.Fitted, columns.Fitted)}, "
                + "and if they are different parts of it, add --machine none");
        }
    }

    private sealed record Part(Row Row, double Fitted, double? Removed);
}
