using System.Collections;
using Parquet;
using Parquet.Schema;

namespace PmProd.Reporting.Exports;

/// <summary>
/// A column of lists of numbers, or of lists of such lists, as Parquet flattens it. An entry's definition level says how far down it
/// exists: one step for each list or item that is not null, and one for each list that is not empty. Its repetition level is the depth
/// of the list that it continues, and 0 in a new row.
/// </summary>
internal sealed class ParquetLists(ListField column)
{
    private readonly List<double> values = [];
    private readonly List<int> definitions = [];
    private readonly List<int> repetitions = [];

    /// <summary>Adds a row. A list or a number may be null.</summary>
    public void Add(IEnumerable? row) => Add(row, depth: 0, repetition: 0);

    public Task WriteAsync(ParquetRowGroupWriter writer)
    {
        var field = (DataField)(column.Item is ListField inner ? inner.Item : column.Item);
        return field.ClrType == typeof(int) ? WriteAsync(values.Select(value => (int)value)) : WriteAsync(values);

        Task WriteAsync<T>(IEnumerable<T> typed)
            where T : struct =>
            writer.WriteAllPartsAsync<T>(field, typed.ToArray(), definitions.ToArray(), repetitions.ToArray(), default);
    }

    private void Add(object? entry, int depth, int repetition)
    {
        var before = definitions.Count;
        foreach (var item in entry as IEnumerable ?? Array.Empty<object>())
        {
            Add(item, depth + 1, definitions.Count == before ? repetition : depth + 1);
        }

        if (entry is double value)
        {
            values.Add(value);
        }

        if (definitions.Count == before)
        {
            definitions.Add((2 * depth) + (entry is null ? 0 : 1));
            repetitions.Add(repetition);
        }
    }
}
