using Parquet;
using Parquet.Schema;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>Typed, nullable columns in row groups of a bounded size. A curve is two list columns.</summary>
internal static class ParquetExport
{
    // A curve has hundreds of points, so rows that carry one make smaller groups.
    private const int GroupRows = 32_768;
    private const int GroupRowsWithCurves = 4_096;

    public static async Task WriteAsync(ExportRows export, Stream stream)
    {
        var fields = export.Columns.Select(Declare).ToList();
        ListField[] curves = export.HasCurves
            ? [ListOf<double?>(ExportRows.CurveColumns[0]), ListOf<int?>(ExportRows.CurveColumns[1])]
            : [];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema([.. fields, .. curves]), stream);
        var group = new List<(ResultBlock Block, int Row)>();
        await foreach (var (block, rows) in export.ReadAsync())
        {
            group.AddRange(rows.Select(row => (block, row)));

            // A row holds on to its whole block, so a group is bounded by the scenarios that it spans.
            if (group.Count > 0 && block.First + block.Count - group[0].Block.First >= (export.HasCurves ? GroupRowsWithCurves : GroupRows))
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
                await WriteListsAsync(
                    columns, curves[0], group.Select(row => row.Block.Curves![row.Row]?.Inventory.Select(stock => (double?)stock)));
                await WriteListsAsync(columns, curves[1], group.Select(row => row.Block.Curves![row.Row]?.Age));
            }

            group.Clear();
        }
    }

    private static ListField ListOf<T>(string name) => new(name, new DataField<T>("element"));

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

    // Parquet's definition levels for a nullable list of nullable items: 0 no list, 1 an empty one, 2 a null item, 3 a value.
    private static Task WriteListsAsync<T>(ParquetRowGroupWriter writer, ListField field, IEnumerable<IEnumerable<T?>?> lists)
        where T : struct
    {
        var (values, definitions, repetitions) = (new List<T>(), new List<int>(), new List<int>());
        foreach (var list in lists)
        {
            var start = definitions.Count;
            foreach (var item in list ?? [])
            {
                repetitions.Add(definitions.Count == start ? 0 : 1);
                definitions.Add(item is null ? 2 : 3);
                if (item is { } value)
                {
                    values.Add(value);
                }
            }

            if (definitions.Count == start)
            {
                repetitions.Add(0);
                definitions.Add(list is null ? 0 : 1);
            }
        }

        return writer.WriteAllPartsAsync<T>((DataField)field.Item, values.ToArray(), definitions.ToArray(), repetitions.ToArray(), default);
    }
}
