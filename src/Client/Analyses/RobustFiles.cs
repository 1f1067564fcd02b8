using PmProd.Model;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>
/// The files that <c>robust</c> writes. The store keeps only which policies won, so their details are worked out again here.
/// </summary>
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
                RegretBatch.Optima(block),
                new ParallelOptions { CancellationToken = cancellation },
                optimum => regrets[optimum.Scenario - block.First] = meter.Measure(optimum));
            for (var row = 0; row < block.Count; row++)
            {
                csv.Row(
                    [
                        .. columns.Select(column => Cell(column, block, row)),
                        .. reported.Select(policy => regrets[row]?[distinct.IndexOf(policy)]),
                    ]);
            }

            progress.Show(block.First + block.Count, results.Study.Design.Count);
        }
    }

    /// <summary>A solved policy over its own stock and ages; a rule as the file's model would carry it out, over that model's.</summary>
    public static Task WritePolicyAsync(Study study, Candidate best, Stream stream, CancellationToken cancellation)
    {
        var table = (PolicyTable)RegretMeter.PolicyOf(study, best with { Rule = null }, cancellation);
        if (best.Rule?.ToRule() is not { } rule)
        {
            PolicyCsv.Write(table, stream);
            return Task.CompletedTask;
        }

        var model = study.Model;
        var (demand, capacity, lot) = (ModelKeys.Demand.Of(model), ModelKeys.Capacity.Of(model), ModelKeys.Lot.Of(model));
        PolicyCsv.Write(table.Stock, Math.Max(table.Ages, (rule.PmAge ?? rule.BuildAge ?? 0) + 1), Production, stream);
        return Task.CompletedTask;

        double? Production(int level, int age)
        {
            var decision = rule.Decide(table.Stock[level], age);
            var aim = model.HedgingPoint is { } point ? Decision.ProduceTowards(point) : decision;
            return decision.IsPm ? null : Digits.Round(aim.Production(table.Stock[level], demand, capacity, lot));
        }
    }

    private static object? Cell(Column column, ResultBlock block, int row) =>
        column.Text is { } text ? text(block, row)
        : column.Input?.Categories is { } categories ? categories[(int)column.Number!(block, row)]
        : column.Number!(block, row);
}
