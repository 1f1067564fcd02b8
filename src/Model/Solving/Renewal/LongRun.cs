using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.Renewal;

/// <summary>Averages per period under the optimal policy, over an endless run from start. Stocks are in lots.</summary>
internal sealed record LongRun
{
    /// <summary>What happens in the long run, up to a common factor.</summary>
    public required Cycle Counts { get; init; }

    /// <summary>Whether the backlog would grow without end if the stock range let it.</summary>
    public required bool FallsBehind { get; init; }

    /// <summary>The share of periods with no backlog.</summary>
    public double ServiceLevel { get; init; }

    public double FillRate { get; init; }

    public double MeanStock { get; init; }

    /// <summary>Null if it grows without end.</summary>
    public double? MeanBacklog { get; init; }

    public double? CostPerPeriod { get; init; }

    /// <summary>An estimate of what the low end of the range does to the mean backlog, the figure most exposed, relatively.</summary>
    public double EdgeError { get; init; }

    /// <param name="solution">The policy.</param>
    /// <param name="levels">Those to follow it on.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static LongRun Of(GridSolution solution, StockLevels levels, CancellationToken cancellation)
    {
        var model = solution.Model;
        var edge = solution.Edge;
        var deepForGood = new LongRun { Counts = model.Undiscounted.CycleWithPmAt(edge.Limit), FallsBehind = true };
        using var chain = solution.ChainOn(levels, model.Undiscounted);
        if (!edge.KeepsUp && model.Clamp is null && chain.CanAlwaysSink())
        {
            return deepForGood;
        }

        var (counts, total) = chain.FromStart(cancellation);
        var mean = 1 / counts.Periods * total;
        var fallsBehind = !edge.KeepsUp && mean.Lost > 0;
        if (fallsBehind && model.Clamp is null)
        {
            return deepForGood;
        }

        // A lost lot would have stayed in backlog for the climb from the edge, and put off everything after it.
        var missing = edge.KeepsUp ? 2 * mean.Lost * (levels.Start + model.Size.Outage) / edge.Surplus : 0;
        return new LongRun
        {
            Counts = counts,
            FallsBehind = fallsBehind,
            ServiceLevel = mean.Served,
            FillRate = Math.Clamp(1 - (mean.Unmet / model.Demand), 0, 1),
            MeanStock = mean.Stock,
            MeanBacklog = mean.Backlog,
            CostPerPeriod = chain.Grid.InventoryCost(mean, 0) + (counts.MaintenanceCost / counts.Periods),
            EdgeError = missing / Math.Max(mean.Backlog, Accuracy.Tie),
        };
    }
}
