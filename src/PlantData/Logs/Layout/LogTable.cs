using PmProd.Model.Wording;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>How one column of a log was read.</summary>
internal sealed record ColumnReading(string Column, string ReadAs);

/// <summary>A log's table, whose columns are claimed one by one for their roles. It remembers how each column and row was read.</summary>
internal sealed class LogTable
{
    /// <summary>A column with more values than this names no groups.</summary>
    public const int MostValues = 2000;

    private const int RowsToSample = 5000;

    private readonly Dictionary<int, string> readings = [];
    private readonly Dictionary<LogRole, int?> named = [];
    private readonly Dictionary<int, IReadOnlyList<string>> values = [];
    private readonly HashSet<int> ignored;
    private readonly List<Row> rows = [];

    public LogTable(InputFile file, LogOptions options, CancellationToken cancellation)
    {
        Options = options;
        Table = TableOf(file, options, Notes);
        Load(cancellation);
        if (rows.Count == 0)
        {
            throw Error("the log has no rows under its header");
        }

        ignored = [.. options.Ignore.Select(name => Find("--ignore", name)).OfType<int>()];
        foreach (var (role, name) in options.Columns)
        {
            var column = Find(LogOptions.OptionOf(role), name);
            if (role == LogRole.By)
            {
                By = column;
                continue;
            }

            named[role] = column is null || !IsSpokenFor(column.Value)
                ? column
                : throw Error($"column {Title(column.Value)} is named by two options");
        }
    }

    public Table Table { get; }

    public LogOptions Options { get; }

    /// <summary>The rows that have not been dropped, in the order of the file.</summary>
    public IReadOnlyList<Row> Rows => rows;

    public RowAccount Account { get; } = new();

    public List<Caveat> Caveats { get; } = [];

    /// <summary>What had to be assumed to read the file as a table.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The column by which the user wants the rows grouped. It may have another role too.</summary>
    public int? By { get; }

    /// <summary>The columns that rows were chosen by, with how. They may still take a role, but are in doubt no longer.</summary>
    public Dictionary<int, string> Filters { get; } = [];

    public IEnumerable<int> Columns => Enumerable.Range(0, Table.Titles.Count);

    /// <summary>The columns that hold something and have no role yet.</summary>
    public IEnumerable<int> Unclaimed =>
        Columns.Where(column => !readings.ContainsKey(column) && !IsSpokenFor(column) && Values(column) is not [""]);

    public IReadOnlyList<ColumnReading> Reading =>
    [
        .. Columns.Where(column => readings.ContainsKey(column) || Filters.ContainsKey(column) || Values(column) is not [""])
            .Select(column => new ColumnReading(
                Table.Titles[column].Text,
                readings.GetValueOrDefault(column) ?? (column == By ? "group" : Filters.GetValueOrDefault(column, "not used")))),
    ];

    /// <summary>Finds the log's table in a file, without reading its rows.</summary>
    public static Table TableOf(InputFile file, LogOptions options, ICollection<string> notes) =>
        TableFinder.InFile(file, options.Table, title => IsKnown(title, options), notes);

    /// <summary>The first of a column's cells that are not empty.</summary>
    public IEnumerable<Cell> Sample(int column) => rows.Select(row => row[column]).Where(cell => !cell.IsEmpty).Take(RowsToSample);

    /// <summary>A column's different texts, the empty one too. Where there are more than <see cref="MostValues"/>, one more.</summary>
    public IReadOnlyList<string> Values(int column)
    {
        if (!values.TryGetValue(column, out var texts))
        {
            texts = [.. rows.Select(row => row[column].Text).Distinct().Take(MostValues + 1)];
            values[column] = texts;
        }

        return texts;
    }

    /// <summary>Whether most of a column's first cells pass a test, so that a few bad ones are reported and do not hide it.</summary>
    public bool Mostly(int column, Func<Cell, bool> test) =>
        Sample(column).Where(cell => !CellWords.IsBlank(cell)).Take(50).Sum(cell => test(cell) ? 1 : -1) > 0;

    public bool HoldsDates(int column) => Mostly(column, cell => DateText.IsDate(cell.Text));

    public bool HoldsTimes(int column) => Mostly(column, TimeColumns.Holds);

    public bool HoldsNumbers(int column) => Mostly(column, cell => NumberText.IsNumber(cell.Text));

    public bool HoldsClocks(int column) => Mostly(column, cell => cell.Text.Contains(':') && DateText.TimeOfDay(cell.Text) is not null);

    public bool HasGaps(int column) => Values(column).Contains("");

    public bool Recurs(int column) => Sample(column).CountBy(cell => cell.Text).Any(value => value.Value > 1);

    public bool IsNamed(LogRole role) => named.ContainsKey(role);

    /// <summary>Whether the user has said that the log has no such column.</summary>
    public bool Lacks(LogRole role) => named.TryGetValue(role, out var column) && column is null;

    public ColumnTitle TitleOf(int column) => Table.Titles[column];

    /// <summary>A column as a message quotes it.</summary>
    public string Title(int column) => Suggestion.Quote(TitleOf(column).Text);

    /// <summary>The option that gives a column a role, as it can be pasted.</summary>
    public string Option(LogRole role, int column) => Option(LogOptions.OptionOf(role), column);

