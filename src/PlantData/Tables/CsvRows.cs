using CsvHelper;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>Text whose cells are parted by one separator. A space stands for any run of spaces.</summary>
/// <param name="source">The file, for messages.</param>
/// <param name="open">Opens the text from its start.</param>
/// <param name="separator">What parts the cells.</param>
/// <param name="linesBefore">How many lines of the file come before the text.</param>
internal sealed class CsvRows(string source, Func<TextReader> open, char separator, int linesBefore = 0) : RowSource
{
    private const int LongestRow = 1 << 20;

    public override char? Separator => separator;

    public override IEnumerable<Row> Rows()
    {
        using var reader = Open();
        while (Advance(reader))
        {
            var cells = new Cell[reader.FieldCount];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = Cell.Of(reader.GetString(i));
            }

            cells = separator == ' ' ? Array.FindAll(cells, cell => !cell.IsEmpty) : cells;
            if (Row.Of(linesBefore + (int)reader.LineNumber, cells) is { } row)
            {
                yield return row;
            }
        }
    }

    public override long CountRows()
    {
        using var reader = Open();
        var count = 0L;
        while (Advance(reader))
        {
            count += reader.RawRecord.ContainsAnyExcept((byte)separator, (byte)' ') ? 1 : 0;
        }

        return count;
    }

    private CsvReader Open() => CsvReader.Create(open(), new CsvReaderOptions
    {
        Separator = separator,
        HasHeader = false,
        TrimWhitespace = separator != ' ',
        TrackLineNumbers = true,
        MaxRecordSize = LongestRow,
        OnMalformedRecord = RefuseOpenQuote,
    });

    private bool Advance(CsvReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException error)
        {
            throw new InputException(
                "a row is longer than 1 MB, the limit; is a quote left open?", source, error.LineNumber > 0
                    ? linesBefore + (int)error.LineNumber
                    : null);
        }
    }

    // A stray quote, as in 12" pipe, is harmless. One that is left open would swallow the rows after it.
    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\n', '\r'))
        {
            throw new InputException("a quote opens here and is not closed", source, linesBefore + (int)record.LineNumber);
        }
    }
}
