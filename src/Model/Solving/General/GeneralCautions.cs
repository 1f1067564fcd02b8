using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>Which of the <see cref="Cautions"/> hold for a solution of the general solver.</summary>
internal static class GeneralCautions
{
    /// <param name="solution">The solution.</param>
    /// <param name="pmChance">The chance that a new machine's first stop is a PM.</param>
    /// <param name="sequentialKeepsUp">Whether the sequential policy has a cost.</param>
    public static IEnumerable<string> About(GeneralSolution solution, double pmChance, bool sequentialKeepsUp)
    {
        var dynamics = solution.Space.Dynamics;
        var isImprecise = solution.Proven?.ErrorBound > Accuracy.Promised * solution.Cost && solution.Cost > 0;
        string?[] cautions =
        [
            solution.FallsBehind ? Cautions.FallsBehind : null,
            dynamics.Stock.IsClamp ? LowClamp(solution) : null,
            dynamics.Stock.IsClamp && HighClampBinds(solution) ? Cautions.StockClamped : null,
            MaxAgeBinds(solution) ? Cautions.LifeCutShort : null,
            dynamics.Wear.Levels is null && pmChance is > 1e-200 and < Accuracy.Promised && solution.LongRun.Pms < Accuracy.Promised
                ? Cautions.PmOutOfReach
                : null,
            Cautions.Unverified(solution.Doubt),
            solution.Proven is null ? Cautions.DependsOnLuck : isImprecise ? Cautions.Imprecise : null,
            sequentialKeepsUp ? null : Cautions.SequentialFallsBehind,
        ];
        return cautions.OfType<string>();
    }

    /// <summary>A lot that the clamp cuts off would have stayed in backlog for the climb from there, at best at full production.</summary>
    private static string? LowClamp(GeneralSolution solution)
    {
        var dynamics = solution.Dynamics;
        var surplus = (solution.LongRun.Working * dynamics.Calendar.Average(period => period.Capacity)) - dynamics.MeanDemand;
        var climb = (solution.Space.Stock.Start + dynamics.Size.Outage) / Math.Max(surplus, Accuracy.Promised);
        var charge = dynamics.Stock.Backlog * (dynamics.Discount == 1 ? climb : Math.Min(climb, solution.Horizon));
        return solution.Discounted.Lost * charge > Accuracy.Promised * solution.Discounted.Cost ? Cautions.BacklogClamped
            : solution.LongRun.Lost * climb > Accuracy.Promised * Math.Max(solution.LongRun.MeanBacklog, Accuracy.Promised)
                ? Cautions.LongRunClamped
            : null;
    }

    private static bool HighClampBinds(GeneralSolution solution) => solution.Space.Dynamics.HedgingPoint is { } point
        ? point > solution.Space.Stock.High
        : solution.Discounted.ByStock[solution.Space.Count - 1] > Accuracy.Promised && MakesMoreWithRoom(solution);

    /// <summary>Production that stops right at the top may or may not have gone further; only solving with more room tells.</summary>
    private static bool MakesMoreWithRoom(GeneralSolution solution)
    {
        var space = solution.Space;
        var room = Math.Min(space.Dynamics.Size.Outage + space.MostLots, space.Count);
        var roomier = new StateSpace(
            solution.Dynamics, space.Stock with { High = space.Stock.High + room }, space.Levels, 0, space.Kernel, solution.Cancellation);
        using var other = GeneralSolution.Optimal(roomier, solution, space.Stock.Low, null, solution.Cancellation);
        return Math.Abs(other.Cost - solution.Cost) > Accuracy.Promised * solution.Cost;
    }

    private static bool MaxAgeBinds(GeneralSolution solution)
    {
        if (solution.Space.Dynamics.Wear is not AgeWear { Levels: { } ages } wear)
        {
            return false;
        }

        var longRun = solution.LongRun;
        var steps = solution.Space.ByOutput ? Math.Min(solution.Space.MostLots, ages) : 1;
        var cutShort = Sums.Total(longRun.ByLevel.AsSpan(ages - steps)) * (1 - wear.Hazard(ages - 1));
        return cutShort > Accuracy.Promised * (longRun.Failures + longRun.Pms);
    }
}
