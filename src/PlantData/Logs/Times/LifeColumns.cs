using PmProd.PlantData.Logs.Layout;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Times;

/// <summary>What else a column could be in a log whose rows are whole lives or whole stops.</summary>
/// <param name="log">The log.</param>
/// <param name="events">Its event column, if it has one.</param>
/// <param name="columns">Its columns of numbers; null if its lives come from dates.</param>
/// <param name="times">Their reader.</param>
internal sealed class LifeColumns(LogTable log, EventColumn? events, DurationColumns? columns, TimeColumns? times)
{
    private const int MostCodes = 5;

    private bool MayLackEvents => events is null && columns is null or { CountsFailures: false, CensoredTimes: null }
        && !log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored);

    /// <summary>A column that was made for events and left empty may mean that nothing failed, or that everything did.</summary>
    public void RefuseUnfilledEvents()
    {
        bool IsUnfilled(int column) => log.Values(column) is [""] && !log.Filters.ContainsKey(column)
            && (TitleWords.Rank(LogRole.Event, log.TitleOf(column)) ?? TitleWords.Rank(LogRole.Censored, log.TitleOf(column))) is not null;
        if (MayLackEvents && log.Columns.Where(IsUnfilled).ToList() is [var empty, ..])
        {
            throw log.Error($"column {log.Title(empty)} is empty; fill it in, or add --event none if every row is a failure");
        }
    }

    public IEnumerable<string> Meanings(int column)
    {
        // Taking lives that were cut short for failures would give a fit that looks sound and is far off.
        var title = log.TitleOf(column);
        var isLabel = TitleWords.OnlyDescribes(title) || TitleWords.NamesAGroup(title);
        var isCoded = log.Values(column).Count < log.Rows.Count
            && log.Values(column).DistinctBy(text => text.ToLowerInvariant()).Count() <= MostCodes;
        var isFigure = log.HoldsDates(column) || log.HoldsNumbers(column);
        var mayTellFailures = (log.HasGaps(column) && (isCoded || isFigure))
            || (!log.HoldsDates(column) && (TitleWords.NamesAMode(title) || (isCoded && !isLabel)));
        if (MayLackEvents && (mayTellFailures || log.Values(column).Any(CellWords.SaysRunning)))
        {
            yield return $"{AsEvents(column)}; if every row is a failure, add --event none";
        }

        var isNumeric = log.HoldsTimes(column) && !ColumnContent.NumbersRows(log, column);
        foreach (var meaning in isLabel || log.HoldsDates(column) ? [] : isNumeric ? OfNumbers(column) : isCoded ? OfCodes(column) : [])
        {
            yield return meaning;
        }
    }

    private string AsEvents(int column)
    {
        var asEvent = log.Option(LogRole.Event, column);
        if (!log.HasGaps(column) || !EventColumn.IsTicked(log, column))
        {
            return $"if it tells failures from lives that were cut short, add {asEvent} (1 is a failure) "
                + "or --censored in its place (1 is none), and give your own words for a failure with --failure";
        }

        var asCensored = log.HoldsNumbers(column) ? "" : $", and if only where there was none, add {log.Option(LogRole.Censored, column)}";
        return $"if it is filled only where there was a failure, add {asEvent}{asCensored}";
    }

    private IEnumerable<string> OfCodes(int column)
    {
        var title = log.TitleOf(column);
        var isSettled = TitleWords.NamesAMode(title) || TitleWords.NamesAnIdentifier(title) || log.Lacks(LogRole.Event);
        var repeatsEvents = events is not null && ColumnContent.FollowsFrom(log, column, events.Of);
        return repeatsEvents || (isSettled && !TitleWords.NamesAStatus(title)) ? [] :
        [
            UnusedColumns.AsStatus(log, column),
            $"if it gives each row's unit of time, add {log.Option(LogRole.UnitColumn, column)}",
            $"if it names machines or groups, add {log.Option(LogRole.Machine, column)}",
        ];
    }

    private List<string> OfNumbers(int column)
    {
        if (columns is null || times is null)
        {
            return [];
        }

        var rows = log.Rows.Take(ColumnContent.RowsToQuestion).Where(row => !CellWords.IsBlank(row[columns.Time])).ToList();
        var lives = rows.ConvertAll(row => times.Read(row, columns.Time));
        var ratios = rows.Zip(lives, (row, life) => ColumnContent.NumberIn(row[column]) / life)
            .Where(ratio => ratio >= 0 && double.IsFinite(ratio)).Order().ToList();
        var isInAnotherUnit = ratios.Count > 2 && ratios[^1] < 1.02 * ratios[0];
        var isPhysical = TitleWords.Suggests(LogRole.Reading, log.TitleOf(column));
        var isSeries = isPhysical || (rows.Count > 4 && RisingTimes.IsMonotone(lives));

        // Rows that stand for several lives are never alike.
        var areTallied = rows.DistinctBy(row => (row[columns.Time].Text, events?.Of(row))).Count() == rows.Count;
        var meanings = new List<string>();
        if (MayLackEvents && (log.HasGaps(column) || log.HasGaps(columns.Time)))
        {
            meanings.Add($"if it holds the times of those that did not fail, add {log.Option(LogRole.Censored, column)}");
        }

        if (ratios.Count > 0 && !isInAnotherUnit && !isPhysical)
        {
            meanings.AddRange([.. AsCounts(column, columns, areTallied), .. AsBounds(column, columns, ratios)]);
        }

        if (isSeries && !isInAnotherUnit && events is null && columns.Count is null && !log.Lacks(LogRole.Event))
        {
            meanings.Add(UnusedColumns.AsSeries(log, column));
        }

        return meanings;
    }

    private IEnumerable<string> AsCounts(int column, DurationColumns known, bool areTallied)
    {
        if (log.TitleOf(column).Unit is not null || !ColumnContent.HoldsWholeNumbers(log, column))
        {
            yield break;
        }

        if (known.Count is null && !log.IsNamed(LogRole.Count) && (areTallied || TitleWords.MayCount(log.TitleOf(column))))
        {
            yield return $"if it says how many lives a row stands for, add {log.Option(LogRole.Count, column)}";
        }

        if (known is { Count: not null, Survivors: null } && events is null && !log.IsNamed(LogRole.Survivors))
        {
            yield return $"if it says how many were taken out unfailed at that time, add {log.Option(LogRole.Survivors, column)}";
        }
    }

    /// <summary>A column that bounds the times keeps to one side of them. The ratios are its values over theirs, in order.</summary>
    private IEnumerable<string> AsBounds(int column, DurationColumns known, List<double> ratios)
    {
        var title = log.TitleOf(column);
        var isBelow = ratios[^1] <= 1 && (ratios[^1] > 0.15 || title.Unit is not null || TitleWords.Suggests(LogRole.Start, title));
        var isAbove = ratios[0] >= 1 && ratios[ratios.Count / 2] < 4;
        var lacksLastGood = known.LastGood is null && !log.IsNamed(LogRole.LastGood);
        if (isBelow && known.Entry is null && !log.IsNamed(LogRole.Entry))
        {
            yield return $"if it is the age at which observation began, add {log.Option(LogRole.Entry, column)}";
            yield return "if it is the meter when the part was new, so that a life is the difference, "
                + $"give {log.Option(LogRole.Fitted, column)} {log.Option(LogRole.Removed, known.Time)} in place of any --time";
        }

        if (isBelow && lacksLastGood)
        {
            yield return $"if it is the last age at which the item was seen working, add {log.Option(LogRole.LastGood, column)}";
        }

        if (isAbove && lacksLastGood)
        {
            yield return $"if each failure lies between {log.Title(known.Time)} and it, "
                + $"add {log.Option(LogRole.LastGood, known.Time)} {log.Option(LogRole.Time, column)}";
        }
    }
}
