using System.Globalization;
using System.Text.RegularExpressions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Times;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>The steps in which a history of demand was kept.</summary>
/// <param name="Step">A step's length; null if the log does not say.</param>
/// <param name="NumberOf">The step that a row falls in. Where steps make up weeks, step 0 starts a Monday.</param>
/// <param name="Label">A step's date or number.</param>
internal sealed partial record DemandClock(Amount? Step, Func<Row, long> NumberOf, Func<long, string> Label)
{
    /// <summary>The lengths of a day and a week in steps, as far as steps make them up and the log has dates.</summary>
    public int[] Cycles { get; init; } = [];

    /// <summary>How long after midnight the first step of a day starts.</summary>
    public TimeSpan Offset { get; init; }

    public static DemandClock Take(LogTable log, Unit? unit)
    {
        if (SeriesDates.Take(log, Unit.Hours, "date of the demand") is { } dated)
        {
            var dates = log.Rows.ToDictionary(row => row.Line, dated.Of);
            return OfDates([.. dates.Values.Distinct().Order()], row => dates[row.Line]);
        }

        RefuseSerialDates(log);

        // Weeks and months are often numbered or named, and may start again each year, so such rows count in the order of the file.
        static Unit? UnitOf(ColumnTitle title) =>
            title.Words.Where(word => word.Length > 2).Select(ColumnTitle.FindUnit).FirstOrDefault(each => each is not null);
        var named = log.Candidates(LogRole.Time, _ => false);
        var titled = log.Unclaimed.Where(
            column => UnitOf(log.TitleOf(column)) is not null && !TitleWords.Suggests(LogRole.Demand, log.TitleOf(column)))
            .OrderBy(column => UnitOf(log.TitleOf(column))).ToList();
        var labels = log.Unclaimed.Where(column => log.Mostly(column, cell => YearAndPart().IsMatch(cell.Text)));
        List<int> columns = [.. named.Concat(titled).Concat(labels).Distinct()];
        columns.ForEach(column => log.Claim(column, "step of the history"));
        var step = unit ?? columns.Select(column => UnitOf(log.TitleOf(column))).FirstOrDefault(each => each >= Unit.Seconds);
        string Name(Row row) => columns.Count == 0 ? Phrase.Exact(row.Line) : string.Join(' ', columns.Select(column => row[column].Text));
        var length = step is null ? (Amount?)null : new Amount(1, step);
        if (columns is [var only] && ColumnContent.HoldsWholeNumbers(log, only) && !log.HasGaps(only)
            && (!log.Recurs(only) || RisingTimes.IsMonotone(log.Rows.Select(row => ColumnContent.NumberIn(row[only])))
                || log.Unclaimed.Count() > 1)
            && log.Sample(only).Max(ColumnContent.NumberIn) < 100_000)
        {
            return new DemandClock(length, row => (long)ColumnContent.NumberIn(row[only]), number => Phrase.Exact(number));
        }

        var names = new List<string>();
        var numbers = new Dictionary<int, long>();
        foreach (var row in log.Rows)
        {
            names.AddRange(names.Count > 0 && names[^1] == Name(row) ? [] : [Name(row)]);
            numbers[row.Line] = names.Count - 1;
        }

        return new DemandClock(
            length, row => numbers[row.Line], number => columns.Count == 0 ? Phrase.Exact(number + 1) : names[(int)number]);
    }

    // Passing over such a column would hide the days that have no row, and so overstate the demand.
    private static void RefuseSerialDates(LogTable log)
    {
        // A spreadsheet's numbers for the years 1982 to 2064.
        bool HoldsSerials(int column) => log.Mostly(column, cell => ColumnContent.NumberIn(cell) is > 30_000 and < 60_000);
        if (log.Candidates(LogRole.Start, HoldsSerials) is [var column, ..] && HoldsSerials(column))
        {
            throw log.Error(
                $"{log.Title(column)} holds numbers that look like a spreadsheet's dates; format it as dates, and save the file again");
        }
    }

    // The step is the usual gap, if all the others are multiples of it. Orders that come at any moment are counted by the day.
    private static DemandClock OfDates(List<DateTime> dates, Func<Row, DateTime> dateOf)
    {
        var gaps = dates.Zip(dates.Skip(1), (before, after) => after - before).DefaultIfEmpty(TimeSpan.FromDays(1)).ToList();
        var usual = gaps.CountBy(gap => gap).MaxBy(gap => (gap.Value, -gap.Key.Ticks));
        var median = gaps.Order().ElementAt(gaps.Count / 2).TotalDays;
        if (median >= 28 && dates.DistinctBy(date => (date.Year, date.Month)).Count() == dates.Count
            && dates.TrueForAll(date => date.Day == dates[0].Day || date.Day >= 28)
            && !gaps.TrueForAll(gap => gap == usual.Key))
        {
            var months = (int)Math.Round(median / 30.4);
            return new DemandClock(
                new Amount(months, Unit.Months),
                row => ((12 * dateOf(row).Year) + dateOf(row).Month - 1) / months,
                number => FormattableString.Invariant($"{number * months / 12}-{(number * months % 12) + 1:00}"));
        }

        var isRegular = 2 * usual.Value >= gaps.Count && gaps.TrueForAll(gap => gap.Ticks % usual.Key.Ticks == 0)
            && (TimeSpan.TicksPerDay % usual.Key.Ticks == 0 || usual.Key.Ticks % (7 * TimeSpan.TicksPerDay) == 0)
            && usual.Key.TotalMinutes >= 1;
        var step = isRegular ? usual.Key : TimeSpan.FromDays(median is >= 6 and <= 8 && gaps.Min().TotalDays >= 4 ? 7 : 1);
        var offset = isRegular ? TimeSpan.FromTicks(Timeline.SinceAMonday(dates[0]).Ticks % step.Ticks) : TimeSpan.Zero;
        var length = step.Days > 1 ? new Amount(step.TotalDays / 7, Unit.Weeks) : step.Days == 1 ? new Amount(1, Unit.Days)
            : step.Minutes == 0 ? new Amount(step.TotalHours, Unit.Hours) : new Amount(step.TotalMinutes, Unit.Minutes);
        var perDay = (int)(TimeSpan.TicksPerDay / step.Ticks);
        return new DemandClock(
            length,
            row => Timeline.SinceAMonday(dateOf(row)).Ticks / step.Ticks,
            number => Timeline.AfterThatMonday(TimeSpan.FromTicks(step.Ticks * number) + offset)
                .ToString(perDay > 1 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture))
        {
            Cycles = perDay is > 0 and <= 24 ? [perDay, 7 * perDay] : perDay > 24 ? [perDay] : [],
            Offset = perDay > 1 ? offset : TimeSpan.Zero,
        };
    }

    [GeneratedRegex("^[12][0-9]{3}[-/ ]?[-/WwMmQq][0-9]{1,2}$")]
    private static partial Regex YearAndPart();
}
