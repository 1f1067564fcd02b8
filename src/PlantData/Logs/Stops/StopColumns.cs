using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>What else a column could be in a log whose rows are stops.</summary>
internal sealed class StopColumns(LogTable log, StopList list)
{
    private bool HasDates => list.Timeline.Dates is not null;

    /// <summary>Claims what needs no question: a length that repeats the start and end, and a meter beside them.</summary>
    public void ClaimBystanders()
    {
        var lengths = list.Stops.Where(stop => stop.End > stop.Start).Take(200)
            .ToDictionary(stop => stop.Line, stop => stop.Latest - stop.Start);
        foreach (var column in UnusedColumns.Open(log).Where(column => list.HasLengths && log.HoldsTimes(column)).ToList())
        {
            var title = log.TitleOf(column);
            double Given(Row row) => ElapsedText.Hours(row[column].Text) ?? ColumnContent.NumberIn(row[column]);
            var ratios = log.Rows.Take(ColumnContent.RowsToQuestion).Where(row => lengths.ContainsKey(row.Line))
                .Select(row => (row.Line, Ratio: Given(row) / lengths[row.Line]))
                .Where(each => each.Ratio >= 0).OrderBy(each => each.Ratio).ToList();
            var usual = ratios.Count > 0 ? ratios[ratios.Count / 2].Ratio : 0;
            var odd = ratios.FindAll(each => Math.Abs(each.Ratio - usual) >= 0.1 * usual);
            var isProportional = ratios.Count > Math.Max(2, lengths.Count / 2) && odd.Count == 0;
            if (TitleWords.IsLengthOfStop(title) || (isProportional && !TitleWords.OnlyDescribes(title)))
            {
                log.Claim(column, "not used; the start and end give the length of a stop");
                if (odd.Count > ratios.Count / 5 || odd.Exists(each => each.Ratio == 0))
                {
                    log.Caveats.Add(new Caveat.LengthsDisagree(title.Text, odd.Min(each => each.Line)));
                }
            }
            else if (HasDates && (TitleWords.NamesATotal(title) || TitleWords.NamesALife(title)))
            {
                log.Claim(column, "not used; lives are taken by the clock");
                log.Caveats.Add(new Caveat.UnusedMeter(title.Text));
            }
        }
    }

    /// <summary>The columns that sort whole machines into groups, whatever their titles.</summary>
    public IEnumerable<int> Groups() => log.Unclaimed
        .Where(column =>
            log.Values(column).Count > 1 && ColumnContent.HasFewValues(log, column) && !log.HoldsDates(column) && IsOfMachines(column))
        .Concat(list.Machines.Sites);

    public IEnumerable<string> Meanings(int column)
    {
        var title = log.TitleOf(column);
        if (log.HoldsDates(column))
        {
            return HasDates && !list.HasLengths && !log.IsNamed(LogRole.End) && !IsOfMachines(column) && !TitleWords.IsAnyDate(title)
                ? [$"if it is the end of the stop, add {log.Option(LogRole.End, column)}"]
                : [];
        }

        if (log.HoldsClocks(column))
        {
            return HasDates && !TitleWords.OnlyDescribes(title) ? OfClocks(column) : [];
        }

        var repeatsEvents = list.Events is { } events && ColumnContent.FollowsFrom(log, column, row => row[events.Column].Text);
        if (TitleWords.OnlyDescribes(title) || IsOfMachines(column) || repeatsEvents)
        {
            return [];
        }

        var isNumber = log.HoldsTimes(column) && !(log.HoldsNumbers(column) && ColumnContent.NumbersRows(log, column));
        if (isNumber && (TitleWords.Suggests(LogRole.Count, title) || TitleWords.CountsFailures(title)))
        {
            return ["if it says how many stops a row stands for, the log needs a row for each stop instead"];
        }

        var isCoded = ColumnContent.HasFewValues(log, column)
            && !(TitleWords.NamesAMode(title) && !TitleWords.NamesAStatus(title) && list.Events is not null);
        var mayMeasure = isNumber && HasDates && !list.HasLengths && !TitleWords.NamesAnIdentifier(title);
        return [.. mayMeasure ? OfNumbers(column) : [], .. isCoded ? OfCodes(column) : []];
    }

    private bool IsOfMachines(int column) =>
        list.Machines.Column is not null && !TitleWords.NamesAStatus(log.TitleOf(column))
            && ColumnContent.FollowsFrom(log, column, list.Machines.Of);

    private string AsLength(int column) =>
        $"if it is the length of the stop, add {log.Option(LogRole.Time, column)} and name the date with --start";

    private IEnumerable<string> OfClocks(int column)
    {
        if (!list.IsTimed || !list.HasLengths)
        {
            yield return "if it is the time of day of a stop's start or end, "
                + $"add {log.Option(LogRole.StartTime, column)} or {log.Option(LogRole.EndTime, column)}";
        }

        if (!list.HasLengths)
        {
            yield return AsLength(column);
        }
    }

    private IEnumerable<string> OfNumbers(int column) =>
    [
        AsLength(column),
        $"if it is an hour meter, add --cumulative {log.Option(LogRole.Time, column)}",
        $"if it is the life that the row ends, add --as life {log.Option(LogRole.Time, column)}",
        UnusedColumns.AsSeries(log, column),
    ];

    private IEnumerable<string> OfCodes(int column) =>
    [
        UnusedColumns.AsStatus(log, column),
        list.Machines.Column is null
            ? $"if it names the machine, add {log.Option(LogRole.Machine, column)}"
            : $"if it tells machines of one name apart, add {log.Option(LogRole.Site, column)}",
        .. list.Events is null ? [$"if it tells PMs from failures, add {log.Option(LogRole.Event, column)}"] : Array.Empty<string>(),
    ];
}
