using PmProd.PlantData.Logs.Results;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>
/// Goes through the columns that got no role. One that could change what the rows mean stops the fit, with each thing that it could
/// be and the option that says so. One that cannot, but is not known by its title either, is pointed out.
/// </summary>
internal static class UnusedColumns
{
    private const int MostToList = 3;

    /// <param name="log">The log, with its columns claimed.</param>
    /// <param name="meanings">What a column could be in this kind of log, as "if it ..., add ..."; none if it is harmless.</param>
    public static void Check(LogTable log, Func<int, IEnumerable<string>> meanings)
    {
        var open = Open(log).ToList();
        var doubts = open.Select(column => (Column: column, Meanings: meanings(column).ToList())).Where(doubt => doubt.Meanings.Count > 0)
            .Select(doubt => $"{log.Title(doubt.Column)} ({RowFilters.Listed(log.Values(doubt.Column).Take(4), "and")}"
                + $"{(log.Values(doubt.Column).Count > 4 ? ", among others" : "")}) was not used, but could change the fit: "
                + $"{string.Join("; ", doubt.Meanings)}; if it has no bearing, add {log.Option("--ignore", doubt.Column)}")
            .Take(MostToList).ToList();
        if (doubts.Count > 0)
        {
            throw log.Error($"column {string.Join(". Column ", doubts)}");
        }

        var modes = open.FindAll(column => TitleWords.NamesAMode(log.TitleOf(column)) && ColumnContent.HasFewValues(log, column));
        log.Caveats.AddRange(modes.Take(1).Select(column => new Caveat.MixedModes(log.TitleOf(column).Text)));
        var unknown = open.Except(modes).Select(log.TitleOf)
            .Where(title => !TitleWords.OnlyDescribes(title) && !TitleWords.NamesAnIdentifier(title)).Select(title => title.Text).ToList();
        log.NoteIf(unknown.Count > 0, new Caveat.UnusedColumns(unknown));
    }

    /// <summary>The columns with no role that vary, and that no option has settled.</summary>
    public static IEnumerable<int> Open(LogTable log) => log.Unclaimed.Where(
        column => log.Values(column).Count > 1 && column != log.By && !log.Filters.ContainsKey(column) && !IsDenied(log, column));

    /// <summary>What a column of a few codes could be in any log.</summary>
    public static string AsStatus(LogTable log, int column) =>
        "if some of its values mark rows that do not count, such as cancelled orders, "
        + $"add {log.Option("--drop", column, "VALUE")} for each";

    /// <summary>What a column of numbers could be in a log that tells no failures from anything else.</summary>
    public static string AsSeries(LogTable log, int column) =>
        $"if it holds condition readings, add --as condition {log.Option(LogRole.Reading, column)}; "
        + $"if demand, add --as demand {log.Option(LogRole.Demand, column)}";

    /// <summary>The columns by whose values machines or lives might differ, without being the outcome of those lives.</summary>
    public static IReadOnlyList<int> Groups(LogTable log, MachineNames machines)
    {
        bool IsGroup(int column) =>
            log.Values(column).Count > 1 && ColumnContent.HasFewValues(log, column) && TitleWords.NamesAGroup(log.TitleOf(column));
        return [.. log.Unclaimed.Where(IsGroup), .. machines.Sites];
    }

    // After --entry none, a column titled "entry" is in no doubt. A status is, since it may tell more than failures.
    private static bool IsDenied(LogTable log, int column) => !TitleWords.NamesAStatus(log.TitleOf(column))
        && Enum.GetValues<LogRole>().Any(role => log.Lacks(role) && TitleWords.Suggests(role, log.TitleOf(column)));
}
