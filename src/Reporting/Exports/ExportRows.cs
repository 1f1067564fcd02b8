using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Exports;

/// <summary>A column of an export. It has text if <paramref name="Kind"/> is null, and otherwise numbers, with NaN for null.</summary>
internal sealed record ExportColumn(
    string Name, FieldKind? Kind, Func<ResultBlock, int, double> Number, Func<ResultBlock, int, string?> Text);

/// <summary>The rows of one block that an export includes.</summary>
internal sealed record ExportBatch(ResultBlock Block, int[] Rows);

/// <summary>What every format writes: the same columns and the same rows.</summary>
internal sealed class ExportRows(IStudyResults results, ExportOptions options, Func<Task> afterBatch, CancellationToken cancellation)
{
    public const string Warnings = "warnings";

    private readonly RowFilter filter = RowFilter.Parse(options.Where, results.Study);

    public IReadOnlyList<ExportColumn> Columns { get; } =
    [
        .. RowColumns.All(results.Study.Design)
            .Select(column => options.Units ? InUnits(column, results.Study) : Typed(column)),
        TextColumn(Warnings, (block, row) => block.Warnings![row] is { Count: > 0 } warnings ? string.Join(" | ", warnings) : null),
    ];

    public bool HasCurves => options.Curves;

    /// <summary>Whether some scenario may have a curve for each period of a calendar.</summary>
    public bool HasCalendar { get; } = results.Study.Model.Calendar is not null
        || results.Study.Design.Factors.Any(factor => factor.Name.StartsWith("calendar", StringComparison.Ordinal));

    /// <summary>The scale of the curves' ages; null where they count steps.</summary>
    public Scale? AgeScale { get; } = options.Units ? results.Study.ScaleOf(Unit.Age) : null;

    /// <summary>Where a format has no nested objects, a curve is two lists, and with a calendar also a list of lists.</summary>
    public string[] CurveColumns =>
    [
        "control_limits_inventory", AgeTitle("control_limits_age"), .. HasCalendar ? [AgeTitle("calendar_limits")] : Array.Empty<string>(),
    ];

    public long Written { get; private set; }

    public string AgeTitle(string name) => Titled(name, AgeScale?.Name);

    public ExportCurve? CurveAt(ResultBlock block, int row) => ExportCurve.At(block, row, AgeScale);

    /// <summary>The rows to write. Once a batch is dealt with, what was written for it is passed on.</summary>
    public async IAsyncEnumerable<ExportBatch> ReadAsync()
    {
        await foreach (var batch in Matching(
            new ResultSelection(RowColumns.ResultNames, Warnings: true, options.Curves)))
        {
            yield return batch;
            Written += batch.Rows.Length;
            await afterBatch();
        }
    }

    /// <summary>The rows' curves alone, for a format that keeps them apart.</summary>
    public async IAsyncEnumerable<(int Scenario, ExportCurve Curve)> ReadCurvesAsync(bool isWriting)
    {
        await foreach (var (block, rows) in Matching(new ResultSelection(filter.Fields, Curves: true)))
        {
            foreach (var row in rows.Where(row => block.Curves![row] is not null))
            {
                yield return (block.First + row, CurveAt(block, row)!);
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

    /// <summary>A column on the study's scale for its unit, with a title such as <c>pm_age (running hours)</c>.</summary>
    private static ExportColumn InUnits(Column column, Study study)
    {
        var typed = Typed(column);
        var unit = column.Field?.Unit ?? column.Input?.Unit ?? Unit.None;
        if (unit is not (Unit.Age or Unit.Periods or Unit.EventRate or Unit.ItemRate))
        {
            var isBare = unit is Unit.Money or Unit.Share;
            return typed with { Name = Titled(typed.Name, isBare ? null : Phrase.UnitName(study.Units, unit)) };
        }

        var scale = study.ScaleOf(unit);
        return typed with
        {
            Name = Titled(typed.Name, scale.Name),
            Kind = FieldKind.Real,
            Number = (block, row) => scale.Convert(typed.Number(block, row)),
        };
    }

    private static string Titled(string name, string? unit) => string.IsNullOrEmpty(unit) ? name : $"{name} ({unit})";

    private static ExportColumn TextColumn(string name, Func<ResultBlock, int, string?> text) =>
        new(name, null, (_, _) => double.NaN, text);

    private IAsyncEnumerable<ExportBatch> Matching(ResultSelection selection) => results.ReadAsync(selection, cancellation)
        .Select(block => new ExportBatch(block, [.. Enumerable.Range(0, block.Count).Where(row => filter.Matches(block, row))]));
}
