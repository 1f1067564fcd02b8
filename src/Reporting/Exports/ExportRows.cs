using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>A column of an export. It has text if <paramref name="Kind"/> is null, and otherwise numbers, with NaN for null.</summary>
internal sealed record ExportColumn(
    string Name, FieldKind? Kind, Func<ResultBlock, int, double> Number, Func<ResultBlock, int, string?> Text);

/// <summary>The rows of one block that an export includes.</summary>
internal sealed record ExportBatch(ResultBlock Block, int[] Rows);

/// <summary>What every format writes: the same columns and the same rows.</summary>
internal sealed class ExportRows(IStudyResults results, ExportOptions options, Func<Task> afterBatch, CancellationToken cancellation)
{
    public const string Warnings = "warnings";

    /// <summary>Where a format has no nested values, a curve is these two lists.</summary>
    public static readonly string[] CurveColumns = ["control_limits_inventory", "control_limits_age"];

    private readonly RowFilter filter = RowFilter.Parse(options.Where, results.Study);

    public IReadOnlyList<ExportColumn> Columns { get; } =
    [
        .. Studies.Columns.All(results.Study.Design).Select(Typed),
        TextColumn(Warnings, (block, row) => block.Warnings![row] is { Count: > 0 } warnings ? string.Join(" | ", warnings) : null),
    ];

    public bool HasCurves => options.Curves;

    public long Written { get; private set; }

    /// <summary>The rows to write. Once a batch is dealt with, what was written for it is passed on.</summary>
    public async IAsyncEnumerable<ExportBatch> ReadAsync()
    {
        await foreach (var batch in Matching(new ResultSelection(Studies.Columns.ResultNames, Warnings: true, options.Curves)))
        {
            yield return batch;
            Written += batch.Rows.Length;
            await afterBatch();
        }
    }

    /// <summary>The rows' curves alone, for a format that keeps them apart.</summary>
    public async IAsyncEnumerable<(int Scenario, ControlLimits Curve)> ReadCurvesAsync(bool isWriting)
    {
        await foreach (var (block, rows) in Matching(new ResultSelection(filter.Fields, Curves: true)))
        {
            foreach (var row in rows.Where(row => block.Curves![row] is not null))
            {
                yield return (block.First + row, block.Curves![row]!);
            }

            await (isWriting ? afterBatch() : Task.CompletedTask);
        }
    }

    /// <summary>Whether there are, or will be once the study is done, more rows than this. It reads as little as it can.</summary>
    public async Task<bool> ExceedAsync(int limit)
    {
        if (results.Study.Design.Count <= limit || string.IsNullOrWhiteSpace(options.Where))
        {
            return results.Study.Design.Count > limit;
        }

        var count = 0;
        await foreach (var batch in Matching(new ResultSelection(filter.Fields)))
        {
            count += batch.Rows.Length;
            if (count > limit)
            {
                return true;
            }
        }

        return false;
    }

    public static ExportColumn Typed(Column column) => column switch
    {
        { Text: { } text } => TextColumn(column.Name, text),
        { Input.Categories: { } categories } => TextColumn(column.Name, (block, row) => categories[(int)column.Number!(block, row)]),
        _ => new(
            column.Name, column.Field?.Kind ?? (column.Input is null ? FieldKind.Whole : FieldKind.Real), column.Number!, (_, _) => null),
    };

    private static ExportColumn TextColumn(string name, Func<ResultBlock, int, string?> text) =>
        new(name, null, (_, _) => double.NaN, text);

    private IAsyncEnumerable<ExportBatch> Matching(ResultSelection selection) => results.ReadAsync(selection, cancellation)
        .Select(block => new ExportBatch(block, [.. Enumerable.Range(0, block.Count).Where(row => filter.Matches(block, row))]));
}
