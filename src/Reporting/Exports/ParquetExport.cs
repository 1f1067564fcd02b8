using Parquet;
using Parquet.Schema;
using PmProd.Model.Results;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Exports;

/// <summary>Typed, nullable columns in row groups of a bounded size. A curve is list columns.</summary>
internal static class ParquetExport
{
    private const string Item = "element";

    // A curve has hundreds of points, so rows that carry one make smaller groups.
    private const int GroupRows = 32_768;
    private const int GroupRowsWithCurves = 4_096;
    private const int GroupRowsWithCalendars = 128;

    public static async Task WriteAsync(ExportRows export, Stream stream)
    {
        var fields = export.Columns.Select(Declare).ToList();
        var curves = export.HasCurves ? DeclareCurves(export) : [];
        var groupRows = !export.HasCurves ? GroupRows : export.HasCalendar ? GroupRowsWithCalendars : GroupRowsWithCurves;
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema([.. fields, .. curves]), stream);
        var group = new List<(ResultBlock Block, int Row)>();
        await foreach (var (block, rows) in export.ReadAsync())
        {
            group.AddRange(rows.Select(row => (block, row)));

            // A row holds on to its whole block, so a group is bounded by the scenarios that it spans.
            if (group.Count > 0 && block.First + block.Count - group[0].Block.First >= groupRows)
            {
                await WriteGroupAsync();
            }
        }

        if (group.Count > 0)
        {
            await WriteGroupAsync();
        }

        async Task WriteGroupAsync()
        {
            using var columns = writer.CreateRowGroup();
            foreach (var (column, field) in export.Columns.Zip(fields))
            {
                await WriteColumnAsync(columns, field, column, group);
            }

            if (export.HasCurves)
            {
                await WriteCurvesAsync(columns, curves, group.Select(row => export.CurveAt(row.Block, row.Row)));
            }

            group.Clear();
        }
    }

    private static ListField[] DeclareCurves(ExportRows export)
    {
        var names = export.CurveColumns;
        return
        [
            new(names[0], new DataField<double?>(Item)),
            new(names[1], Age()),
            .. names[2..].Select(name => new ListField(name, new ListField(Item, Age()))),
        ];

        DataField Age() => export.AgeScale is null ? new DataField<int?>(Item) : new DataField<double?>(Item);
    }

    private static async Task WriteCurvesAsync(ParquetRowGroupWriter writer, ListField[] fields, IEnumerable<ExportCurve?> curves)
    {
        var lists = Array.ConvertAll(fields, field => new ParquetLists(field));
        foreach (var curve in curves)
        {
            lists[0].Add(curve?.Inventory.Select(stock => (double?)stock));
            lists[1].Add(curve?.Age);
            lists.ElementAtOrDefault(2)?.Add(curve?.Calendar);
        }

        foreach (var list in lists)
        {
            await list.WriteAsync(writer);
        }
    }

    private static DataField Declare(ExportColumn column) => column.Kind switch
    {
        FieldKind.Real => new DataField<double?>(column.Name),
        FieldKind.Whole => new DataField<int?>(column.Name),
        FieldKind.Flag => new DataField<bool?>(column.Name),
        _ => new DataField<string>(column.Name),
    };

    private static Task WriteColumnAsync(
        ParquetRowGroupWriter writer, DataField field, ExportColumn column, List<(ResultBlock Block, int Row)> rows)
    {
        ReadOnlyMemory<T?> Values<T>(Func<double, T> convert)
            where T : struct =>
            rows.Select(row => column.Number(row.Block, row.Row))
                .Select(number => double.IsFinite(number) ? convert(number) : (T?)null).ToArray();

        return column.Kind switch
        {
            FieldKind.Real => writer.WriteAsync(field, Values(number => number)),
            FieldKind.Whole => writer.WriteAsync(field, Values(number => (int)number)),
            FieldKind.Flag => writer.WriteAsync(field, Values(number => number != 0)),
            _ => writer.WriteAsync(field, rows.ConvertAll(row => column.Text(row.Block, row.Row))),
        };
    }
}
