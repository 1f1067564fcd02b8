namespace PmProd.Studies;

/// <summary>What else a column could be in a log whose rows are whole lives or whole stops.</summary>
/// <param name="log">The log.</param>
/// <param name="events">Its event column, if it has one.</param>
/// <param name="columns">Its columns of numbers; null if its lives come from dates.</param>
/// <param name="times">Their reader.</param>
internal sealed class LifeRows(LogTable log, EventColumn? events, DurationColumns? columns, TimeColumns? times)
{
    private const int MostCodes = 5;

    private bool MayLackEvents =>
        events is null && !log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored) && columns?.CountsFailures != true;

    /// <summary>Two lives can be alike in every cell, so a row is a repeat only if it also names one item or one order.</summary>
    public static void DropRepeats(LogTable log, MachineNames machines)
    {
        if (!log.Unclaimed.Any() && machines.Column is null)
        {
            return;
        }

        var distinct = log.Rows.Distinct(SameCells.Comparer).ToList();
        bool NamesRows(int column) => distinct.Count > 2 && distinct.DistinctBy(row => row[column].Text).Count() == distinct.Count
            && (column == machines.Column || TitleWords.NamesAnIdentifier(log.TitleOf(column))
                || (!log.HoldsDates(column) && !log.HoldsTimes(column) && log.Mostly(column, cell => cell.Text.Any(char.IsDigit))));
        if (distinct.Count == log.Rows.Count)
        {
            return;
        }

        var kept = distinct.Select(row => row.Line).ToHashSet();
        var isDated = machines.Column is { } named && log.Values(named).Count > 1 && log.Unclaimed.Any(log.HoldsDates);
        if (isDated || log.Unclaimed.Concat(machines.Column is { } column ? [column] : []).Any(NamesRows))
        {
            log.Drop(RowFate.Repeated, row => !kept.Contains(row.Line));
        }
        else if (machines.Column is { } machine && log.Values(machine).Count > 2)
        {
            log.Caveats.Add(new Caveat.IdenticalRowsKept([.. log.Rows.Select(row => row.Line).Except(kept)]));
        }
    }

    /// <summary>A column that was made for events and left empty may mean that nothing failed, or that everything did.</summary>
    public static void RefuseUnfilledEvents(LogTable log)
    {
        bool IsUnfilled(int column) => log.Values(column) is [""] && !log.Filters.ContainsKey(column)
            && (TitleWords.Rank(LogRole.Event, log.TitleOf(column)) ?? TitleWords.Rank(LogRole.Censored, log.TitleOf(column))) is not null;
        if (!log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored) && log.Columns.Where(IsUnfilled).ToList() is [var empty, ..])
        {
            throw log.Error($"column {log.Title(empty)} is empty; fill it in, or add --event none if every row is a failure");
        }
    }

    public IEnumerable<string> Meanings(int column)
    {
        var title = log.TitleOf(column);
        var count = log.Values(column).DistinctBy(text => text.ToLowerInvariant()).Take(MostCodes + 1).Count();
        var isCoded = count <= MostCodes && count < log.Rows.Count && !log.HoldsDates(column);
        if (log.HoldsDates(column) || (TitleWords.OnlyDescribes(title) && !SaysRunning(column)))
        {
            yield break;
        }

        // Taking lives that were cut short for failures would give a fit that looks sound and is far off.
        var isMode = TitleWords.NamesAMode(title);
        if (MayLackEvents
            && (SaysRunning(column) || (isMode ? log.HasGaps(column) || count == 2 : isCoded && !TitleWords.NamesAGroup(title))))
        {
            yield return "if it tells failures from lives that were cut short, name it with --event (1 is a failure) or --censored "
                + "(1 is none), and give your own words for a failure with --failure; if every row is a failure, add --event none";
        }

        var isNumeric = log.HoldsTimes(column) && !(log.HoldsNumbers(column) && ColumnContent.NumbersRows(log, column));
        foreach (var meaning in isNumeric && !TitleWords.NamesAGroup(title) ? OfNumbers(column) : [])
        {
            yield return meaning;
        }

        var isUnknown = !isMode && !TitleWords.NamesAGroup(title) && !TitleWords.NamesAnIdentifier(title) && !log.Lacks(LogRole.Event);
        var repeatsEvents = events is not null && ColumnContent.FollowsFrom(log, column, events.Of);
        if (!repeatsEvents && !isNumeric && ((isCoded && isUnknown) || (TitleWords.NamesAStatus(title) && count < log.Rows.Count)))
        {
            yield return UnusedColumns.AsStatus(log, column);
            yield return $"if it gives each row's unit of time, add {log.Option(LogRole.UnitColumn, column)}";
            yield return $"if it names machines or groups, add {log.Option(LogRole.Machine, column)}";
        }
    }

    // A column of failure modes is left empty, or says "suspended", where there was no failure.
    private bool SaysRunning(int column) =>
        log.Values(column).Any(text => text.Length > 2 && CellWords.HappeningOf(Suggestion.Plain(text)) == Happening.Running);

    private IEnumerable<string> OfNumbers(int column)
    {
        if (columns is null || times is null)
        {
            yield break;
        }

        var rows = log.Rows.Take(ColumnContent.RowsToQuestion).Where(row => !CellWords.IsBlank(row[columns.Time])).ToList();
        var pairs = rows.Select(row => (Value: ColumnContent.NumberIn(row[column]), Time: times.Read(row, columns.Time)))
            .Where(pair => pair.Value >= 0 && pair.Time > 0).ToList();
        var ratios = pairs.Select(pair => pair.Value / pair.Time).Order().ToList();
        if (ratios.Count == 0 || (ratios.Count > 2 && ratios[^1] < 1.02 * ratios[0]))
        {
            // The same times in another unit.
            yield break;
        }

        // Rows that stand for several lives are never alike, and a column that bounds the times keeps to one side of them.
        var title = log.TitleOf(column);
        var areTallied = rows.DistinctBy(row => (row[columns.Time].Text, events?.Of(row))).Count() == rows.Count;
        var isWhole = title.Unit is null && ColumnContent.HoldsWholeNumbers(log, column);
        if (isWhole && columns.Count is null && !log.IsNamed(LogRole.Count)
            && (areTallied || Suggestion.Plain(title.Text) is "number" or "units" or "weight"))
        {
            yield return $"if it says how many lives a row stands for, add {log.Option(LogRole.Count, column)}";
        }

        if (isWhole && columns is { Count: not null, Survivors: null } && events is null && !log.IsNamed(LogRole.Survivors))
        {
            yield return $"if it says how many were taken out unfailed at that time, add {log.Option(LogRole.Survivors, column)}";
        }

        var isBelow = ratios[^1] <= 1 && (ratios[^1] > 0.15 || title.Unit is not null || TitleWords.Suggests(LogRole.Start, title));
        if (isBelow && columns.Entry is null && !log.IsNamed(LogRole.Entry))
        {
            yield return $"if it is the age at which observation began, add {log.Option(LogRole.Entry, column)}";
        }

        if (isBelow && columns.LastGood is null && !log.IsNamed(LogRole.LastGood))
        {
            yield return $"if it is the last age at which the item was seen working, add {log.Option(LogRole.LastGood, column)}";
        }

        if (ratios[0] >= 1 && ratios[ratios.Count / 2] < 4 && columns.LastGood is null && !log.IsNamed(LogRole.LastGood))
        {
            yield return $"if each failure lies between {log.Title(columns.Time)} and it, "
                + $"add {log.Option(LogRole.LastGood, columns.Time)} {log.Option(LogRole.Time, column)}";
        }

        var isSeries = rows.Count > 4 && RisingTimes.IsMonotone(rows.Select(row => times.Read(row, columns.Time)));
        if (events is null && columns.Count is null && !log.Lacks(LogRole.Event)
            && (isSeries || TitleWords.Suggests(LogRole.Reading, title)))
        {
            yield return UnusedColumns.AsSeries(log, column);
        }
    }
}
