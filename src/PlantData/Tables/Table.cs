using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>The rows under a header in a CSV file or a sheet. <see cref="TableFinder"/> finds it.</summary>
/// <param name="source">The file, for messages.</param>
/// <param name="rows">All the rows of the file.</param>
/// <param name="header">The row of titles; null if the data has none.</param>
/// <param name="first">The first row of data.</param>
/// <param name="options">What the user has settled.</param>
internal sealed class Table(string source, RowSource rows, Row? header, Row? first, TableOptions options)
{
    /// <summary>The limit for a file that holds a table.</summary>
    public const int MostMegabytes = 200;

    public string Source => source;

    public TableOptions Options => options;

    public char? Separator => rows.Separator;

    public bool HasHeader => header is not null;

    public Place HeaderPlace => new(source, (header ?? first)?.Line);

    /// <summary>The columns' titles. Without a header, they are numbers from 1.</summary>
    public IReadOnlyList<ColumnTitle> Titles { get; } =
        [
            .. (header?.Cells.Select(cell => cell.Text) ?? first!.Cells.Select((_, column) => Phrase.Exact(column + 1)))
            .Select(ColumnTitle.Of),
        ];

    /// <summary>At least the number of rows of data, and close to it. It is found without keeping any.</summary>
    public long CountRows() => rows.CountRows() - rows.Rows().TakeWhile(row => row.Line < first?.Line).Count();

    /// <summary>How many rows above the header look like data, as those of another table would.</summary>
    public int CountFullRowsAbove() => rows.Rows().TakeWhile(row => row.Line < header?.Line)
        .Count(row => row.Cells.Length >= Titles.Count && row.Cells.Any(cell => cell.IsData));

    /// <summary>The rows of data, without comments, rules and repeats of the header.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (var row in rows.Rows().Where(row => row.Line >= first?.Line && !IsDecoration(row) && !RepeatsHeader(row)))
        {
            // A sheet's cells cannot slip sideways, so there a remark beside the table does no harm.
            yield return row.Cells.Length <= Titles.Count || Separator is null ? row : throw Error(row, Overfull(row));
        }
    }

    /// <summary>The rows, without any that sum up the others. Each of those is noted once.</summary>
    public IEnumerable<Row> RowsButTotals(Func<Row, bool> isTotal, ICollection<string> notes)
    {
        foreach (var row in Rows())
        {
            if (!isTotal(row))
            {
                yield return row;
            }
            else if ($"line {row.Line} of {source} looks like a total and was left out" is var note && notes.Count < 10
                && !notes.Contains(note))
            {
                notes.Add(note);
            }
        }
    }

    public static bool IsTotal(Cell cell) => cell.Text is [>= 'A', _, _, ..] and { Length: <= 12 }
        && Suggestion.Plain(cell.Text) is "total" or "totals" or "grandtotal" or "subtotal" or "sum" or "summe";

    public InputException Error(Row row, string cause) => new(cause, source, row.Line);

    /// <summary>A comment, a code fence, or a line of dashes under the header.</summary>
    internal static bool IsDecoration(Row row) =>
        row.Cells is [{ Text: ['`', '`', '`', ..] }]
        || (row.Cells[0].Text is ['#'] or ['#', ' ' or '#', ..] && !row.Cells.Skip(1).Any(cell => cell.IsData))
        || (row.Cells.All(cell => !cell.Text.AsSpan().ContainsAnyExcept("-=:+ ")) && row.Cells.Any(cell => cell.Text.Length > 2));

    private bool RepeatsHeader(Row row) => header is not null && row.Cells.Length > 1 && row.Cells.AsSpan().SequenceEqual(header.Cells);

    private string Overfull(Row row) =>
        $"this row has {row.Cells.Length} cells, but the {(HasHeader ? "header" : "first")} has {Titles.Count}"
        + (Separator == ',' ? "; a value with a comma in it, such as a decimal comma, needs quotes" : "");
}
