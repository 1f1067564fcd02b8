using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Times;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>Reads a log whose times are each machine's running total since new. A life is the gap between two of them.</summary>
internal static class RunningTotals
{
    public static StopList Read(LogTable log, DurationColumns columns, TimeColumns times, MachineNames machines)
    {
        if ((columns.Count ?? columns.LastGood) is { } extra)
        {
            throw log.Error(
                $"running totals need a row for each event, so {log.Title(extra)} cannot be used; if it has no bearing, "
                    + $"add {log.Option("--ignore", extra)}");
        }

        var events = EventColumn.Find(log, RowKind.RunningTotal);
        if (machines.Column is null && !log.IsNamed(LogRole.Machine)
            && UnusedColumns.Open(log).Any(column => log.Recurs(column) && !log.HoldsDates(column)))
        {
            throw log.Missing(LogRole.Machine, "the machine", "If all rows are of one machine, add --machine none");
        }

        log.Claim(columns.Time, $"running total since new{times.Describe(columns.Time)}; a life is the gap between two of a machine's");
        var timeline = new Timeline(times.Unit, null);
        var lengths = StopLengths.TakeBesideTotals(log, timeline);
        var dateOf = ColumnContent.Chronology(log);
        var stops = new List<Stop>();
        foreach (var machine in log.Rows.GroupBy(machines.Required))
        {
            Stop StopIn(Row row)
            {
                var total = times.Read(row, columns.Time) is >= 0 and var time
                    ? time
                    : throw log.Error(row, columns.Time, "but cannot be below 0");
                var happening = TimeColumns.IsOpen(row[columns.Time]) ? Happening.Running : events?.Of(row) ?? Happening.Failure;
                return new Stop(row.Line, machine.Key, total, total, happening) { Length = lengths?.Of(row) };
            }

            var history = machine.Select(row => (Row: row, Stop: StopIn(row))).OrderBy(each => each.Stop.Start)
                .ThenBy(each => each.Stop.Happening).ToList();
            if (dateOf is not null && history.Zip(history.Skip(1)).FirstOrDefault(
                pair => pair.Second.Stop.Start > pair.First.Stop.Start
                    && dateOf(pair.Second.Row) < dateOf(pair.First.Row)).First.Row is { } fallen)
            {
                throw log.Error(
                    fallen,
                    columns.Time,
                    "which is below an earlier row of this machine; if its meter was replaced, add the old one's last reading");
            }

            // A machine that was watched only from a later age may have failed before it.
            var first = history[0];
            if (columns.Entry is not { } entry || first.Row[entry].IsEmpty || times.Read(first.Row, entry) == 0)
            {
                stops.Add(new Stop(first.Row.Line, machine.Key, 0, 0, Happening.Installed) { IsImplied = true });
            }

            stops.AddRange(Settled(log, events, history));
        }

        return new StopList(stops, timeline, machines, events) { HasLengths = lengths is not null, HasOwnMeters = true };
    }

    // A machine's last row, if it is no failure, is how far it has run. One in the midst may be a PM, and only the user knows.
    private static IEnumerable<Stop> Settled(LogTable log, EventColumn? events, List<(Row Row, Stop Stop)> history)
    {
        foreach (var (index, (row, stop)) in history.Index())
        {
            var isLast = stop.Start == history[^1].Stop.Start || history[index + 1].Stop.Happening == Happening.Installed;
            if (stop.Happening is not (Happening.Running or Happening.Other))
            {
                yield return stop;
            }
            else if (isLast || stop.Start == 0 || events is null || events.PassesOver || log.Options.Pm.Count > 0)
            {
                yield return stop with { Happening = isLast ? Happening.Running : Happening.Other };
            }
            else
            {
                throw log.Error(
                    row,
                    events.Column,
                    "which is no failure, yet the machine runs on; if it is a PM, "
                    + $"add {LogOptions.Spell("--pm", row[events.Column].Text)}, "
                    + "and if it leaves the machine as it was, add --pm none");
            }
        }
    }
}
