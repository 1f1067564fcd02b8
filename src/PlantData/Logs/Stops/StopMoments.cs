using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>Where a moment stands in a row: its date or meter reading, and its time of day if that has a column of its own.</summary>
internal readonly record struct Moment(int Column, int? TimeOfDay);

/// <summary>Finds the columns of a stop's start and end.</summary>
internal static class StopMoments
{
    public static (Moment Start, Moment? End) Take(LogTable log, bool hasOnlyEnds)
    {
        var start = Take(log, hasOnlyEnds ? LogRole.End : LogRole.Start, null)
            ?? throw log.Missing(LogRole.Start, "the start of a stop");
        var end = hasOnlyEnds ? null : Take(log, LogRole.End, start);

        // Under any titles, a time of day after each of the two dates belongs to it.
        bool IsFollowedByAClock(Moment moment) =>
            moment.TimeOfDay is null && log.HoldsDates(moment.Column) && !IsTimed(log, moment.Column)
            && log.Unclaimed.Contains(moment.Column + 1) && log.HoldsClocks(moment.Column + 1);
        if (end is { } last && IsFollowedByAClock(start) && IsFollowedByAClock(last))
        {
            log.Claim(start.Column + 1, "time of day of the start");
            log.Claim(last.Column + 1, "time of day of the end");
            return (start with { TimeOfDay = start.Column + 1 }, last with { TimeOfDay = last.Column + 1 });
        }

        return (start, end);
    }

    /// <summary>Whether the user has named the end of the stops in a log without starts. The one moment is then that end.</summary>
    public static bool HasOnlyEnds(LogTable log) => log.IsNamed(LogRole.End) && !log.Lacks(LogRole.End)
        && log.Candidates(LogRole.Start, column => log.HoldsDates(column) || log.HoldsTimes(column)).Count == 0;

    public static bool IsTimed(LogTable log, Moment moment) => moment.TimeOfDay is not null || IsTimed(log, moment.Column);

    private static bool IsTimed(LogTable log, int column) =>
        log.Sample(column).Take(50).Any(cell => DateText.Orders.Any(order => DateText.Parse(cell.Text, order)?.TimeOfDay.Ticks > 0));

    private static Moment? Take(LogTable log, LogRole role, Moment? start)
    {
        var (name, clockRole) = role == LogRole.Start ? ("start", LogRole.StartTime) : ("end", LogRole.EndTime);
        var days = DatesFor(log, role);
        var clocks = log.Candidates(clockRole, _ => true);
        var candidates = days.Count > 0 ? days : log.Candidates(role, column => log.HoldsTimes(column) && !IsALength(log, column, start));
        if (candidates.Concat(clocks).ToList() is not [var first, ..])
        {
            return null;
        }

        var isClock = days.Count == 0 && (candidates.Count == 0 || log.HoldsClocks(first));
        if (isClock && start is { TimeOfDay: not null } timed)
        {
            log.Claim(first, "time of day of the end, taken to be within 24 hours of the start");
            return timed with { TimeOfDay = first };
        }

        if (isClock && (start is not { } dated || log.HoldsDates(dated.Column)))
        {
            throw log.Error(
                $"{log.Title(first)} has times of day but no date, and the {name} of a stop needs both; name the date with --start, "
                + "and the times of day with --start-time and --end-time");
        }

        bool IsItsClock(int column) => log.TitleOf(column) is var title && TitleWords.Suggests(role, title)
            ? log.HoldsClocks(column)
                || (title.Words.Contains("time") && log.Mostly(column, cell => DateText.TimeOfDay(cell.Text) is not null))
            : column == first + 1 && log.HoldsClocks(column)
                && (Suggestion.Plain(title.Text) is "time" or "zeit" || title.Words.Any(word => word is "uhrzeit" or "heure" or "hora"));

        log.Take(role, $"{name} of a stop", days.Count > 0 ? days : [first]);
        clocks = days.Count == 0 ? [] : log.IsNamed(clockRole) ? clocks : [.. log.Unclaimed.Where(IsItsClock).Take(1)];
        return new Moment(first, log.Take(clockRole, $"time of day of the {name}", clocks));
    }

    // Beside dates, numbers under "Stop (min)" are no moment.
    private static bool IsALength(LogTable log, int column, Moment? start) =>
        start is { } first && log.HoldsDates(first.Column) && !log.HoldsClocks(column);

    // Beside "Actual start", a bare "Date" is that of the order. Of the rest, a whole moment says more than its day alone.
    private static List<int> DatesFor(LogTable log, LogRole role)
    {
        var titled = log.Candidates(role, column => log.HoldsDates(column) && !TitleWords.IsAnyDate(log.TitleOf(column)));
        var days = (titled.Count > 0 ? titled : log.Candidates(role, log.HoldsDates)).FindAll(log.HoldsDates);
        var timed = days.FindAll(column => IsTimed(log, column));
        return timed.Count > 0 ? timed : days;
    }
}
