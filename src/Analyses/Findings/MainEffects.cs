using MathNet.Numerics.Distributions;
using PmProd.Analyses.Statistics;
using PmProd.Model.Results;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Findings;

/// <summary>A result's range over a study, and the inputs that drive it.</summary>
internal sealed record MetricRange(ResultField Field, Moments Values, IReadOnlyList<Driver> Drivers);

/// <summary>Gathers one result's range, and each input's main effect on it.</summary>
internal sealed class MainEffects(ResultField metric, Binning[] axes)
{
    private const int FewestSampledRows = 20;
    private const int MostDrivers = 3;
    private const double LeastDriverShare = 0.05;

    private readonly GroupMeans[] effects = [.. axes.Select(axis => new GroupMeans(axis.Count))];
    private Moments all;

    public void Add(ResultBlock block, int row, int[] cells)
    {
        var value = block.Columns[metric.Name][row];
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
        var canTell = all.Varies(metric.Unit) && (isGrid || all.Count >= FewestSampledRows);
        var drivers = axes.Zip(effects, (axis, effect) => new Driver(axis.Factor.Name, axis.Factor.Label, Share(effect)))
            .Where(driver => driver.Share >= LeastDriverShare).OrderByDescending(driver => driver.Share).Take(MostDrivers);
        return new MetricRange(metric, all, canTell ? [.. drivers] : []);

        double Share(GroupMeans effect) => isGrid ? effect.Share(all) : WithoutChance(effect);
    }

    // In a sample, group means differ by chance alone. A share must pass an F test, and is then reduced to Kelley's epsilon squared.
    private double WithoutChance(GroupMeans effect)
    {
        var share = effect.Share(all);
        var between = effect.Occupied - 1;
        var within = all.Count - effect.Occupied;
        return between > 0 && within > 0 && Beta.CDF(between / 2.0, within / 2.0, share) > 0.995
            ? 1 - ((1 - share) * (all.Count - 1) / within)
            : 0;
    }
}
