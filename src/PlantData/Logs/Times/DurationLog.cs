using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Logs.Stops;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Times;

/// <summary>A log with a row for each life or repair: its length, and whether it was seen to its end.</summary>
internal sealed class DurationLog
{
    private readonly LogTable log;
    private readonly FitSettings settings;
    private readonly DurationColumns columns;
    private readonly TimeColumns times;
    private readonly MachineNames machines;
    private readonly DistributionKey key;

    private DurationLog(LogTable log, FitSettings settings)
    {
        this.log = log;
        this.settings = settings;
        columns = DurationColumns.Take(log);
        times = new TimeColumns(log, columns.OfTimes, settings.Unit);
        machines = MachineNames.Take(log, mustChoose: log.Options.Cumulative || settings.Restores is not null);
        key = settings.As is { } given ? (DistributionKey)ModelKeys.Find(given)! : TitleWords.KeyFor(log.TitleOf(columns.Time));
    }

    public static LoggedTimes Read(LogTable log, FitSettings settings, CancellationToken cancellation) =>
        new DurationLog(log, settings).Read(cancellation);

    private LoggedTimes Read(CancellationToken cancellation)
    {
        // A history cannot have been sorted by the length of its lives, so there times that only rise are totals.
        var rising = new RisingTimes(log, columns, times, machines);
        if (log.Options.Cumulative || (settings is { Restores: not null, As: null } && rising.RiseForEachMachine()))
        {
            return EventLog.Derive(log, settings, RunningTotals.Read(log, columns, times, machines), cancellation);
        }

        if (log.Options.Since is not null)
        {
            throw new InputException(
                "the rows of this log are not read by their dates; choose among them with --only or --drop", "--since");
        }

        bool IsStatus(int column) => !log.HoldsNumbers(column) && TitleWords.NamesAStatus(log.TitleOf(column));
        var events = columns.CensoredTimes is not null || (columns.CountsFailures && !log.Unclaimed.Any(IsStatus))
            ? null
            : EventColumn.Find(log, key == ModelKeys.Life ? RowKind.Life : RowKind.StopLength);
        RepeatedLives.Drop(log, machines);
        if (key != ModelKeys.Life && events is not null)
        {
            log.Drop(RowFate.PassedOver, row => events.Of(row) is Happening.Other or Happening.Renewal);
        }

        if (key == ModelKeys.Life && settings.As is null)
        {
            rising.Refuse(events);
            QuestionLives(events);
        }

        var others = new LifeColumns(log, events, columns, times);
        others.RefuseUnfilledEvents();
        UnusedColumns.Check(log, others.Meanings);
        var keys = Times(events);
        var main = keys[key];
        Describe(keys, events);
        foreach (var (each, list) in keys)
        {
            DerivedChecks.RefuseOutlasting(log, each, list, times.Unit, Remedy, cancellation);
        }

        if (key == ModelKeys.Life)
        {
            keys[key] = AsHistories(main);
        }

        return new LoggedTimes([.. keys.Select(each => (each.Key, each.Value))], times.Unit, machines)
        {
            TellsPm = main.Exists(time => time.Ending == Ending.Pm),
            GroupColumns = UnusedColumns.Groups(log, machines),
        };
    }

    private string Remedy(LoggedTime time) =>
        "if it is a slip, a total or a code for no value, mend it or add "
        + log.Option("--drop", columns.Time, log.Rows.First(row => row.Line == time.Line)[columns.Time].Text);

    private void Describe(OrderedDictionary<DistributionKey, List<LoggedTime>> keys, EventColumn? events)
    {
        var how = events is not null || (columns.Survivors ?? columns.CensoredTimes) is not null ? ""
            : keys[key].TrueForAll(time => time.Ending == Ending.Ended) ? "; none is censored, as there is no event column"
            : "; those with + or >, or with no upper bound, are censored";
        log.Claim(columns.Time, $"{Phrase.List(keys.Keys.Select(each => each.Label), "or")}{times.Describe(columns.Time)}{how}");
        if (columns.Entry is { } entry)
        {
            log.Claim(entry, $"age when observation began{times.Describe(entry)}");
        }

        if (columns.LastGood is { } lastGood)
        {
            log.Claim(lastGood, $"last age seen working{times.Describe(lastGood)}; a failure lies between this and the time");
        }
    }

