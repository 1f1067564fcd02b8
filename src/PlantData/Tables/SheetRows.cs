using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>One sheet of an Excel workbook.</summary>
internal sealed class SheetRows(InputFile file, int index, string name) : RowSource
{
    private const long MostCells = 200_000_000;

    private Dictionary<(int Row, int Column), string>? faults;

    public override string? Sheet => name;

    /// <summary>Whether the file starts as a zip archive (xlsx) or a compound document (xls) does.</summary>
    public static bool IsWorkbook(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheets that are not hidden.</summary>
    public static List<SheetRows> In(InputFile file) => Guard(file, () =>
    {
        CheckUnpackedSize(file);
        using var reader = Open(file);
        var sheets = new List<SheetRows>();
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (reader.VisibleState == "visible")
            {
                sheets.Add(new SheetRows(file, index, reader.Name));
            }
        }

        return sheets;
    });

    public override IEnumerable<Row> Rows()
    {
        using var reader = Guard(file, OpenSheet);
        faults ??= Guard(file, FindFaults);
        for (var line = 1; Guard(file, reader.Read); line++)
        {
            if (Row.Of(line, Guard(file, () => Cells(reader, line))) is { } row)
            {
                yield return row;
            }
        }
    }

    private Cell[] Cells(IExcelDataReader reader, int line) =>
        [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellAt(reader, line, column))];

    private Cell CellAt(IExcelDataReader reader, int line, int column) => reader.GetValue(column) switch
    {
        null or "" => new Cell(faults!.GetValueOrDefault((line, column + 1), "")),
        double number when reader.GetNumberFormatString(column)?.Contains('%') == true =>
            new Cell($"{Phrase.Exact(Digits.Round(number * 100))}%", true),
        double number => new Cell(Phrase.Exact(Digits.Round(number)), true),
        int number => new Cell(Phrase.Exact(number), true),
        TimeSpan span => Elapsed(span),
        DateTime { Year: < 1900 } time => Elapsed(time.TimeOfDay),
        DateTime { Year: <= 1904 } time when ShowsNoDate(reader.GetNumberFormatString(column)) => Elapsed(time - DayZero(time)),
        DateTime date => new Cell(date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture), true),
        var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    // Under the format h:mm, a cell of 27 hours shows 3:00, and comes as a moment on the first day of the workbook's calendar.
    private static bool ShowsNoDate(string? format) => !format.AsSpan().ContainsAny("dDyY");

    // Excel's calendar starts in 1900 or 1904, and has a 29 February 1900.
    private static DateTime DayZero(DateTime time) =>
        time.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, time < new DateTime(1900, 3, 1) ? 31 : 30);

    private static Cell Elapsed(TimeSpan span)
    {
        var seconds = (long)Math.Round(span.TotalSeconds);
        return new Cell(FormattableString.Invariant($"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}"), true);
    }

    private static IExcelDataReader Open(InputFile file)
    {
        // First, because it registers the code pages, and the configuration's constructor already asks for one.
        var western = TextEncoding.Western;
        return ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes), new ExcelReaderConfiguration { FallbackEncoding = western });
    }

    private static ZipArchive? Unzip(InputFile file) => file.Bytes[0] == 'P' ? new ZipArchive(new MemoryStream(file.Bytes)) : null;

    private static void CheckUnpackedSize(InputFile file)
    {
        using var archive = Unzip(file);
        if (archive?.Entries.Sum(entry => (double)entry.Length) > Table.MostMegabytes << 20)
        {
            throw new InputException(
                $"larger than {Table.MostMegabytes} MB once unpacked, the limit for a table; save it as CSV", file.Name);
        }
    }

    // On a damaged workbook the library throws whatever its parser happens to hit, so no narrower catch will do.
    private static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                "not a workbook that can be read (damaged, protected by a password, or another format); save it as xlsx or CSV", file.Name);
        }
    }

    private Dictionary<(int Row, int Column), string> FindFaults()
    {
        using var archive = Unzip(file);
        return archive is null ? [] : FormulaFaults.In(archive, name);
    }

    private IExcelDataReader OpenSheet()
    {
        var reader = Open(file);
        for (var skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        if ((long)reader.FieldCount * reader.RowCount <= MostCells)
        {
            return reader;
        }

        reader.Dispose();
        throw new InputException($"sheet {name} spans more than {Phrase.Count(MostCells)} cells, the limit; save it as CSV", file.Name);
    }
}
