using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The two columns that logs of readings and of demand share: a time, and the number that was noted at it.</summary>
internal sealed class SeriesColumns(LogTable log)
{
    /// <summary>The column of dates that the rows are of, with its times of day if those stand beside it; null if there is none.</summary>
    public (Timeline Timeline, Func<Row, DateTime> DateOf)? TakeDates(Unit? unit, string readAs)
    {
        var named = log.Candidates(LogRole.Time, _ => false).Concat(log.Candidates(LogRole.Start, _ => false)).Where(log.HoldsDates)
            .ToList();
        var titled = log.Candidates(LogRole.Start, log.HoldsDates);
        var dates = named.Count > 0
            ? named
            : titled.Count > 0 ? titled : [.. log.Unclaimed.Where(column => log.HoldsDates(column) && log.Values(column).Count > 1)];
        if (log.Take(LogRole.Start, readAs, dates) is not { } column)
        {
            return null;
        }

        var timeline = Timeline.OfDates(log, [column], unit);
        log.Claim(column, readAs + timeline.Dates!.Description);
        var clocks = log.IsNamed(LogRole.StartTime)
            ? log.Candidates(LogRole.StartTime, _ => true)
            : [.. log.Unclaimed.Where(other => other == column + 1 && log.HoldsClocks(other))];
        var clock = log.Take(LogRole.StartTime, "time of day", clocks);
        DateTime DateOf(Row row) => clock is not { } at ? timeline.Dates.Read(row, column)
            : timeline.Dates.Read(row, column).Date
                + (DateText.TimeOfDay(row[at].Text) ?? throw log.Error(row, at, "which is not a time of day"));

        var (since, until) = (timeline.Given("--since", log.Options.Since), timeline.LastMoment(log.Options.Until));
        if ((since ?? until) is not null)
        {
            log.Drop(RowFate.OutsideWindow, row => timeline.Count(DateOf(row)) < since || timeline.Count(DateOf(row)) > until);
        }

        return (timeline, DateOf);
    }

    /// <summary>The column of numbers: the user's, or the one whose title says so, or the only one left.</summary>
    public (int Column, Func<Row, double?> ValueOf) TakeValues(LogRole role, string what)
    {
        var left = log.Unclaimed.Where(column => log.HoldsNumbers(column) && !ColumnContent.NumbersRows(log, column)).ToList();
        var titled = log.Candidates(role, log.HoldsNumbers);
        var column = log.Take(role, what, titled.Count > 0 || left.Count > 1 ? titled : left) ?? throw log.Missing(role, $"the {what}");
        if (log.TitleOf(column).IsScaled && role == LogRole.Demand)
        {
            throw log.Error($"{log.Title(column)} scales its numbers; write them out in full, and drop the scale");
        }

        var marks = new DecimalMarks(log.Table, [column]);
        return (column, row => CellWords.IsBlank(row[column]) ? null
            : NumberText.Parse(row[column].Text, marks.Of(row, column)) is { Unit: null } amount && NumberRange.Any.Contains(amount.Value)
            ? amount.Value
            : throw log.Error(
                row, column, $"but must be a number; to leave such rows out, add {log.Option("--drop", column, row[column].Text)}"));
    }
}
