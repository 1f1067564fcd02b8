using System.Text.RegularExpressions;
using CsvHelper;

namespace PmProd.Reporting.Exports;

/// <summary>CSV in UTF-8, with decimal points. Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
internal sealed partial class CsvOutput(Stream stream) : IDisposable
{
    private static readonly CsvWriterOptions Options =
        new() { NewLine = "\n", Injection = CsvInjection.Escape, TrueValue = "true", FalseValue = "false" };

    private readonly CsvWriter writer = CsvWriter.Create(stream, Options, leaveOpen: true);

    /// <summary>Excel reads a file as UTF-8 only if it starts with this. Many scripts would take it for part of the first title.</summary>
    public static ReadOnlyMemory<byte> ByteOrderMark { get; } = System.Text.Encoding.UTF8.GetPreamble();

    /// <summary>One text as it stands in a row.</summary>
    public static string Cell(string text)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvOutput(bytes))
        {
            csv.Row(text);
        }

        return System.Text.Encoding.UTF8.GetString(bytes.ToArray())[..^1];
    }

    /// <summary>A whole row of text, numbers, flags and nulls.</summary>
    public void Row(params IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            if (cell is double number)
            {
                Number(number);
            }
            else if (cell is string text)
            {
                Text(text);
            }
            else
            {
                writer.WriteField(cell);
            }
        }

        EndRow();
    }

    public void Text(string? text)
    {
        if (text.AsSpan().ContainsAny(";\t\r\n"))
        {
            writer.WriteField(FormulaAfterSeparator().Replace(text!, "'"), CsvQuoting.Always);
        }
        else
        {
            writer.WriteField(text);
        }
    }

    /// <summary>NaN stands for null, which is an empty cell.</summary>
    public void Number(double number) => writer.WriteField(double.IsFinite(number) ? number : (double?)null);

    public void EndRow() => writer.EndRecord();

    public void Flush() => writer.Flush();

    public void Dispose() => writer.Dispose();

    // Where lists are parted by semicolons, a spreadsheet cuts a cell there even within quotes. Plain words and numbers up to the
    // cell's end are left as they are: the closing quote follows them, and that is no formula.
    [GeneratedRegex("""(?<=[;\t\r\n])(?="*[=+\-@])(?![\w =+\-@.*/%°]*[\w%]\z)""")]
    private static partial Regex FormulaAfterSeparator();
}
