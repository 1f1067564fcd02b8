namespace PmProd.Model;

/// <summary>Averages per period under the optimal policy, over an endless run from start. Stocks are in lots.</summary>
/// <param name="Counts">What happens in the long run, up to a common factor.</param>
/// <param name="ServiceLevel">The share of periods with no backlog.</param>
/// <param name="MeanStock">The mean stock on hand.</param>
/// <param name="MeanBacklog">The mean backlog; null if it grows without end.</param>
/// <param name="FallsBehind">Whether the backlog would grow without end if the stock range let it.</param>
/// <param name="EdgeError">An estimate of what the low end of the range does to the mean backlog, the figure most exposed, relatively.</param>
internal sealed record LongRun(Cycle Counts, double ServiceLevel, double MeanStock, double? MeanBacklog, bool FallsBehind, double EdgeError)
{
    public static LongRun Of(GridSolution solution, CancellationToken cancellation)
    {
        var (plant, edge) = (solution.Plant, solution.Edge);
        using var chain = new RenewalChain(new StockGrid(plant, plant.Undiscounted, solution.Levels));
        chain.Trace(solution.Joint.Actions, solution.Levels.Start, cancellation);
        var (counts, total) = chain.FromStart(cancellation);
        var mean = 1 / counts.Periods * total;
        var fallsBehind = !edge.KeepsUp && mean.Lost > 0;
        if (fallsBehind && plant.Clamp is null)
        {
            // The machine ends up in deep backlog for good, so its rates are those of the backlog limit.
            return new LongRun(plant.Undiscounted.CycleWithPmAt(edge.Limit), 0, 0, null, fallsBehind, 0);
        }

        // A lost lot would have stayed in backlog for the climb from the edge, and put off everything after it.
        var missing = edge.KeepsUp ? 2 * mean.Lost * (solution.Levels.Start + plant.Size.Outage) / edge.Surplus : 0;
        return new LongRun(counts, mean.Served, mean.Stock, mean.Backlog, fallsBehind, missing / Math.Max(mean.Backlog, Accuracy.Tie));
    }
}
