using System.Text.Json;
using PmProd.Reporting.Wording;
using PmProd.Studies;

namespace PmProd.Client.Shell;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter diagnostics, bool wantsJson) : Printout(output)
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
            Output.WriteLine(JsonSerializer.Serialize(result, ProductJson.Options));
        }
        else
        {
            inWords(result);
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

    public void Warning(IEnumerable<string> texts) => texts.ToList().ForEach(Warning);

    public void Error(string text) => Note($"error: {text}");
}
