using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Views.Reports;

/// <summary>A study's rows by column, from which a report draws its heat map and table. A large study gives a random sample.</summary>
/// <param name="Values">Each column of an export, by name.</param>
/// <param name="Levels">For each input that can be an axis, the index of each row's level.</param>
/// <param name="LeftOut">Says so if this is a sample.</param>
internal sealed record EmbeddedRows(OrderedDictionary<string, List<object?>> Values, Dictionary<string, List<int>> Levels, string? LeftOut)
{
    // A value packs into about six bytes at worst, so this many keep a report under 15 MB.
    private const int MostValues = 1_400_000;

    // Results are right to 1e-6, so further digits would only be noise that does not compress.
    private const int KeptDigits = 9;

    /// <summary>Each text that needs escaping, as a cell of the page's CSV download, so that the page needs no rules of its own.</summary>
    public Dictionary<string, string> CsvCells => Values.Values.SelectMany(column => column.OfType<string>()).Distinct()
        .Select(text => (Text: text, Cell: CsvOutput.Cell(text))).Where(pair => pair.Cell != pair.Text).ToDictionary();

    public static async Task<EmbeddedRows> ReadAsync(IStudyResults results, StudyOutline outline, CancellationToken cancellation)
    {
        var columns = RowColumns.All(results.Study.Design).ToList();
        var mostRows = MostValues / columns.Count;
        var rows = new EmbeddedRows(
            new(columns.Select(column => KeyValuePair.Create(column.Name, new List<object?>()))),
            outline.Inputs.ToDictionary(input => input.Name, _ => new List<int>()),
            null);
        var sample = Sample(outline.Total, mostRows);
        await foreach (var block in results.ReadAsync(new ResultSelection(RowColumns.ResultNames), cancellation))
        {
            var kept = Enumerable.Range(0, block.Count).Where(row => sample?.Contains(block.First + row) ?? true).ToList();
            foreach (var column in columns)
            {
                rows.Values[column.Name].AddRange(kept.Select(row => Value(column, block, row)));
            }

            foreach (var input in outline.Inputs)
            {
                rows.Levels[input.Name].AddRange(kept.Select(row => input.Axis.CellOf(block.First + row)));
            }
        }

        return sample is null ? rows : rows with
        {
            LeftOut = $"To stay small, this report's heat map and table rest on a random sample of "
                + $"{Phrase.Count(rows.Values[RowColumns.Scenario].Count)} of the {Phrase.Count(outline.Total, "scenario")}. "
                + "Its other figures use them all, and pmprod export writes every row.",
        };
    }

    // Drawn at random, since every nth scenario of a grid can miss whole levels of an input. Seeded, so that a report can be remade.
    private static HashSet<int>? Sample(int total, int size)
    {
        if (total <= size)
        {
            return null;
        }

        var random = new Random(1);
        var sample = new HashSet<int>();
        while (sample.Count < size)
        {
            sample.Add(random.Next(total));
        }

        return sample;
    }

    private static object? Value(Column column, ResultBlock block, int row)
    {
        if (column.Text is { } text)
        {
            return text(block, row) is { } words ? Fact.Clip(words) : null;
        }

        var number = column.Number!(block, row);
        return column switch
        {
            _ when !double.IsFinite(number) => null,
            { Input.Categories: { } names } => Fact.Clip(names[(int)number]),
            { Field.Kind: FieldKind.Flag } => number != 0,
            _ => Digits.Round(number, KeptDigits),
        };
    }
}
