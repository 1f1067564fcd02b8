using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses;

/// <summary>The one pass over a study's rows that every analysis makes, and the count of what it left out.</summary>
internal static class RowScan
{
    /// <summary>Visits each row that passes the filter, failed rows too. Every solved one is counted as used.</summary>
    public static async Task<RowCounts> RunAsync(
        IStudyResults results, string? where, ResultSelection selection, Action<ResultBlock, int> visit, CancellationToken cancellation)
    {
        var filter = RowFilter.Parse(where, results.Study);
        var used = 0;
        var failed = 0;
        var excluded = 0;
        await foreach (var block in results.ReadAsync(selection with { Fields = [.. selection.Fields.Union(filter.Fields)] }, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var row = 0; row < block.Count; row++)
            {
                var matches = filter.Matches(block, row);
                if (matches)
                {
                    visit(block, row);
                }

                // A condition on results cannot judge a failed row, so such a row is missing rather than unwanted.
                var isFailed = block.Errors[row] is not null && (matches || filter.Fields.Count > 0);
                failed += isFailed ? 1 : 0;
                used += !isFailed && matches ? 1 : 0;
                excluded += !isFailed && !matches ? 1 : 0;
            }
        }

        return new RowCounts(used, 0, failed, excluded, results.Study.Design.Count - used - failed - excluded);
    }
}
