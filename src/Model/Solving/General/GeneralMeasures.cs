using PmProd.Model.Solving.Renewal;

namespace PmProd.Model.Solving.General;

/// <summary>Turns a solution of the general solver into the result fields, in the user's units.</summary>
internal static class GeneralMeasures
{
    public static ScenarioResult Of(GeneralSolution solution)
    {
        var dynamics = solution.Dynamics;
        var shape = solution.Shape;
        var cost = solution.Cost;
        var split = cost / Math.Max(solution.Discounted.Cost, Accuracy.TiniestCost);
        using var separately = SideWork.Start(dynamics, stop => SequentialPolicy.Solve(solution, stop), solution.Cancellation);
        var space = solution.Space;
        var firstStop = Flows.UntilFirstStop(solution.Actions, space.Undiscounted, 0, space.Stock.Start, solution.Cancellation);
        var pmChance = firstStop.Pms * firstStop.Periods;
        var reachesPm = pmChance > 1e-200;
        var (limit, sequential) = separately.Result;
        var gap = Comparisons.Gap(sequential, cost);
        var result = new ScenarioResult
        {
            Cost = cost,
            InventoryCost = split * Math.Max(solution.Discounted.InventoryCost, 0),
            MaintenanceCost = split * Math.Max(solution.Discounted.MaintenanceCost, 0),
            ControlLimits = shape.Curve(solution.Shown, dynamics.Lot),
            CalendarLimits = dynamics.HasCalendar
                ? [.. Enumerable.Range(0, space.Slots).Select(slot => shape.Limits(solution.Shown, slot))]
                : null,
            IsControlLimit = shape.IsControlLimit,
            PmAge = reachesPm ? Nearest(firstStop.PmLevel) : null,
            PmInventory = reachesPm ? dynamics.ToUnits(Nearest(firstStop.PmStock)) : null,
            SStar = shape.HighestProducing is { } highest ? dynamics.ToUnits(highest) : null,
            SStarBound = double.NaN,
            SequentialLimit = limit,
            SequentialCost = gap == 0 ? cost : double.IsFinite(sequential) ? sequential : double.NaN,
            SequentialGap = double.IsFinite(gap) ? gap : double.NaN,
            SequentialGapMax = double.NaN,
            Warnings = [.. GeneralCautions.About(solution, pmChance, double.IsFinite(sequential))],
        };
        return WithPapersFields(WithBound(WithLongRun(result, solution), solution), solution);
    }

    // A mean that is a half but for rounding goes to the even neighbour on every processor.
    private static int Nearest(double mean) => (int)Math.Round(Math.Round(mean, 9));

    private static ScenarioResult WithLongRun(ScenarioResult result, GeneralSolution solution)
    {
        var dynamics = solution.Space.Dynamics;

        // A machine that falls behind ends up in deep backlog for good.
        var behind = solution.FallsBehind;
        var longRun = behind ? solution.Backlog!.LongRun : solution.LongRun;
        return result with
        {
            Availability = Math.Clamp(longRun.Working, 0, 1),
            FailureRate = Math.Max(longRun.Failures, 0),
            PmRate = Math.Max(longRun.Pms, 0),
            ServiceLevel = behind ? 0 : Math.Min(longRun.ServiceLevel, 1),
            FillRate = behind ? 0 : Math.Clamp(1 - (longRun.Unmet / dynamics.MeanDemand), 0, 1),
            LostRate = dynamics.Stock.LostSale is null ? 0 : Math.Max(longRun.Lost, 0) * dynamics.Lot,
            MeanStock = behind ? 0 : longRun.MeanStock * dynamics.Lot,
            MeanBacklog = behind ? null : longRun.MeanBacklog * dynamics.Lot,
            CostPerPeriod = solution.CostPerPeriod,
        };
    }

    private static ScenarioResult WithBound(ScenarioResult result, GeneralSolution solution)
    {
        var dynamics = solution.Space.Dynamics;
        var iteration = solution.Iteration;
        var bound = solution.Proven is { } proven
            ? proven.ErrorBound + Math.Abs(proven.Cost - result.Cost)
            : (Math.Abs(iteration.Gain - solution.Discounted.Cost) + (iteration.ErrorBound * (1 - dynamics.Discount))) * solution.Horizon;

        // The charge for backlog below an automatic range is an estimate, so all of it counts as error.
        var isCharged = solution is { Backlog.KeepsUp: true } or { Backlog: not null, Doubt: Doubt.LowEdge };
        var charged = isCharged ? Math.Abs(solution.Discounted.Lost) * solution.Space.LossCharge * solution.Horizon : 0;
        var isClosed = dynamics is { Stock: { Lowest: not null, Highest: not null }, Wear.Levels: not null };
        return result with
        {
            ErrorBound = bound + (solution.Doubt is Doubt.LowEdge ? charged : Math.Min(charged, Accuracy.EdgeOnFigures * result.Cost)),
            ErrorBoundProven = isClosed && solution.Proven is not null,
        };
    }

    /// <summary>The fields that only the paper's machine has, for one whose discount is too near 1 for the renewal solver.</summary>
    private static ScenarioResult WithPapersFields(ScenarioResult result, GeneralSolution solution)
    {
        var dynamics = solution.Dynamics;
        if (dynamics.Discount == 1 || !RenewalSolver.IsThePapers(dynamics))
        {
            return result;
        }

        using var sequential = SequentialPolicy.Like(solution, result.SequentialLimit);
        var optimal = solution.Values(solution.Shown, solution.Space.Levels).SelectMany(row => row);
        var separate = sequential.Values(solution.Shown, solution.Space.Levels).SelectMany(row => row);
        var free = dynamics with { HedgingPoint = 0 };
        return result with
        {
            SStarBound = RenewalMeasures.StockBound(dynamics),
            BacklogLimit = new DeepBacklog(free, null, solution.Space.Kernel, solution.Cancellation).Limit,
            SequentialGapMax = Math.Max(result.SequentialGap, separate.Zip(optimal, Comparisons.Gap).Max()),
        };
    }
}
