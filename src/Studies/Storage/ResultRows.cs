using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Results;
using PmProd.Studies.Results;

namespace PmProd.Studies.Storage;

/// <summary>One scenario's outcome as a block of one row, and such rows joined into a shard's block.</summary>
internal static class ResultRows
{
    public static ResultBlock Solved(ScenarioResult result)
    {
        var columns = new Dictionary<string, double[]>(ResultFields.All.Count);
        foreach (var field in result.Fleet is null ? ResultFields.All : FleetFields.All)
        {
            columns[field.Name] = [field.Get(result) ?? double.NaN];
        }

        return new ResultBlock(0, [null], columns)
        {
            Warnings = [result.Warnings],
            Curves = [result.Fleet is null ? result.ControlLimits : null],
            CalendarLimits = result.CalendarLimits is null ? null : [result.CalendarLimits],
        };
    }

    public static ResultBlock Failed(string reason) => new(0, [reason], new Dictionary<string, double[]>());

    public static ResultBlock Join(int first, ResultBlock[] rows, IReadOnlyList<ResultField>? fields = null) =>
        new(
            first,
            Array.ConvertAll(rows, row => row.Errors[0]),
            (fields ?? ResultFields.All).ToDictionary(field => field.Name, field => Column(rows, field.Name)))
        {
            Warnings = Array.ConvertAll(rows, row => row.Warnings?[0] ?? []),
            Curves = Array.ConvertAll(rows, row => row.Curves?[0]),
            CalendarLimits = Array.Exists(rows, row => row.CalendarLimits is not null)
                ? Array.ConvertAll(rows, row => row.CalendarLimits?[0])
                : null,
        };

    private static double[] Column(ResultBlock[] rows, string field) =>
        Array.ConvertAll(rows, row => row.Columns.TryGetValue(field, out var column) ? column[0] : double.NaN);
}