    // Among the lengths of stops, a PM is not a repair that was cut short: each kind has a list of its own.
    private OrderedDictionary<DistributionKey, List<LoggedTime>> Times(EventColumn? events)
    {
        var keys = new OrderedDictionary<DistributionKey, List<LoggedTime>> { [key] = [] };
        var hasBothKinds = key != ModelKeys.Life && events is not null && log.Rows.Any(row => events.Of(row) == Happening.Pm);

        // Where every survivor has a count of 0, the count is of failures, and each such row is one survivor.
        var survivorsAreUncounted = events is not null && columns.Count is { } counts
            && log.Rows.All(row => events.Of(row) == Happening.Failure || row[counts].IsEmpty || Count(row, counts) == 0);
        foreach (var row in log.Rows)
        {
            if (columns.CensoredTimes is { } beside && !CellWords.IsBlank(row[beside]))
            {
                keys[key].Add(new LoggedTime(row.Line, machines.Of(row), times.Read(row, beside), Ending.CutShort));
                if (CellWords.IsBlank(row[columns.Time]))
                {
                    continue;
                }
            }

            var happening = events?.Of(row) ?? Happening.Failure;
            var kind = !hasBothKinds
                ? key
                : happening switch { Happening.Pm => ModelKeys.PmTime, Happening.Failure => ModelKeys.CmTime, _ => key };
            var ending = hasBothKinds && happening == Happening.Pm ? Ending.Ended : happening.ToEnding();
            var count = columns.Count is not { } column || (survivorsAreUncounted && happening != Happening.Failure)
                ? 1
                : Count(row, column);
            var survivors = columns.Survivors is { } others ? Count(row, others) : 0;
            if (count + (long)survivors == 0)
            {
                log.Account.Add(RowFate.NoItems, row.Line);
                continue;
            }

            var time = TimeIn(row, count > 0 ? ending : Ending.CutShort);
            if (time.Time == 0)
            {
                log.Account.Add(RowFate.NoTime, row.Line);
                continue;
            }

            keys.TryAdd(kind, []);
            LoggedTime[] both =
                [time with { Count = count }, time with { Count = survivors, Ending = Ending.CutShort, LastGood = time.Time }];
            keys[kind].AddRange(both.Where(each => each.Count > 0));
        }

        if (survivorsAreUncounted && log.Rows.Any(row => events!.Of(row) != Happening.Failure))
        {
            log.Claim(columns.Count!.Value, "number of failures; a row that is no failure counts once");
        }

        return keys;
    }

    private LoggedTime TimeIn(Row row, Ending ending)
    {
        double? Optional(int? column) => column is { } at && !CellWords.IsBlank(row[at]) ? times.Read(row, at) : null;
        var entry = Optional(columns.Entry) ?? 0;
        var lastGood = columns.LastGood is null ? times.ReadLow(row, columns.Time) : Optional(columns.LastGood) ?? entry;
        var isUnbounded = columns.LastGood is not null && CellWords.IsBlank(row[columns.Time]);
        var time = isUnbounded ? lastGood!.Value : times.Read(row, columns.Time);
        ending = ending == Ending.Ended && (isUnbounded || TimeColumns.IsOpen(row[columns.Time])) ? Ending.CutShort : ending;
        if (time < 0 || (time == 0 && ending == Ending.Ended))
        {
            var asCensored = time < 0 ? $"if the minus marks a life that is still running, write {Phrase.Exact(-time)}+, and " : "";
            throw log.Error(
                row.Line,
                $"{log.TitleOf(columns.Time).Text} is {Phrase.Exact(time)}, but a time must be above 0; {asCensored}"
                + $"to leave such rows out, add {log.Option("--drop", columns.Time, row[columns.Time].Text)}");
        }

        if (entry < 0 || entry > time || (entry == time && ending == Ending.Ended))
        {
            throw log.Error(
                row.Line, $"the age at entry is {Phrase.Exact(entry)}, but must be at least 0 and below the time ({Phrase.Exact(time)})");
        }

        if (lastGood < 0 || lastGood > time)
        {
            throw log.Error(
                row.Line, $"the last age seen working is {Phrase.Exact(lastGood.Value)}, "
                    + $"but must be from 0 up to the time ({Phrase.Exact(time)})");
        }

        return new LoggedTime(row.Line, machines.Of(row), time, ending)
        {
            Entry = entry,
            LastGood = ending == Ending.Ended ? Math.Max(entry, lastGood ?? time) : time,
        };
    }

