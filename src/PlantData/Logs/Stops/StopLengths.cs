using PmProd.Model.Parameters;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Tables;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>The column of an event log that says how long each stop took.</summary>
internal sealed class StopLengths
{
    private readonly TimeColumns times;
    private readonly Unit? unit;

    public StopLengths(LogTable log, int column, Unit? given, Unit? unit)
    {
        Column = column;
        this.unit = unit;
        var titled = new TimeColumns(log, [column], null);
        times = titled.Unit is null ? new TimeColumns(log, [column], given) : titled;
        log.Claim(column, $"length of the stop{times.Describe(column)}");
        if (times.Unit is null != unit is null)
        {
            throw log.Error($"{log.Title(column)} has no unit; give it, as with --unit hours");
        }
    }

    public int Column { get; }

    /// <summary>Beside running totals the lengths are not needed for the lives, so without a unit for both they are left alone.</summary>
    public static StopLengths? TakeBesideTotals(LogTable log, Timeline timeline) =>
        log.Unclaimed.Where(column => TitleWords.KeyFor(log.TitleOf(column)) != ModelKeys.Life && log.HoldsTimes(column))
            .ToList() is [var only]
        && timeline.Unit is not null && log.TitleOf(only).Unit is not null
            ? new StopLengths(log, only, null, timeline.Unit)
            : null;

    /// <summary>In the log's unit; null where the cell is empty.</summary>
    public double? Of(Row row) =>
        CellWords.IsBlank(row[Column]) ? null : Clock.Convert(new Amount(times.Read(row, Column), times.Unit), unit ?? default);
}
