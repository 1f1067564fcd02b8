using PmProd.Model.Parameters;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>The column of readings or of demand: the user's, or the one whose title says so, or the only one of numbers left.</summary>
internal sealed class SeriesValues
{
    private readonly LogTable log;
    private readonly DecimalMarks marks;

    public SeriesValues(LogTable log, LogRole role, string what)
    {
        this.log = log;
        var left = log.Unclaimed.Where(column => log.HoldsNumbers(column) && !ColumnContent.NumbersRows(log, column)).ToList();
        var titled = log.Candidates(role, log.HoldsNumbers);
        Column = log.Take(role, what, titled.Count > 0 || left.Count > 1 ? titled : left) ?? throw log.Missing(role, $"the {what}");
        marks = new DecimalMarks(log.Table, [Column]);
        if (role == LogRole.Demand && log.TitleOf(Column).IsScaled)
        {
            throw log.Error($"{log.Title(Column)} scales its numbers; write them out in full, and drop the scale");
        }
    }

    public int Column { get; }

    /// <summary>Null where the cell is empty.</summary>
    public double? Of(Row row)
    {
        var cell = row[Column];
        if (CellWords.IsBlank(cell))
        {
            return null;
        }

        return NumberText.Parse(cell.Text, marks.Of(row, Column)) is { Unit: null } amount && NumberRange.Any.Contains(amount.Value)
            ? amount.Value
            : throw log.Error(row, Column, $"but must be a number; to leave such rows out, add {log.Option("--drop", Column, cell.Text)}");
    }
}
