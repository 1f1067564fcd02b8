using System.Text.Json;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter diagnostics, bool wantsJson)
{
    private int drawn;

    public bool WantsJson { get; } = wantsJson;

    /// <summary>The columns of the screen that shows standard error; null if that is a pipe or a file.</summary>
    public int? Width { get; init; }

    /// <summary>Prints a command's result: as JSON if that was asked for, otherwise by <paramref name="inWords"/>.</summary>
    public void Result<T>(T result, Action<T> inWords)
    {
        if (WantsJson)
        {
            output.WriteLine(JsonSerializer.Serialize(result, ProductJson.Options));
        }
        else
        {
            inWords(result);
        }
    }

    public void Line(string text = "") => output.WriteLine(Printable(text));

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

    public void Note(string text)
    {
        if (drawn > 0)
        {
            Redraw("");
        }

        diagnostics.WriteLine(Printable(text));
    }

    /// <summary>Replaces the screen's current line. Only for a terminal that has a <see cref="Width"/>.</summary>
    /// <remarks>It overwrites with spaces, since Windows's classic console would print an escape sequence as it is.</remarks>
    public void Redraw(string text)
    {
        var shown = text[..Math.Min(text.Length, Width!.Value - 1)];
        diagnostics.Write($"\r{shown.PadRight(drawn)}{(shown.Length == 0 ? "\r" : "")}");
        drawn = shown.Length;
    }

    public void Warning(string text) => Note($"warning: {text}");

    public void Error(string text) => Note($"error: {text}");

    // A name or label must not be able to send escape sequences to the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '?' : c));
}
