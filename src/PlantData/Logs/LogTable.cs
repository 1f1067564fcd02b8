using PmProd.Model;

namespace PmProd.Studies;

/// <summary>How one column of a log was read.</summary>
internal sealed record ColumnReading(string Column, string ReadAs);

/// <summary>A log's table, whose columns are claimed one by one for their roles. It remembers how each was read.</summary>
internal sealed class LogTable
{
    private const int RowsToSample = 5000;

    private readonly Dictionary<int, string> readings = [];
    private readonly Dictionary<LogRole, int?> named = [];
    private readonly List<Row> sample;

    public LogTable(InputFile file, LogOptions options)
    {
        Options = options;
        Table = TableFinder.InFile(file, options.Table, IsKnown, Warnings);
        sample = [.. Rows().Take(RowsToSample)];
        if (sample.Count == 0)
        {
            throw Error("the log has no rows under its header");
        }

        foreach (var (role, name) in options.Columns)
        {
            var column = Named(role, name);
            named[role] = column is null || !named.ContainsValue(column)
                ? column
                : throw Error($"column {Title(column.Value)} is named by two options");
        }
    }

    public Table Table { get; }

    public LogOptions Options { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The columns that hold something and have no role yet.</summary>
    public IEnumerable<int> Unclaimed =>
        Enumerable.Range(0, Table.Titles.Count)
            .Where(column => !readings.ContainsKey(column) && !named.ContainsValue(column) && Sample(column).Any());

    public IReadOnlyList<ColumnReading> Reading =>
        [
            .. readings.Keys.Concat(Unclaimed).Order()
            .Select(column => new ColumnReading(Table.Titles[column].Text, readings.GetValueOrDefault(column, "not used"))),
        ];

    public IEnumerable<Row> Rows() => Table.RowsButTotals(IsTotal, Warnings);

    /// <summary>The first of a column's cells that are not empty.</summary>
    public IEnumerable<Cell> Sample(int column) => sample.Select(row => row[column]).Where(cell => !cell.IsEmpty);

    /// <summary>Whether most of a column's first cells pass a test, so that a few bad ones are reported and do not hide it.</summary>
    public bool Mostly(int column, Func<Cell, bool> test) => Sample(column).Take(50).Sum(cell => test(cell) ? 1 : -1) > 0;

    public bool HoldsDates(int column) => Mostly(column, cell => DateText.IsDate(cell.Text));

    public bool HasGaps(int column) => sample.Exists(row => row[column].IsEmpty);

    public bool IsNamed(LogRole role) => named.ContainsKey(role);

    /// <summary>Whether the user has said that the log has no such column.</summary>
    public bool Lacks(LogRole role) => named.TryGetValue(role, out var column) && column is null;

    public string Title(int column) => Suggestion.Quote(Table.Titles[column].Text);

    public void Claim(int column, string readAs) => readings[column] = readAs;

    /// <summary>The columns that may have this role, the likeliest first: the user's, or else those whose title says so.</summary>
    public List<int> Candidates(LogRole role, Func<int, bool> suits)
    {
        if (named.TryGetValue(role, out var chosen))
        {
            return chosen is { } column ? [column] : [];
        }

        var ranked = Unclaimed.Select(column => (Column: column, Rank: LogVocabulary.Rank(role, Table.Titles[column])))
            .Where(match => match.Rank is not null && suits(match.Column)).OrderBy(match => match.Rank)
            .Select(match => match.Column).ToList();
        return ranked.Count > 0
            ? ranked
            : [.. Unclaimed.Where(column => LogVocabulary.HintsAt(role, Table.Titles[column]) && suits(column))];
    }

    /// <summary>Claims the one column with this role; null if there is none.</summary>
    public int? Take(LogRole role, string readAs, Func<int, bool> suits) => Take(role, readAs, Candidates(role, suits));

    public int? Take(LogRole role, string readAs, List<int> candidates)
    {
        if (candidates.Count > 1)
        {
            throw Error($"{Phrase.List(candidates.Select(Title))} could each be the {readAs}; choose one with {LogOptions.OptionOf(role)}");
        }

        candidates.ForEach(column => Claim(column, readAs));
        return candidates.Count == 1 ? candidates[0] : null;
    }

    public InputException Missing(LogRole role, string what) => Error(
        $"no column is recognised as {what}; name one with {LogOptions.OptionOf(role)}. "
        + $"The columns are {Phrase.List(Enumerable.Range(0, Math.Min(Table.Titles.Count, 30)).Select(Title))}");

    public InputException Error(string cause) => Table.HeaderPlace.Error(cause);

    // In the midst of a full row, "Total" is a word like any other, such as a failure's severity.
    private bool IsTotal(Row row) => LogVocabulary.IsSummary(row[0]) || (Array.FindIndex(row.Cells, Table.IsTotal) is >= 0 and var column
        && (column == 0 || Table.Titles.Count == 2 || row.Cells.Count(cell => !cell.IsEmpty) < Table.Titles.Count));

    private bool IsKnown(ColumnTitle title) =>
        Enum.GetValues<LogRole>().Any(role => LogVocabulary.Rank(role, title) is not null)
            || Options.Columns.Values.Any(name => Names(title, name));

    private static bool Names(ColumnTitle title, string name) => Suggestion.Match(name, [title.Text, title.Name]) is not null;

    private int? Named(LogRole role, string name)
    {
        var titles = Table.Titles.ToList();
        var exact = titles.FindIndex(title => title.Text == name);
        return (exact >= 0 ? exact : titles.FindIndex(title => Names(title, name))) is >= 0 and var column ? column
            : Suggestion.Plain(name) == LogOptions.None ? null
            : int.TryParse(name, out var number) && number >= 1 && number <= titles.Count ? number - 1
            : throw Error(
                $"{LogOptions.OptionOf(role)}: {Suggestion.Unknown("column", name, [.. titles.Take(30).Select(title => title.Text)])}");
    }
}
