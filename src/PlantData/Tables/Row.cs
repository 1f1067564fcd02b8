namespace PmProd.PlantData.Tables;

/// <summary>A cell's trimmed text.</summary>
/// <param name="Text">For a number or date that a spreadsheet holds as such, its one unambiguous spelling.</param>
/// <param name="IsTyped">Whether the spreadsheet held it as such.</param>
internal readonly record struct Cell(string Text, bool IsTyped = false)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it is a number or a date, and so cannot be a column's title.</summary>
    public bool IsData => IsTyped || NumberText.IsNumber(Text) || DateText.IsDate(Text);

    /// <summary>Text without the spaces and invisible marks that pasting leaves around it.</summary>
    public static Cell Of(string text) =>
        new(Letters.Composed(text).Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A', '\0').Trim());
}

/// <summary>A row that is not empty, without the empty cells at its end.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");

    public static Row? Of(int line, Cell[] cells) =>
        Array.FindLastIndex(cells, cell => !cell.IsEmpty) is >= 0 and var last
            ? new Row(line, last + 1 == cells.Length ? cells : cells[..(last + 1)])
            : null;
}

/// <summary>One way to cut a file into rows: a sheet of a workbook, or text under one separator. It can be read many times.</summary>
internal abstract class RowSource
{
    /// <summary>What parts the cells of a text; null for a sheet.</summary>
    public virtual char? Separator => null;

    public virtual string? Sheet => null;

    public abstract IEnumerable<Row> Rows();

    /// <summary>The number of rows, found without keeping any.</summary>
    public virtual long CountRows() => Rows().LongCount();
}
