using MathNet.Numerics.Distributions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary><c>Saving</c> is the share of the cost that planning jointly saves.</summary>
internal sealed record HeadlineFigures(Moments Saving, IReadOnlyList<MetricRange> Ranges, RowCounts Rows);

internal sealed record MetricRange(ResultField Field, Moments Values, IReadOnlyList<Driver> Drivers);

/// <summary>One streaming pass for the range of a few results and each input's main effect on them.</summary>
internal static class HeadlineAnalysis
{
    private const int MostGridLevels = 256;
    private const int FewestSampledRows = 20;
    private const int MostDrivers = 3;
    private const double LeastDriverShare = 0.05;

    private static readonly string[] Metrics = ["cost", "pm_age", "s_star", "sequential_gap"];

    public static async Task<HeadlineFigures> RunAsync(HeadlineQuery _, IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;
        var axes = Binning.All(design, design.Kind == DesignKind.Grid ? MostGridLevels : Math.Clamp((int)Math.Sqrt(design.Count), 2, 50));
        var metrics = Metrics.Select(name => new MetricEffects(ResultFields.Find(name)!, axes)).ToArray();
        var cells = new int[axes.Length];
        var saving = default(Moments);
        var rows = await RowScan.RunAsync(results, null, new ResultSelection(Metrics), Add, cancellation);
        var ranges = metrics.Select(metric => metric.ToRange(design.Kind == DesignKind.Grid));
        return new HeadlineFigures(saving, rows.Used == 0 ? [] : [.. ranges], rows);

        void Add(ResultBlock block, int row)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                cells[i] = axes[i].CellOf(block.First + row);
            }

            foreach (var metric in metrics)
            {
                metric.Add(block, row, cells);
            }

            var gap = block.Columns["sequential_gap"][row];
            if (double.IsFinite(gap))
            {
                saving.Add(gap / (1 + gap));
            }
        }
    }

    private sealed class MetricEffects(ResultField field, Binning[] axes)
    {
        private readonly GroupMeans[] effects = [.. axes.Select(axis => new GroupMeans(axis.Count))];
        private Moments all;

        public void Add(ResultBlock block, int row, int[] cells)
        {
            var value = block.Columns[field.Name][row];
            if (double.IsFinite(value))
            {
                all.Add(value);
                for (var i = 0; i < cells.Length; i++)
                {
                    effects[i].Add(cells[i], value);
                }
            }
        }

        public MetricRange ToRange(bool isGrid)
        {
            var canTell = all.Varies(field.Unit) && (isGrid || all.Count >= FewestSampledRows);
            var drivers = axes.Zip(effects, (axis, effect) => new Driver(axis.Factor.Name, axis.Factor.Label, Share(effect)))
                .Where(driver => driver.Share >= LeastDriverShare).OrderByDescending(driver => driver.Share).Take(MostDrivers);
            return new MetricRange(field, all, canTell ? [.. drivers] : []);

            double Share(GroupMeans effect) => isGrid ? effect.Share(all) : WithoutChance(effect);
        }

        // In a sample, group means differ by chance alone. A share must pass an F test, and is then reduced to Kelley's epsilon squared.
        private double WithoutChance(GroupMeans effect)
        {
            var share = effect.Share(all);
            var (between, within) = (effect.Occupied - 1, all.Count - effect.Occupied);
            return between > 0 && within > 0 && Beta.CDF(between / 2.0, within / 2.0, share) > 0.995
                ? 1 - ((1 - share) * (all.Count - 1) / within)
                : 0;
        }
    }
}