    private int Count(Row row, int column) => row[column].IsEmpty && columns.CountsFailures ? 0 : ColumnContent.Count(log, row, column);

    // A list of work orders looks like one of lives, but its hours are those of the stops.
    private void QuestionLives(EventColumn? events)
    {
        var title = log.TitleOf(columns.Time);
        if (TitleWords.NamesALife(title))
        {
            return;
        }

        var dates = log.Unclaimed.Where(log.HoldsDates).ToList();
        var start = log.Candidates(LogRole.Start, log.HoldsDates).Concat(dates).Take(1).ToList();
        var comeBack = machines.Column is { } machine ? log.Recurs(machine) : events is not null && dates.Count > 1;
        if (start is [var date] && comeBack && !log.IsNamed(LogRole.Time))
        {
            throw log.Error(
                $"{log.Title(columns.Time)} may hold lives or the lengths of stops; for lives add --as life, "
                + $"and for stops name {log.Title(date)} with --start, or with --end if it is when they ended");
        }

        if (TitleWords.MayBeLengthOfStop(title))
        {
            throw log.Error(
                $"{log.Title(columns.Time)} may hold lives or the lengths of stops; add --as life, --as cm_time or --as pm_time");
        }

        var isUnknown = log.Table.HasHeader && !TitleWords.Suggests(LogRole.Time, title);
        if (events is null ? dates.Count > 0 || isUnknown : dates.Count > 0 && isUnknown)
        {
            log.Caveats.Add(new Caveat.MayBeRepairs(title.Text));
        }
    }

    /// <summary>Puts each machine's lives in a row, by date or else as the file has them, where each follows on from the last.</summary>
    private List<LoggedTime> AsHistories(List<LoggedTime> lives)
    {
        var areSimple = lives.TrueForAll(life => life is { Count: 1, Entry: 0 } && life.LastGood == life.Time);
        if (settings.Restores is not null && !areSimple)
        {
            throw log.Error("--restores needs each machine's lives one by one, without counts, ages at entry or inspection intervals");
        }

        if (settings.Restores is not null && machines.Column is null && !log.Lacks(LogRole.Machine))
        {
            throw log.Missing(LogRole.Machine, "the machine", "--restores needs it; if all rows are of one machine, add --machine none");
        }

        var isSorted = settings.Restores is null && lives.GroupBy(life => life.Machine, life => life.Time).All(RisingTimes.IsMonotone);
        if (!areSimple || isSorted || (machines.Column is null && settings.Restores is null))
        {
            return lives;
        }

        var dateOf = ColumnContent.Chronology(log) is { } date ? log.Rows.ToDictionary(row => row.Line, date) : null;
        var histories = new List<LoggedTime>(lives.Count);
        foreach (var machine in lives.GroupBy(life => life.Machine))
        {
            var work = Work.None;
            foreach (var life in machine.OrderBy(life => dateOf?[life.Line] ?? 0))
            {
                histories.Add(life with { Follows = work });
                work = life.Ending switch { Ending.Ended => Work.Repair, Ending.Pm => Work.Pm, _ => Work.None };
            }
        }

        return histories;
    }
}
