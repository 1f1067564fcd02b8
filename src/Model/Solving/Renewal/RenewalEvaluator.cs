using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving.Vectors;
using PmProd.Model.Wording;

namespace PmProd.Model.Solving.Renewal;

/// <summary>The discounted cost from start of any policy on the paper's machine.</summary>
internal sealed class RenewalEvaluator
{
    private readonly RenewalModel model;
    private readonly Dictionary<StockLevels, StockGrid> grids = [];
    private readonly StockLevels first;

    public RenewalEvaluator(MachineDynamics dynamics)
    {
        model = new RenewalModel(dynamics, Kernel.Widest, policiesAreGiven: true);
        first = model.Clamp ?? model.Size.Shown with { Low = FirstLow() };
    }

    /// <exception cref="ModelException">The policy drives the stock further than the limit on states allows.</exception>
    public double Cost(Policy policy, CancellationToken cancellation)
    {
        var charge = model.Clamp is null ? model.BacklogForever : 0;
        for (var (levels, shallower) = (first, double.NaN); ;)
        {
            using var chain = new RenewalChain(GridOn(levels, cancellation));
            chain.Trace(new Decisions(policy, model, levels.Low), levels.Start, cancellation);
            if (model.Clamp is null && chain.Overflows)
            {
                levels = levels with { High = 2 * levels.High };
                continue;
            }

            var (counts, stock) = chain.FromStart(cancellation);
            var cost = counts.MaintenanceCost + chain.Grid.InventoryCost(stock, charge);

            // Either next to nothing falls off the low end, or what does never comes back and was charged rightly.
            var moved = double.IsNaN(shallower) ? cost : Math.Abs(cost - shallower);
            if (Math.Min(charge * stock.Lost, moved) <= Accuracy.EdgeOnDecisions * cost)
            {
                return cost;
            }

            levels = levels with { Low = 2 * levels.Low };
            shallower = cost;
        }
    }

    private int FirstLow()
    {
        var edge = new LowEdge(model, MaintenanceOnly.BacklogLimit(model));
        var margin = edge.Margin(model.Discounted, -10 * model.Size.Shown.Low);
        return Math.Min(model.HedgingPoint ?? 0, 0) - margin - Math.Min(margin / 3, -model.Size.Shown.Low);
    }

    private StockGrid GridOn(StockLevels levels, CancellationToken cancellation)
    {
        if ((double)levels.Count * model.Discounted.Ages > Limits.States)
        {
            throw new ModelException(
                "lot", $"this policy needs more than the limit of {Phrase.Count(Limits.States)} levels times ages; set a larger lot");
        }

        if (!grids.TryGetValue(levels, out var grid) || grid.Cancellation != cancellation)
        {
            grid = new StockGrid(model, model.Discounted, levels, cancellation);
            grids[levels] = grid;
        }

        return grid;
    }

    /// <summary>Asks the policy only about the states that a path really meets.</summary>
    private readonly struct Decisions(Policy policy, RenewalModel model, int low) : IActions
    {
        public int At(int level, int age)
        {
            var decision = policy.Decide((low + level) * model.Lot, age);
            return decision.IsPm ? ActionTable.Pm
                : model.HedgingPoint is { } point ? model.HedgedProduction(point, low + level)
                : (int)Math.Clamp(Math.Round(decision.Target / model.Lot) - (low + level) + model.Demand, 0, model.Capacity);
        }
    }
}
