using PmProd.Analyses.Statistics;
using PmProd.Model.Results;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Indices;

/// <summary><c>Shares</c> is null if the result does not vary.</summary>
internal sealed record SensitivityFigures(ResultField Metric, Moments All, VarianceShares? Shares, RowCounts Rows);

/// <summary>Chooses the estimator that is valid for a study's design.</summary>
internal static class SensitivityAnalysis
{
    public static async Task<SensitivityFigures> RunAsync(SensitivityQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;
        var metric = RowColumns.Metric(results.Study.Design, query.Metric);
        var values = new double[design.Count];
        Array.Fill(values, double.NaN);
        var all = default(Moments);
        var scanned = await RowScan.RunAsync(results, query.Where, new ResultSelection([metric.Name]), Add, cancellation);
        var shares = all.Varies(metric.Unit) ? Estimate(design, values, all).Ranked() : null;
        return new SensitivityFigures(metric, all, shares, scanned.WithValues(all.Count));

        void Add(ResultBlock block, int row)
        {
            var value = block.Columns[metric.Name][row];
            if (double.IsFinite(value))
            {
                values[block.First + row] = value;
                all.Add(value);
            }
        }
    }

    private static VarianceShares Estimate(Design design, double[] values, Moments all) => design.Kind switch
    {
        DesignKind.Grid => GridShares.Compute(design, values, all),
        DesignKind.Saltelli when SaltelliShares.Estimate(design, values, all) is { } shares => shares,
        _ => ExpansionShares.Estimate(design, values),
    };
}
