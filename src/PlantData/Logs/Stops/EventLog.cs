using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>
/// Turns a log's stops into lives, PM times and repair times, and checks them. The life before a machine's first stop has no known
/// start and is left out.
/// </summary>
internal sealed class EventLog(LogTable log, FitSettings settings, StopList list)
{
    private readonly List<Stop> stops = list.Stops;
    private readonly DerivedTimes derived = new();

    public static LoggedTimes Derive(LogTable log, FitSettings settings, StopList list, CancellationToken cancellation) =>
        new EventLog(log, settings, list).Derive(cancellation);

    private LoggedTimes Derive(CancellationToken cancellation)
    {
        RefuseImpossible();
        var columns = new StopColumns(log, list);
        columns.ClaimBystanders();
        UnusedColumns.Check(log, columns.Meanings);
        list.Events?.AddCaveats();

        var until = new ObservationWindow(log, list).Apply();
        log.Account.Remove(stops, RowFate.PassedOver, stop => stop.Happening == Happening.Other, stop => stop.Line);
        var machines = stops.GroupBy(stop => stop.Machine).ToList();
        var lengths = stops.Where(stop => stop.IsWork && stop.End > stop.Start).Select(stop => stop.Latest - stop.Start).Order().ToList();
        var longestLikely = lengths.Count < 5 ? double.MaxValue : 10 * lengths[(lengths.Count * 9 / 10) - 1];
        RefuseRuns(machines);
        var tolerance = Tolerance(machines);
        foreach (var machine in machines)
        {
            cancellation.ThrowIfCancellationRequested();
            new MachineHistory(log, list, derived, tolerance, longestLikely).Follow(machine, until);
        }

        List<(DistributionKey Key, List<LoggedTime> Times)> keys = [(ModelKeys.Life, derived.Lives)];
        if (list.HasLengths)
        {
            keys.AddRange(WithoutInstants(ModelKeys.PmTime, derived.Pms), WithoutInstants(ModelKeys.CmTime, derived.Repairs));
        }

        keys.ForEach(each => DerivedChecks.RefuseOutlasting(log, each.Key, each.Times, list.Timeline.Unit, Remedy, cancellation));
        if (settings.Join?.Value != 0)
        {
            DerivedChecks.RefuseShortLives(log, derived.Lives, list, cancellation);
        }

        AddCaveats(machines, until);
        return new LoggedTimes([.. keys.OrderBy(each => each.Key.Name != settings.As)], list.Timeline.Unit, list.Machines)
        {
            TellsPm = derived.Pms.Count > 0 || (list is { Events.IsOfModes: false, Timeline.Dates: not null } && log.Options.Pm.Count == 0),
            GroupColumns = [.. columns.Groups()],
        };
    }

    private static string Remedy(LoggedTime time) => time.Ending == Ending.CutShort && time.Line == time.FirstLine
        ? "it runs from this stop to the log's end, so add a row with the event 'retired' if the machine left service, "
            + "or set the end with --until"
        : $"if a date here{(time.FirstLine == time.Line ? "" : $" or on line {time.FirstLine}")} is mistyped, mend it, "
            + "or leave it outside --since and --until";

    private void RefuseImpossible()
    {
        if (stops.FindIndex(stop => stop.End < stop.Start || stop.Length < 0) is >= 0 and var reversed)
        {
            throw log.Error(stops[reversed].Line, "this stop ends before it starts");
        }

        if (stops.Count > 2 && stops.DistinctBy(stop => stop.Machine).Count() == stops.Count && settings.As is null or "life")
        {
            throw log.Error(
                "no machine stops twice, so the log has no life between two stops; if each row is a whole life, "
                + "name its dates with --fitted and --removed, and for the lengths of the stops alone add --as cm_time");
        }
    }

