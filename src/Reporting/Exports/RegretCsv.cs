using PmProd.Analyses.Robustness;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Exports;

/// <summary>A row for each scenario: its inputs, its optimal cost, and its regret under each policy of a robust result.</summary>
internal static class RegretCsv
{
    // The store keeps only which policies won, so their regrets are worked out again.
    public static async Task WriteAsync(
        IStudyResults results, RobustResult result, Stream stream, Action<long, long>? progress, CancellationToken cancellation)
    {
        Candidate[] reported = [result.Base.Source, result.Best.Source, result.BestRule.Source];
        var distinct = reported.Distinct().ToList();
        var meter = new RegretMeter(results.Study, distinct, cancellation);
        var columns = RowColumns.All(results.Study.Design)
            .Where(column => column.Field is null or { Name: "cost" }).Select(ExportRows.Typed).ToList();
        using var csv = new CsvOutput(stream);
        csv.Row([.. columns.Select(column => column.Name), "base_regret", "best_regret", "best_rule_regret"]);
        await foreach (var block in results.ReadAsync(new ResultSelection(["cost"]), cancellation))
        {
            var regrets = meter.Measure(block);
            for (var row = 0; row < block.Count; row++)
            {
                var inputs = columns.Select(column => column.Kind is null ? (object?)column.Text(block, row) : column.Number(block, row));
                csv.Row([.. inputs, .. reported.Select(policy => regrets[row]?[distinct.IndexOf(policy)])]);
            }

            progress?.Invoke(block.First + block.Count, results.Study.Design.Count);
        }
    }
}
