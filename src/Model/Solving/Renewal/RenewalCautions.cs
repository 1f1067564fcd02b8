namespace PmProd.Model;

/// <summary>Which of the <see cref="Cautions"/> hold for a solution of the renewal solver.</summary>
internal static class RenewalCautions
{
    /// <param name="solution">The solution.</param>
    /// <param name="lost">The discounted lots that fall off the low end of the range, from start.</param>
    /// <param name="cancellation">Ends the checks.</param>
    public static IEnumerable<string> About(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var plant = solution.Plant;
        var path = solution.Path;
        string?[] cautions =
        [
            solution.LongRun.FallsBehind ? Cautions.FallsBehind : null,
            plant.Clamp is null ? Cautions.Unverified(solution.Doubt) : LowClamp(solution, lost, cancellation),
            plant.Clamp is not null && HighClampBinds(solution, cancellation) ? Cautions.StockClamped : null,
            MaxAgeBinds(plant, path) ? Cautions.LifeCutShort : null,
            plant.Life.Trusted < plant.Life.Hazards.Length && path.PmAge is { } age && IsOutOfReach(plant, age) ? Cautions.PmOutOfReach : null,
            plant.Ages.HasTail && path.FinalStock > (plant.HedgingPoint ?? 0) && plant.Life.HazardFalls ? Cautions.LongLife : null,
            solution.Doubt is Doubt.None && solution.ErrorBound > Accuracy.Promised * solution.Joint.Cost ? Cautions.Imprecise : null,
        ];
        return cautions.OfType<string>();
    }

    private static string? LowClamp(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var depth = solution.Levels.Start + solution.Plant.Size.Outage;
        if (lost * solution.Edge.TypicalCharge(depth) > Accuracy.Promised * solution.Joint.Cost)
        {
            return Cautions.BacklogClamped;
        }

        var lostSequentially = solution.Sequential.Chain.FromStart(cancellation).Stock.Lost;
        return lostSequentially * solution.SequentialEdge.TypicalCharge(depth) > Accuracy.Promised * solution.Sequential.Cost ? Cautions.SequentialClamped
            : solution.LongRun.FallsBehind || solution.LongRun.EdgeError > Accuracy.Promised ? Cautions.LongRunClamped
            : null;
    }

    /// <summary>Production that stops right at the top may or may not have gone further; only solving with more room tells.</summary>
    private static bool HighClampBinds(GridSolution solution, CancellationToken cancellation)
    {
        var plant = solution.Plant;
        var levels = solution.Levels;
        if (plant.HedgingPoint is { } point)
        {
            return point > levels.High;
        }

        if (solution.HighestMade < levels.High)
        {
            return false;
        }

        var roomier = levels with { High = levels.High + Math.Min(plant.Size.Outage + plant.Demand, levels.Count) };
        using var other = new GridSolution(plant, roomier, roomier, solution.Edge, null, cancellation);
        return other.HighestMade > levels.High || other.Shape.HighestProducing != solution.Shape.HighestProducing;
    }

    private static bool IsOutOfReach(Plant plant, int age) => plant.Undiscounted.CycleWithPmAt(age).Pms < Accuracy.Promised;

    private static bool MaxAgeBinds(Plant plant, NoFailurePath path)
    {
        var last = plant.Life.Hazards.Length - 1;
        return plant.Life.Trusted > last && (path.PmAge ?? last) == last && plant.Undiscounted.Ages > last
            && plant.Undiscounted.Alive[last] * (1 - plant.Life.LastHazard) > Accuracy.Promised;
    }
}