    // A log of running spells has the same columns as one of stops, and would be read inside out.
    private void RefuseRuns(List<IGrouping<string, Stop>> machines)
    {
        var gaps = machines.Select(machine => machine.Where(stop => stop.IsWork).OrderBy(stop => stop.Start).ToList())
            .SelectMany(ordered =>
                ordered.Zip(ordered.Skip(1), (before, after) => (Down: before.Latest - before.Start, Up: after.Start - before.Latest)))
            .ToList();

        // The longest of each is left out, since one mistyped date has a message of its own.
        if (gaps.Count > 2 && !log.Options.TrustTimes && settings.As is null or "life"
            && gaps.Sum(gap => gap.Down) - gaps.Max(gap => gap.Down) > gaps.Sum(gap => Math.Max(0, gap.Up)))
        {
            throw log.Error(
                "the machines would be down for longer than they run; if the rows give the start and end of a run and not of a stop, "
                + $"name those columns with --fitted and --removed, and if they are stops, add {DerivedChecks.Trust}");
        }
    }

    // A stop that was cut at midnight or at a shift's end goes on a minute later, unless lives themselves are that short.
    private double Tolerance(List<IGrouping<string, Stop>> machines)
    {
        if (settings.Join is { } given)
        {
            return given.Unit is not { } unit ? given.Value
                : list.Timeline.Length(given.Value, unit) * (1 + 1e-6)
                    ?? throw new InputException("the log does not name its unit; leave the unit out, or add --unit", "--join");
        }

        var usualGap = machines.Sum(machine => machine.Max(stop => stop.Start) - machine.Min(stop => stop.Start)) / stops.Count;
        return list.Timeline.Dates is null ? 0 : Math.Min(list.Timeline.Length(61, Unit.Seconds)!.Value, usualGap / 100);
    }

    // A few are slips of the pen. Many mean that the log is too coarse, and the rest would give too long a time.
    private (DistributionKey, List<LoggedTime>) WithoutInstants(DistributionKey key, List<LoggedTime> lengths)
    {
        var instant = lengths.Where(length => length.Time == 0).Select(length => length.Line).ToList();
        var isTooCoarse = instant.Count > 0.1 * lengths.Count;
        Add(instant, lines => new Caveat.InstantStops(key, lines, isTooCoarse));
        return (key, isTooCoarse ? [] : lengths.FindAll(length => length.Time > 0));
    }

    private void AddCaveats(List<IGrouping<string, Stop>> machines, double? until)
    {
        Add(derived.Unfinished, lines => new Caveat.UnfinishedRepairs(lines));
        Add(derived.EarlyRetirements, lines => new Caveat.StopsAfterRetirement(lines));

        // A misspelt name takes a stop away from its machine, and so joins two lives into one.
        var lone = machines.Where(machine => machine.Count() == 1 && stops.Count >= 4 * machines.Count)
            .Select(machine => machine.First().Line);
        Add([.. lone], lines => new Caveat.LoneStops(lines));

        static bool IsOpen(LoggedTime life) => life.Ending == Ending.CutShort && life.Line == life.FirstLine;
        var longest = derived.Lives.Where(life => !IsOpen(life)).Select(life => life.Time).DefaultIfEmpty(double.MaxValue).Max();
        var idle = derived.Lives.Where(life => !list.HasOwnMeters && IsOpen(life) && life.Time / 2 > longest).Select(life => life.Machine)
            .ToList();
        Add(idle, names => new Caveat.IdleMachines(names));
        if (until is null && log.Options.Until is null && !stops.Exists(stop => stop.Happening == Happening.Running))
        {
            log.Caveats.Add(new Caveat.LastLivesLeftOut());
        }

        if (settings.Restores is not null && derived.UnknownFirstAges > 0)
        {
            log.Caveats.Add(new Caveat.UnknownFirstAges(derived.UnknownFirstAges));
        }
    }

    private void Add<T>(List<T> found, Func<List<T>, Caveat> caveat)
    {
        if (found.Count > 0)
        {
            log.Caveats.Add(caveat(found));
        }
    }
}
