namespace PmProd.Reporting.Wording;

/// <summary>Plain text: sentences and aligned tables. Each result's wording has a <c>Print</c> that extends this.</summary>
internal class Printout(TextWriter output)
{
    protected TextWriter Output { get; } = output;

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    /// <summary>Prints aligned columns, indented under whatever came before.</summary>
    public void Table(IEnumerable<IReadOnlyList<string>> rows)
    {
        var all = rows.ToList();
        var widths = Enumerable.Range(0, all.Count == 0 ? 0 : all.Max(row => row.Count))
            .Select(column => all.Max(row => column < row.Count ? row[column].Length : 0)).ToList();
        foreach (var row in all)
        {
            Line(("  " + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd());
        }
    }

    public void Table<T>(string[] titles, IEnumerable<T> items, Func<T, string[]> row) => Table([titles, .. items.Select(row)]);

    public void Steps(IEnumerable<string> steps) => Table(steps.Select((step, index) => new[] { $"{index + 1}.", step }));

    /// <summary>The shape of every analysis in words: a plain sentence, the figures if there are any, and what to keep in mind.</summary>
    public void Finding(string summary, IReadOnlyList<string> notes, Action? figures)
    {
        Line(summary);
        if (figures is not null)
        {
            Line();
            figures();
        }

        if (notes.Count > 0)
        {
            Line($"\n{string.Join('\n', notes)}");
        }
    }

    // A name or label must not be able to send escape sequences to the terminal.
    protected static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '?' : c));
}
