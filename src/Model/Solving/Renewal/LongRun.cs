namespace PmProd.Model;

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

    public static LongRun Of(GridSolution solution, CancellationToken cancellation)
    {
        var plant = solution.Plant;
        var edge = solution.Edge;
        using var chain = new RenewalChain(new StockGrid(plant, plant.Undiscounted, solution.Levels, cancellation));
        chain.Trace(solution.Joint.Actions, solution.Levels.Start, cancellation);
        var (counts, total) = chain.FromStart(cancellation);
        var mean = 1 / counts.Periods * total;
        var fallsBehind = !edge.KeepsUp && mean.Lost > 0;
        if (fallsBehind && plant.Clamp is null)
        {
            // The machine ends up in deep backlog for good, so its rates are those of the backlog limit.
            return new LongRun { Counts = plant.Undiscounted.CycleWithPmAt(edge.Limit), FallsBehind = true };
        }

        // A lost lot would have stayed in backlog for the climb from the edge, and put off everything after it.
        var missing = edge.KeepsUp ? 2 * mean.Lost * (solution.Levels.Start + plant.Size.Outage) / edge.Surplus : 0;
        return new LongRun
        {
            Counts = counts,
            FallsBehind = fallsBehind,
            ServiceLevel = mean.Served,
            FillRate = Math.Clamp(1 - (mean.Unmet / plant.Demand), 0, 1),
            MeanStock = mean.Stock,
            MeanBacklog = mean.Backlog,
            CostPerPeriod = chain.Grid.InventoryCost(mean, 0) + (counts.MaintenanceCost / counts.Periods),
            EdgeError = missing / Math.Max(mean.Backlog, Accuracy.Tie),
        };
    }
}
