namespace PmProd.Model;

/// <summary>Turns a solution into the result fields, in the user's units.</summary>
internal static class ResultMeasures
{
    public static ScenarioResult Of(GridSolution solution, CancellationToken cancellation)
    {
        var (plant, joint, shape, longRun) = (solution.Plant, solution.Joint, solution.Shape, solution.LongRun);

        // Tied actions cost the same in all but may split it differently, so the split follows the final actions.
        joint.TraceActions(solution.Levels.Start);
        var (counts, stock) = joint.Chain.FromStart(cancellation);
        var inventory = joint.Problem.Grid.InventoryCost(stock, joint.Problem.LossCharge);
        var scale = joint.Cost / Math.Max(inventory + counts.MaintenanceCost, Accuracy.TiniestCost);
        var gap = Gap(solution.Sequential.Cost, joint.Cost);
        return new ScenarioResult
        {
            Cost = joint.Cost,
            InventoryCost = scale * inventory,
            MaintenanceCost = scale * counts.MaintenanceCost,
            ControlLimits = Curve(solution),
            IsControlLimit = shape.IsControlLimit,
            PmAge = shape.PmAge,
            PmInventory = shape.PmAge is null ? null : plant.ToUnits(shape.FinalStock),
            SStar = shape.HighestProducing is { } highest ? plant.ToUnits(highest) : null,
            SStarBound = plant.ToUnits(PeriodsOfStockBound(plant) * plant.Demand),
            SequentialLimit = solution.SequentialEdge.Limit,
            BacklogLimit = solution.Edge.Limit,
            SequentialCost = gap == 0 ? joint.Cost : solution.Sequential.Cost,
            SequentialGap = gap,
            SequentialGapMax = Math.Max(gap, Gap(1 + solution.WorstGap, 1)),
            Availability = longRun.Counts.Working / longRun.Counts.Periods,
            FailureRate = longRun.Counts.Failures / longRun.Counts.Periods,
            PmRate = longRun.Counts.Pms / longRun.Counts.Periods,
            ServiceLevel = Math.Min(longRun.ServiceLevel, 1),
            MeanStock = longRun.MeanStock * plant.Lot,
            MeanBacklog = longRun.MeanBacklog * plant.Lot,
            ErrorBound = solution.ErrorBound,
            Warnings = [.. Cautions.About(solution, stock.Lost, cancellation)],
        };
    }

    /// <summary>How much more a policy costs than the optimum, as a share. A tie is exactly 0, never rounding noise of either sign.</summary>
    public static double Gap(double cost, double optimum) =>
        (cost / Math.Max(optimum, Accuracy.TiniestCost)) - 1 is > Accuracy.Tie and var gap ? gap : 0;

    /// <summary>k* of equation (30).</summary>
    private static double PeriodsOfStockBound(Plant plant) =>
        Math.Ceiling(Math.Log(plant.Holding / (plant.Holding + (plant.BacklogForever * plant.Demand))) / Math.Log(plant.Discount));

    private static ControlLimits Curve(GridSolution solution)
    {
        var shown = solution.Reported with { Low = solution.Plant.Size.Shown.Low };
        var (stocks, ages) = (new double[shown.Count], new int?[shown.Count]);
        for (var i = 0; i < shown.Count; i++)
        {
            (stocks[i], ages[i]) = (solution.Plant.ToUnits(shown.Low + i), solution.Shape.ControlLimit(shown.Low + i));
        }

        return new ControlLimits(stocks, ages);
    }
}
