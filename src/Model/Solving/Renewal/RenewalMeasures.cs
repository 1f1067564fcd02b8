using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.Renewal;

/// <summary>Turns a solution into the result fields, in the user's units.</summary>
internal static class RenewalMeasures
{
    public static ScenarioResult Of(GridSolution solution, CancellationToken cancellation)
    {
        var model = solution.Model;
        var joint = solution.Joint;
        var shape = solution.Shape;
        var longRun = solution.LongRun;

        var (counts, stock) = FromStart(solution, cancellation);
        var inventory = joint.Problem.Grid.InventoryCost(stock, joint.Problem.LossCharge);
        var scale = joint.Cost / Math.Max(inventory + counts.MaintenanceCost, Accuracy.TiniestCost);
        var gap = Comparisons.Gap(solution.Sequential.Cost, joint.Cost);
        return new ScenarioResult
        {
            Cost = joint.Cost,
            InventoryCost = scale * inventory,
            MaintenanceCost = scale * counts.MaintenanceCost,
            ControlLimits = shape.Curve(solution.Shown, model.Lot),
            IsControlLimit = shape.IsControlLimit,
            PmAge = solution.Path.PmAge,
            PmInventory = solution.Path.PmAge is null ? null : model.Dynamics.ToUnits(solution.Path.FinalStock),
            SStar = shape.HighestProducing is { } highest ? model.Dynamics.ToUnits(highest) : null,
            SStarBound = StockBound(model.Dynamics),
            SequentialLimit = solution.SequentialEdge.Limit,
            BacklogLimit = solution.Edge.Limit,
            SequentialCost = gap == 0 ? joint.Cost : solution.Sequential.Cost,
            SequentialGap = gap,
            SequentialGapMax = Math.Max(gap, Comparisons.Gap(1 + solution.Gaps.Worst, 1)),
            Availability = longRun.Counts.Working / longRun.Counts.Periods,
            FailureRate = longRun.Counts.Failures / longRun.Counts.Periods,
            PmRate = longRun.Counts.Pms / longRun.Counts.Periods,
            ServiceLevel = Math.Min(longRun.ServiceLevel, 1),
            MeanStock = longRun.MeanStock * model.Lot,
            MeanBacklog = longRun.MeanBacklog * model.Lot,
            CostPerPeriod = longRun.CostPerPeriod,
            FillRate = longRun.FillRate,
            LostRate = 0,
            ErrorBound = solution.ErrorBound,
            ErrorBoundProven = model.Clamp is not null || (model.HedgingPoint is not null && solution.Doubt is Doubt.None),
            Warnings = [.. RenewalCautions.About(solution, stock.Lost, cancellation)],
        };
    }

    /// <summary>The paper's bound on s*, k* d of equation (30), for the paper's machine.</summary>
    public static double StockBound(MachineDynamics dynamics)
    {
        var demand = dynamics.Usual.Demand.Least;
        var backlogForever = dynamics.Stock.Backlog / (1 - dynamics.Discount);
        var share = dynamics.Stock.Holding / (dynamics.Stock.Holding + (backlogForever * demand));
        return dynamics.ToUnits(Math.Ceiling(Math.Log(share) / Math.Log(dynamics.Discount)) * demand);
    }

    /// <summary>Tied actions cost the same in all but may split it differently, so the split follows the final actions.</summary>
    private static (Cycle Counts, Tally Stock) FromStart(GridSolution solution, CancellationToken cancellation)
    {
        if (solution.Visited != solution.Levels)
        {
            using var chain = solution.ChainOn(solution.Visited, solution.Model.Discounted);
            var near = chain.FromStart(cancellation);
            var (inventory, maintenance) = (chain.Grid.InventoryCost(near.Stock, 0), near.Counts.MaintenanceCost);
            if (Math.Abs(inventory + maintenance - solution.Cost) <= Accuracy.EdgeOnFigures / 10 * Math.Min(inventory, maintenance))
            {
                return near;
            }
        }

        return solution.Joint.ChainTo(solution.Levels.Start).FromStart(cancellation);
    }
}
