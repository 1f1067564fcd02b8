using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Times;

/// <summary>A log with a row for each part: when it was fitted and, if it has been, removed. Each is a date or a meter reading.</summary>
internal sealed class ServiceLog
{
    private readonly LogTable log;
    private readonly int fitted;
    private readonly int removed;
    private readonly int? count;
    private readonly TimeColumns? meter;
    private readonly Timeline timeline;
    private readonly MachineNames machines;
    private readonly EventColumn? events;

    private ServiceLog(LogTable log, Unit? unit)
    {
        int Required(LogRole role, string what) => log.Take(role, what, log.HoldsDates) ?? throw log.Missing(role, $"the {what}");
        this.log = log;
        fitted = Required(LogRole.Fitted, "date of fitting");
        removed = Required(LogRole.Removed, "date of removal");
        count = log.Take(LogRole.Count, "number of such rows", other => log.HoldsNumbers(other) && !ColumnContent.NumbersRows(log, other));
        meter = log.HoldsDates(fitted) ? null : new TimeColumns(log, [fitted, removed], unit);
        timeline = meter is null ? Timeline.OfDates(log, [fitted, removed], unit) : new Timeline(meter.Unit, null);
        log.Claim(removed, $"removal{timeline.Dates?.Description}; a life runs from the fitting to here, and is censored if this is empty");
        machines = MachineNames.Take(log, mustChoose: false);
        events = EventColumn.Find(log, RowKind.Life);
    }

    public static bool Suits(LogTable log)
    {
        bool IsGiven(LogRole role) => log.IsNamed(role) && !log.Lacks(role);
        bool HasDates(LogRole role) => log.Candidates(role, log.HoldsDates).Count > 0;
        var hasLives = log.Candidates(LogRole.Time, log.HoldsTimes).Select(log.TitleOf).Select(TitleWords.KeyFor).Contains(ModelKeys.Life);
        var isTitled = HasDates(LogRole.Fitted) && HasDates(LogRole.Removed) && !hasLives && !IsGiven(LogRole.Time);
        return !IsGiven(LogRole.Start) && (IsGiven(LogRole.Fitted) || IsGiven(LogRole.Removed) || isTitled);
    }

    public static LoggedTimes Read(LogTable log, FitSettings settings, CancellationToken cancellation) =>
        settings.Restores is not null || log.Options.Cumulative
            ? throw log.Error("each row is a new part's whole life, so --restores and --cumulative have no meaning here")
            : new ServiceLog(log, settings.Unit).Read(cancellation);

    private LoggedTimes Read(CancellationToken cancellation)
    {
        RepeatedLives.Drop(log, machines);
        var parts = log.Rows.Select(PartIn).ToList();
        RefuseHistories(parts);
        UnusedColumns.Check(log, new LifeColumns(log, events, null, null).Meanings);
        if (events is null && !log.Lacks(LogRole.Event))
        {
            log.Caveats.Add(new Caveat.RemovalsTakenForFailures());
        }

        var lives = Lives(parts);
        DerivedChecks.RefuseOutlasting(log, ModelKeys.Life, lives, timeline.Unit, _ => "if a date here is mistyped, mend it", cancellation);
        return new LoggedTimes([(ModelKeys.Life, lives)], timeline.Unit, machines)
        {
            TellsPm = lives.Exists(life => life.Ending == Ending.Pm),
            GroupColumns = UnusedColumns.Groups(log, machines),
        };
    }

    private Part PartIn(Row row)
    {
        double At(int column) => meter?.Read(row, column) ?? timeline.Count(timeline.Dates!.Read(row, column));
        if (CellWords.IsBlank(row[removed]))
        {
            return new Part(row, At(fitted), null, Ending.CutShort);
        }

        return At(removed) < At(fitted)
            ? throw log.Error(row.Line, "this part was removed before it was fitted")
            : new Part(row, At(fitted), At(removed), (events?.Of(row) ?? Happening.Failure).ToEnding());
    }

    private List<LoggedTime> Lives(List<Part> parts)
    {
        // A removal that lies ahead is only planned, unless it is a failure: then the log is on another clock.
        var since = timeline.Given("--since", log.Options.Since) ?? double.MinValue;
        var lastFailure = parts.Where(part => part.Ending == Ending.Ended).Max(part => part.Removed) ?? double.MinValue;
        var last = timeline.LastMoment(log.Options.Until) ?? Math.Max(timeline.Now, lastFailure);
        log.Account.Remove(parts, RowFate.OutsideWindow, part => part.Fitted > last || part.Removed <= since, part => part.Row.Line);
        parts = parts.ConvertAll(part => part.Removed > last ? part with { Removed = null, Ending = Ending.CutShort } : part);

        var latest = parts.Select(part => part.Removed ?? part.Fitted).DefaultIfEmpty().Max();
        var until = Math.Max(latest, timeline.Given("--until", log.Options.Until) ?? latest);
        if (log.Options.Until is null && parts.Exists(part => part.Removed is null))
        {
            log.Caveats.Add(new Caveat.StillFittedUntil(timeline.Spell(until)));
        }

        var lives = parts.ConvertAll(part =>
        {
            var end = part.Removed ?? (log.Options.Until == LogOptions.None ? part.Fitted : until);
            var time = Timeline.Between(part.Fitted, end);
            return new LoggedTime(part.Row.Line, machines.Of(part.Row), time, part.Ending)
            {
                Count = count is { } column ? ColumnContent.Count(log, part.Row, column) : 1,
                Entry = Math.Clamp(since - part.Fitted, 0, time),
            };
        });
        log.Account.Remove(lives, RowFate.NoTime, life => life.Time == 0, life => life.Line);
        log.Account.Remove(lives, RowFate.NoItems, life => life.Count == 0, life => life.Line);
        return lives;
    }

    // A list of a machine's failures may repeat the day on which it was installed. Its rows are then not lives from that day.
    private void RefuseHistories(List<Part> parts)
    {
        var histories = parts.GroupBy(part => machines.Of(part.Row)).Where(machine => machine.Count() > 1).ToList();
        var haveOneDate = histories.TrueForAll(machine => machine.DistinctBy(part => part.Fitted).Count() == 1);
        if (machines.Column is not null && histories.Count > 0 && haveOneDate)
        {
            throw log.Error(
                $"each machine has one date in {log.Title(fitted)} and several rows; if those are its failures in turn, add "
                + $"{log.Option(LogRole.Start, removed)} {log.Option(LogRole.Fitted, fitted)}, "
                + "and if they are different parts of it, add --machine none");
        }
    }

    private sealed record Part(Row Row, double Fitted, double? Removed, Ending Ending);
}
