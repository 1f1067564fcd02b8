using PmProd.Model.Wording;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Exports;

/// <summary>A scenario's control limits as they are exported: in steps of wear, or on a scale.</summary>
/// <param name="Inventory">The stock levels.</param>
/// <param name="Age">The age for PM at each, in the calendar's first period.</param>
/// <param name="Calendar">Such ages for each period of the calendar; null without one.</param>
internal sealed record ExportCurve(IReadOnlyList<double> Inventory, double?[] Age, double?[][]? Calendar)
{
    /// <summary>Null for a failed row.</summary>
    public static ExportCurve? At(ResultBlock block, int row, Scale? scale)
    {
        return block.Curves![row] is { } curve
            ? new ExportCurve(curve.Inventory, Read(curve.Age), block.CalendarLimits?[row]?.Select(Read).ToArray())
            : null;

        double?[] Read(IReadOnlyList<int?> ages) =>
            [.. ages.Select(age => age is { } steps ? scale?.Convert(steps) ?? steps : (double?)null)];
    }
}
