using System.Text.Json;
using PmProd.Model.Results;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Exports;

/// <summary>A JSON object on each line, with warnings and curves spelt as <c>pmprod solve --json</c> spells them.</summary>
internal static class JsonLinesExport
{
    public static async Task WriteAsync(ExportRows export, Stream stream)
    {
        await using var json = new Utf8JsonWriter(stream);
        await foreach (var (block, rows) in export.ReadAsync())
        {
            foreach (var row in rows)
            {
                WriteRow(json, export, block, row);
                stream.Write("\n"u8);
            }
        }
    }

    private static void WriteRow(Utf8JsonWriter json, ExportRows export, ResultBlock block, int row)
    {
        json.WriteStartObject();
        foreach (var column in export.Columns)
        {
            json.WritePropertyName(column.Name);
            WriteValue(json, column, block, row);
        }

        if (export.HasCurves)
        {
            var curve = export.CurveAt(block, row);
            json.WritePropertyName(export.AgeTitle("control_limits"));
            JsonSerializer.Serialize(json, curve is null ? null : new { curve.Inventory, curve.Age }, ProductJson.Options);
            if (export.HasCalendar)
            {
                json.WritePropertyName(export.AgeTitle("calendar_limits"));
                JsonSerializer.Serialize(json, curve?.Calendar, ProductJson.Options);
            }
        }

        json.WriteEndObject();
        json.Flush();
        json.Reset();
    }

    private static void WriteValue(Utf8JsonWriter json, ExportColumn column, ResultBlock block, int row)
    {
        var number = column.Number(block, row);
        if (column.Name == ExportRows.Warnings)
        {
            ResultJson.Texts(block.Warnings![row]).WriteTo(json);
        }
        else if (!double.IsFinite(number))
        {
            json.WriteStringValue(column.Text(block, row));
        }
        else if (column.Kind == FieldKind.Flag)
        {
            json.WriteBooleanValue(number != 0);
        }
        else
        {
            json.WriteNumberValue(number);
        }
    }
}
