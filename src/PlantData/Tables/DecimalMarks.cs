namespace PmProd.PlantData.Tables;

/// <summary>
/// Decides whether a cell such as <c>1,234</c> has a decimal comma or a thousands separator: by the user's option, or else
/// by the table's other numbers. If neither tells, it is an error and never a guess.
/// </summary>
internal sealed class DecimalMarks(Table table, IReadOnlyList<int> numberColumns)
{
    private const int EnoughEvidence = 1000;

    private readonly DecimalMark? given = table.Options.Mark;
    private HashSet<DecimalMark>? evidence;

    /// <summary>The mark under which to read a cell, or the part of it that is the <paramref name="number"/>.</summary>
    public DecimalMark Of(Row row, int column, string? number = null)
    {
        var text = Letters.Narrow(number ?? row[column].Text);
        return row[column].IsTyped
            ? DecimalMark.Point
            : given ?? Shown(text) ?? (IsAmbiguous(text) ? Settle(row, column, text) : DecimalMark.Point);
    }

    private static bool IsAmbiguous(string text) =>
        text.AsSpan().ContainsAny('.', ',') && NumberText.Parse(text, DecimalMark.Comma) is not null;

    /// <summary>The only mark under which the text is a number; null if it is one under both or neither.</summary>
    private static DecimalMark? Shown(string text)
    {
        var point = text.IndexOf('.');
        var digitsAfter = text.Length - text.IndexOf('.') - 1;
        if (!text.Contains(',') && (point < 0 || (digitsAfter != 3 && !text.AsSpan(point + 1).ContainsAnyExceptInRange('0', '9'))))
        {
            return point < 0 ? null : DecimalMark.Point;
        }

        return (NumberText.Parse(text, DecimalMark.Point), NumberText.Parse(text, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };
    }

    private DecimalMark Settle(Row row, int column, string text)
    {
        evidence ??= [.. table.Rows().SelectMany(other => numberColumns.Select(number => other[number])).Where(cell => !cell.IsTyped)
            .Select(cell => Shown(cell.Text)).OfType<DecimalMark>().Take(EnoughEvidence)];

        // Where the decimal mark is a comma, spreadsheets part cells with something else.
        var isPlainCsv = (table.Separator == ',' || table.Titles.Count == 1) && !text.Contains(',');
        return evidence.Count == 1 ? evidence.Single()
            : evidence.Count == 0 && isPlainCsv ? DecimalMark.Point
            : throw table.Error(
                row,
                $"{table.Titles[column].Text} is ambiguous: {NumberText.Ambiguity(text)}; "
                + $"say which with {table.Options.Either("decimal", TableOptions.Marks)}");
    }
}
