namespace PmProd.Model;

/// <summary>The discounted cost from start of any policy on the paper's machine.</summary>
internal sealed class RenewalEvaluator
{
    private readonly Plant plant;
    private readonly Dictionary<StockLevels, StockGrid> grids = [];
    private readonly StockLevels first;

    public RenewalEvaluator(MachineDynamics dynamics)
    {
        plant = new Plant(dynamics, Kernel.Widest, policiesAreGiven: true);
        first = plant.Clamp ?? plant.Size.Shown with { Low = plant.Size.Shown.Low - Margin() };

        int Margin() => new LowEdge(plant, MaintenanceOnly.BacklogLimit(plant)).Margin(plant.Discounted, -10 * plant.Size.Shown.Low);
    }

    /// <exception cref="ModelException">The policy drives the stock further than the limit on states allows.</exception>
    public double Cost(Policy policy, CancellationToken cancellation)
    {
        var charge = plant.Clamp is null ? plant.BacklogForever : 0;
        for (var (levels, shallower) = (first, double.NaN); ;)
        {
            using var chain = new RenewalChain(GridOn(levels, cancellation));
            chain.Trace(new Decisions(policy, plant, levels.Low), levels.Start, cancellation);
            if (plant.Clamp is null && chain.Overflows)
            {
                levels = levels with { High = 2 * levels.High };
                continue;
            }

            var (counts, stock) = chain.FromStart(cancellation);
            var cost = counts.MaintenanceCost + chain.Grid.InventoryCost(stock, charge);

            // Either next to nothing falls off the low end, or what does never comes back and was charged rightly.
            if (Math.Min(charge * stock.Lost, double.IsNaN(shallower) ? cost : Math.Abs(cost - shallower)) <= Accuracy.EdgeOnDecisions * cost)
            {
                return cost;
            }

            (levels, shallower) = (levels with { Low = 2 * levels.Low }, cost);
        }
    }

    private StockGrid GridOn(StockLevels levels, CancellationToken cancellation)
    {
        if ((double)levels.Count * plant.Discounted.Ages > Limits.States)
        {
            throw new ModelException("lot", $"this policy needs more than the limit of {Phrase.Count(Limits.States)} levels times ages; set a larger lot");
        }

        if (!grids.TryGetValue(levels, out var grid))
        {
            grid = new StockGrid(plant, plant.Discounted, levels, cancellation);
            grids[levels] = grid;
        }

        return grid;
    }

    /// <summary>Asks the policy only about the states that a path really meets.</summary>
    private readonly struct Decisions(Policy policy, Plant plant, int low) : IActions
    {
        public int At(int level, int age)
        {
            var decision = policy.Decide((low + level) * plant.Lot, age);
            return decision.IsPm ? ActionTable.Pm
                : plant.HedgingPoint is { } point ? plant.HedgedProduction(point, low + level)
                : (int)Math.Clamp(Math.Round(decision.Target / plant.Lot) - (low + level) + plant.Demand, 0, plant.Capacity);
        }
    }
}
