using System.Text;
using System.Xml;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Results;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace PmProd.Reporting.Exports;

/// <summary>
/// A sheet of scenarios, and one of curves with a row for each point and a column for each period of a calendar.
/// Cells are typed, so text is never a formula.
/// </summary>
internal static class ExcelExport
{
    /// <summary>Excel's rows in a sheet, less the header.</summary>
    public const int MostRows = 1_048_575;

    private const int LongestText = 32_767;

    public static async Task WriteAsync(ExportRows export, Stream stream)
    {
        var (points, periods) = export.HasCurves ? await MeasureCurvesAsync(export) : default;
        await CheckSizeAsync(export, points);
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        await StartSheetAsync(book, "scenarios", [.. export.Columns.Select(column => column.Name)]);
        await foreach (var (block, rows) in export.ReadAsync())
        {
            foreach (var row in rows)
            {
                await book.AddRowAsync(export.Columns.Select(column => CellAt(column, block, row)).ToArray());
            }
        }

        if (export.HasCurves)
        {
            await WriteCurvesAsync(book, export, periods);
        }

        await book.FinishAsync();
    }

    private static async Task CheckSizeAsync(ExportRows export, long points)
    {
        var excess = await export.ExceedAsync(MostRows) ? "the scenarios"
            : points > MostRows ? "the curves"
            : null;
        if (excess is not null)
        {
            throw new InputException(
                $"{excess} need more than Excel's limit of {Phrase.Count(MostRows + 1)} rows in a sheet; export to Parquet (.parquet), "
                + "or select rows with --where");
        }
    }

    /// <summary>The points of the curves, counted no further than a sheet holds, and the periods of their longest calendar.</summary>
    private static async Task<(long Points, int Periods)> MeasureCurvesAsync(ExportRows export)
    {
        var points = 0L;
        var periods = 0;
        await foreach (var (_, curve) in export.ReadCurvesAsync(isWriting: false).TakeWhile(_ => points <= MostRows))
        {
            points += curve.Age.Length;
            periods = Math.Max(periods, curve.Calendar?.Length ?? 0);
        }

        return (points, periods);
    }

    private static async Task WriteCurvesAsync(Spreadsheet book, ExportRows export, int periods)
    {
        var calendar = Enumerable.Range(0, periods).Select(period => export.AgeTitle($"calendar_period_{period}"));
        await StartSheetAsync(book, "control_limits", [RowColumns.Scenario, "inventory", export.AgeTitle("age"), .. calendar]);
        await foreach (var (scenario, curve) in export.ReadCurvesAsync(isWriting: true))
        {
            foreach (var (level, stock) in curve.Inventory.Index())
            {
                var inCalendar = (curve.Calendar ?? []).Select(ages => new DataCell(ages[level]));
                DataCell[] cells = [new(scenario), new(stock), new(curve.Age[level]), .. inCalendar];
                await book.AddRowAsync(cells);
            }
        }
    }

    private static async Task StartSheetAsync(Spreadsheet book, string name, string[] titles)
    {
        var header = $"A1:{SpreadsheetUtility.GetColumnName(titles.Length)}1";
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new AutoFilterOptions(header) };
        foreach (var (index, title) in titles.Index())
        {
            options.Column(index + 1).Width = Math.Max(12, title.Length + 4);
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddHeaderRowAsync(titles, book.AddStyle(new Style { Font = { Bold = true } }));
    }

    private static DataCell CellAt(ExportColumn column, ResultBlock block, int row)
    {
        var number = column.Number(block, row);
        var text = column.Text(block, row);
        return !double.IsFinite(number) ? new DataCell(text is null ? null : CellText(text))
            : column.Kind == FieldKind.Flag ? new DataCell(number != 0)
            : new DataCell(number);
    }

    /// <summary>As much of a text as a cell holds, with the replacement character for any that XML forbids.</summary>
    private static string CellText(string text)
    {
        var allowed = new StringBuilder(text.Length);
        foreach (var rune in text[..Math.Min(text.Length, LongestText)].EnumerateRunes())
        {
            allowed.Append(rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune);
        }

        return allowed.ToString();
    }
}