    public string Option(string option, int column, string? value = null)
    {
        var title = TitleOf(column).Text;
        var isTypable = title is { Length: > 0 and <= 60 } && title[0] != '-'
            && !title.Any(letter => char.IsControl(letter) || letter == '=');
        var name = isTypable && Find(option, title) == column ? title : Phrase.Exact(column + 1);
        return LogOptions.Spell(option, value is null ? name : $"{name}={value}");
    }

    public void Claim(int column, string readAs) => readings[column] = readAs;

    public void NoteIf(bool holds, Caveat caveat)
    {
        if (holds)
        {
            Caveats.Add(caveat);
        }
    }

    public void Drop(RowFate fate, Predicate<Row> matches)
    {
        var before = rows.Count;
        Account.Remove(rows, fate, matches, row => row.Line);
        if (rows.Count == 0)
        {
            throw Error($"all {Phrase.Count(Account.Read, "row")} were left out, as empty, cancelled, not carried out or by an option");
        }

        if (rows.Count < before)
        {
            values.Clear();
        }
    }

    /// <summary>The columns that may have this role, the likeliest first: the user's, or else those whose title says so.</summary>
    public List<int> Candidates(LogRole role, Func<int, bool> suits)
    {
        if (named.TryGetValue(role, out var chosen))
        {
            return chosen is { } column ? [column] : [];
        }

        var ranked = Unclaimed.Select(column => (Column: column, Rank: TitleWords.Rank(role, TitleOf(column))))
            .Where(match => match.Rank is not null && suits(match.Column)).OrderBy(match => match.Rank)
            .Select(match => match.Column).ToList();
        return ranked.Count > 0 ? ranked : [.. Unclaimed.Where(column => TitleWords.HintsAt(role, TitleOf(column)) && suits(column))];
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

    /// <summary>The column that an option names by title or number; null for "none".</summary>
    public int? Find(string option, string name)
    {
        var titles = Table.Titles.ToList();
        var exact = titles.FindIndex(title => title.Text == name);
        return (exact >= 0 ? exact : titles.FindIndex(title => Names(title, name))) is >= 0 and var column ? column
            : Suggestion.Plain(name) == LogOptions.None ? null
            : int.TryParse(name, out var number) && number >= 1 && number <= titles.Count ? number - 1
            : throw Error($"{option}: {Suggestion.Unknown("column", name, [.. titles.Take(30).Select(title => title.Text)])}");
    }

    /// <summary>An option that has been given but played no part would let the user believe in a reading that was not made.</summary>
    public void RefuseIdleOptions()
    {
        foreach (var (role, column) in named.Where(each => each.Value is { } column && !readings.ContainsKey(column)))
        {
            if (role > LogRole.End)
            {
                throw Error($"{Option(role, column!.Value)} has no meaning in this kind of log; leave the option out");
            }

            Caveats.Add(new Caveat.UnusedColumns([TitleOf(column!.Value).Text]));
        }
    }

    public InputException Missing(LogRole role, string what, string otherwise = "") => Error(
        $"no column is recognised as {what}; name one with {LogOptions.OptionOf(role)}. "
        + $"The columns are {Phrase.List(Columns.Take(30).Select(Title))}{(otherwise == "" ? "" : $". {otherwise}")}");

    public InputException Error(string cause) => Table.HeaderPlace.Error(cause);

    public InputException Error(int line, string cause) => new(cause, Table.Source, line);

    /// <summary>An error about a cell, such as "time is 'x', but must be a number".</summary>
    public InputException Error(Row row, int column, string fault) =>
        Error(row.Line, $"{TitleOf(column).Text} is {(row[column].IsEmpty ? "empty" : Suggestion.Quote(row[column].Text))}, {fault}");

    private static bool Names(ColumnTitle title, string name) => Suggestion.Match(name, [title.Text, title.Name]) is not null;

    private bool IsSpokenFor(int column) => named.ContainsValue(column) || ignored.Contains(column);

    // Names and codes recur in every row. Keeping each once halves the memory of a long log.
    private void Load(CancellationToken cancellation)
    {
        var known = Table.Titles.Select(_ => new Dictionary<string, string>()).ToArray();
        foreach (var row in Table.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            Account.Read++;
            if (IsTotal(row))
            {
                Account.Add(RowFate.Summary, row.Line);
                continue;
            }

            for (var column = 0; column < Math.Min(row.Cells.Length, known.Length); column++)
            {
                var text = row.Cells[column].Text;
                if (!known[column].TryGetValue(text, out var kept))
                {
                    kept = CellWords.IsNull(text) ? "" : text;
                    if (known[column].Count < MostValues)
                    {
                        known[column][text] = kept;
                    }
                }

                row.Cells[column] = row.Cells[column] with { Text = kept };
            }

            rows.Add(row);
        }
    }

    // In the midst of a full row, "Total" is a word like any other, such as a failure's severity.
    private bool IsTotal(Row row) => CellWords.IsSummary(row[0]) || Table.IsTotal(row[0])
        || ((Table.Titles.Count == 2 || row.Cells.Count(cell => !cell.IsEmpty) < Table.Titles.Count) && row.Cells.Any(Table.IsTotal));

    private static bool IsKnown(ColumnTitle title, LogOptions options) =>
        Enum.GetValues<LogRole>().Any(role => TitleWords.Rank(role, title) is not null)
            || options.Columns.Values.Any(name => Names(title, name));
}
