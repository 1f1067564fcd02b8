using PmProd.PlantData.Logs.Layout;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Times;

/// <summary>The columns of numbers in a log of durations. All but the time may be absent.</summary>
internal sealed record DurationColumns(int Time, int? Entry, int? LastGood, int? Count, int? Survivors)
{
    /// <summary>Whether the count is of failures alone, so that no event column is needed.</summary>
    public bool CountsFailures { get; init; }

    /// <summary>Where failures and survivors stand side by side: the column with the times of the survivors.</summary>
    public int? CensoredTimes { get; init; }

    public IReadOnlyList<int> OfTimes => [Time, .. new[] { Entry, LastGood, CensoredTimes }.OfType<int>()];

    public static DurationColumns Take(LogTable log)
    {
        var entry = log.Take(LogRole.Entry, "age at entry", log.HoldsTimes);
        var lastGood = log.Take(LogRole.LastGood, "last age seen working", log.HoldsTimes);
        var (failures, survivors) = TakeTallies(log);
        var censoredTimes = log.Take(LogRole.Censored, "time without a failure", ListsOfSurvivors(log));
        var count = failures ?? log.Take(
            LogRole.Count,
            "number of such rows",
            column => log.HoldsNumbers(column) && (log.TitleOf(column).Text.Length > 1 || IsCount(log, column)));

        // Any other column, such as a serial number, could pass for times, so only a log with nothing else needs no title.
        var candidates = log.Table.Titles.Count == 1 && log.HoldsTimes(0) ? [0] : log.Candidates(LogRole.Time, log.HoldsTimes);
        var time = log.Take(LogRole.Time, "time", candidates) ?? throw log.Missing(LogRole.Time, "the time", OtherLayouts(log));
        if (censoredTimes is { } beside && (entry ?? lastGood ?? count) is { } extra)
        {
            throw log.Error($"with {log.Title(extra)}, the times in {log.Title(beside)} need rows of their own and an event column");
        }

        return new DurationColumns(time, entry, lastGood, count, survivors)
        {
            CountsFailures = failures is not null,
            CensoredTimes = censoredTimes,
        };
    }

    // Flags have two values, and counts of survivors have no gaps.
    private static List<int> ListsOfSurvivors(LogTable log) => log.Candidates(LogRole.Censored, _ => true).FindAll(
        column => log.HoldsTimes(column) && log.Sample(column).Min(ColumnContent.NumberIn) > 2
            && (log.IsNamed(LogRole.Censored) || log.HasGaps(column)));

    private static bool IsCount(LogTable log, int column) =>
        ColumnContent.HoldsWholeNumbers(log, column) && !ColumnContent.NumbersRows(log, column);

    // A life table has a column of how many failed at each time, and often one of how many were taken out.
    private static (int? Failures, int? Survivors) TakeTallies(LogTable log)
    {
        double Most(int column) => log.Sample(column).Max(ColumnContent.NumberIn);
        var isLeftOpen = !log.IsNamed(LogRole.Count) && !log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored);
        var failures = log.IsNamed(LogRole.Count)
            ? log.Candidates(LogRole.Count, _ => true)
                .FindAll(column => log.IsNamed(LogRole.Survivors) || TitleWords.CountsFailures(log.TitleOf(column)))
            : [.. log.Unclaimed.Where(column => TitleWords.CountsFailures(log.TitleOf(column)) && IsCount(log, column))];
        var survivors = log.Candidates(LogRole.Survivors, column => IsCount(log, column));
        var isTable = failures.Count == 1 && (log.IsNamed(LogRole.Survivors) || (log.IsNamed(LogRole.Count) && !log.IsNamed(LogRole.Event))
            || (isLeftOpen && survivors.Count == 1 && Math.Max(Most(failures[0]), Most(survivors[0])) > 1)
            || (isLeftOpen && log.Unclaimed.Count() == 2 && Most(failures[0]) > 2));
        if (!isTable && log.IsNamed(LogRole.Survivors) && !log.Lacks(LogRole.Survivors))
        {
            throw log.Missing(LogRole.Count, "how many failed");
        }

        return isTable
            ? (log.Take(LogRole.Count, "number that failed", failures), log.Take(LogRole.Survivors, "number taken out unfailed", survivors))
            : (null, null);
    }

    private static string OtherLayouts(LogTable log) => log.Unclaimed.Count(log.HoldsDates) switch
    {
        0 => "",
        1 => "If each row is a stop, name its date with --start; for readings or demand, add --as condition or --as demand",
        _ => "If each row is a stop, name its dates with --start and --end; if it is a part's whole life, with --fitted and --removed",
    };
}
