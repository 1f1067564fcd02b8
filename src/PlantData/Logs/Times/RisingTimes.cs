using MathNet.Numerics;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Times;

/// <summary>Tells a column of lives from a meter. Lives come in any order, but a machine's meter only rises.</summary>
internal sealed class RisingTimes(LogTable log, DurationColumns columns, TimeColumns times, MachineNames machines)
{
    // How seldom lives would fall into such an order by chance, where the groups are known to be machines and where they may be.
    private const double RareForMachines = 20;
    private const double RareForOthers = 200;

    private readonly Func<Row, double>? dateOf = ColumnContent.Chronology(log);

    private List<(Row Row, double Time)> First => field ??=
    [
        .. log.Rows.Take(ColumnContent.RowsToQuestion).Where(row => !CellWords.IsBlank(row[columns.Time]))
            .OrderBy(row => dateOf?.Invoke(row) ?? 0).Select(row => (row, times.Read(row, columns.Time))),
    ];

    public static bool IsMonotone(IEnumerable<double> values)
    {
        var signs = values.Zip(values.Skip(1), (before, after) => after.CompareTo(before)).Distinct().ToList();
        return !signs.Contains(1) || !signs.Contains(-1);
    }

    public bool RiseForEachMachine() => Rise(machines.Of, RareForMachines) || TitleWords.NamesATotal(log.TitleOf(columns.Time));

    /// <summary>Stops where times that were taken for lives look like running totals, or like the times of readings.</summary>
    public void Refuse(EventColumn? events)
    {
        if (columns is not { Count: null, LastGood: null } || Suspicion(events) is not var (sign, machine))
        {
            return;
        }

        var series = log.Unclaimed.Where(
            column => events is null && log.HoldsNumbers(column) && log.Values(column).Count > 2 && column != machine)
            .Where(column => !ColumnContent.NumbersRows(log, column) && !TitleWords.OnlyDescribes(log.TitleOf(column))).Take(1)
            .Select(column => $"{log.Title(column)} was not used: {UnusedColumns.AsSeries(log, column)}. ");
        throw log.Error(
            $"{log.Title(columns.Time)} {sign}, so it may not hold lives. {string.Concat(series)}"
            + "If it is a running total at each event, as an hour meter is, "
            + $"add --cumulative{(machine is { } column ? $" {log.Option(LogRole.Machine, column)}" : "")}; "
            + "if each row is a life of its own, add --as life");
    }

    /// <summary>What gives the meter away, and the column that seems to name the machines if none is known to.</summary>
    private (string Sign, int? Machine)? Suspicion(EventColumn? events)
    {
        // A column that only repeats the event says nothing of machines.
        bool MayNameMachines(int column) =>
            events is null || log.Values(column).Count == 1 || !ColumnContent.FollowsFrom(log, column, events.Of);
        if (machines.Column is { } known && MayNameMachines(known) && (Rise(machines.Of, RareForMachines) || EndOnce(machines.Of, events)))
        {
            return ("only rises for each machine", null);
        }

        // In a log that is sorted by its times, they rise within every group.
        var isSorted = dateOf is null && First.GroupBy(each => events?.Of(each.Row), each => each.Time).All(IsMonotone);
        foreach (var column in log.Unclaimed.Where(
            column => log.Values(column).Count > 1 && log.Recurs(column) && !log.HoldsDates(column) && MayNameMachines(column)))
        {
            if ((!isSorted && Rise(row => row[column].Text, RareForOthers)) || EndOnce(row => row[column].Text, events))
            {
                return ($"only rises for each value of {log.Title(column)}", column);
            }
        }

        var namesItems = machines.Column is { } named
            ? log.Values(named).Count > 1 && !log.Recurs(named)
            : log.Unclaimed.Any(column => TitleWords.NamesAnIdentifier(log.TitleOf(column)));
        return namesItems ? null
            : dateOf is not null && Rise(_ => "", RareForOthers) ? ("only rises with the date", null)
            : TitleWords.NamesATotal(log.TitleOf(columns.Time)) ? ("is titled as a meter is", null)
            : null;
    }

    private bool Rise(Func<Row, string> group, double rarity)
    {
        var groups = First.GroupBy(each => group(each.Row), each => each.Time).ToList();
        var steps = groups.SelectMany(each => each.Zip(each.Skip(1), (before, after) => after.CompareTo(before))).Where(sign => sign != 0)
            .ToList();
        var against = dateOf is null
            ? Math.Min(steps.Count(sign => sign < 0), steps.Count(sign => sign > 0))
            : steps.Count(sign => sign < 0);

        // A long log may have a few slips, or a meter that was replaced.
        return against == 0
            ? groups.Sum(each => SpecialFunctions.FactorialLn(each.Distinct().Count())) > Math.Log(rarity)
            : steps.Count >= 20 && against <= steps.Count / 10;
    }

    // In any order, totals show by this: each machine has one row that is still running, and its time is the highest.
    private bool EndOnce(Func<Row, string> group, EventColumn? events)
    {
        bool IsOpen((Row Row, double Time) each) => events!.Of(each.Row) is Happening.Running or Happening.Other;
        var groups = First.GroupBy(each => group(each.Row)).Where(each => each.Count() > 1).ToList();
        return events is not null && groups.Count > 1 && groups.Sum(each => Math.Log(each.Count())) > Math.Log(RareForMachines)
            && groups.TrueForAll(each => each.Where(IsOpen).ToList() is [var end] && end.Time == each.Max(other => other.Time))
            && groups.Select(each => each.Max(other => other.Time)).Distinct().Count() > 1;
    }
}
