using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>The files that <c>robust</c> writes. The store keeps only which policies won, so their details are worked out again here.</summary>
internal static class RobustFiles
{
    /// <summary>A row for each scenario: its inputs, its optimal cost, and its regret under each reported policy.</summary>
    public static async Task WriteRegretsAsync(
        IStudyResults results, RobustResult result, Stream stream, ProgressDisplay progress, CancellationToken cancellation)
    {
        Candidate[] reported = [result.Base.Source, result.Best.Source, result.BestRule.Source];
        var distinct = reported.Distinct().ToList();
        var meter = new RegretMeter(results.Study, distinct, cancellation);
        var columns = Columns.All(results.Study.Design).Where(column => column.Field is null or { Name: "cost" }).ToList();
        using var csv = new CsvOutput(stream);
        csv.Row([.. columns.Select(column => column.Name), "base_regret", "best_regret", "best_rule_regret"]);
        await foreach (var block in results.ReadAsync(new ResultSelection(["cost"]), cancellation))
        {
            var regrets = new double?[]?[block.Count];
            Parallel.ForEach(
                RegretBatch.Optima(block), new ParallelOptions { CancellationToken = cancellation }, optimum => regrets[optimum.Scenario - block.First] = meter.Measure(optimum));
            for (var row = 0; row < block.Count; row++)
            {
                csv.Row([.. columns.Select(column => Cell(column, block, row)), .. reported.Select(policy => regrets[row]?[distinct.IndexOf(policy)])]);
            }

            progress.Show(block.First + block.Count, results.Study.Design.Count);
        }
    }

    private static object? Cell(Column column, ResultBlock block, int row) =>
        column.Text is { } text ? text(block, row)
        : column.Input?.Categories is { } categories ? categories[(int)column.Number!(block, row)]
        : column.Number!(block, row);
}
