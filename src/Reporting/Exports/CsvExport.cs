using System.Text.Json;
using PmProd.Model.Results;

namespace PmProd.Reporting.Exports;

/// <summary>A row for each scenario. A null is an empty cell, and a curve is cells that hold JSON lists.</summary>
internal static class CsvExport
{
    public static async Task WriteAsync(ExportRows export, Stream stream)
    {
        using var csv = new CsvOutput(stream);
        csv.Row(export.Columns.Select(column => column.Name).Concat(export.HasCurves ? export.CurveColumns : []));
        await foreach (var (block, rows) in export.ReadAsync())
        {
            foreach (var row in rows)
            {
                foreach (var column in export.Columns)
                {
                    WriteCell(csv, column.Kind, column.Number(block, row), column.Text(block, row));
                }

                if (export.HasCurves)
                {
                    WriteCurve(csv, export.CurveAt(block, row), export.HasCalendar);
                }

                csv.EndRow();
            }

            csv.Flush();
        }
    }

    private static void WriteCurve(CsvOutput csv, ExportCurve? curve, bool hasCalendar)
    {
        csv.Text(curve is null ? null : JsonSerializer.Serialize(curve.Inventory));
        csv.Text(curve is null ? null : JsonSerializer.Serialize(curve.Age));
        if (hasCalendar)
        {
            csv.Text(curve?.Calendar is null ? null : JsonSerializer.Serialize(curve.Calendar));
        }
    }

    private static void WriteCell(CsvOutput csv, FieldKind? kind, double number, string? text)
    {
        if (kind is FieldKind.Real or FieldKind.Whole)
        {
            csv.Number(number);
        }
        else
        {
            csv.Text(double.IsNaN(number) ? text : number != 0 ? "true" : "false");
        }
    }
}
