namespace PmProd.Model.Solving.Renewal;

/// <summary>Which of the <see cref="Cautions"/> hold for a solution of the renewal solver.</summary>
internal static class RenewalCautions
{
    /// <param name="solution">The solution.</param>
    /// <param name="lost">The discounted lots that fall off the low end of the range, from start.</param>
    /// <param name="cancellation">Ends the checks.</param>
    public static IEnumerable<string> About(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var model = solution.Model;
        var path = solution.Path;
        string?[] cautions =
        [
            solution.LongRun.FallsBehind ? Cautions.FallsBehind : null,
            model.Clamp is null ? Cautions.Unverified(solution.Doubt) : LowClamp(solution, lost, cancellation),
            solution.Gaps.IsInDoubt ? Cautions.WorstGapDeeper : null,
            model.Clamp is not null && HighClampBinds(solution, cancellation) ? Cautions.StockClamped : null,
            MaxAgeBinds(model, path) ? Cautions.LifeCutShort : null,
            model.Life.Trusted < model.Life.Hazards.Length && path.PmAge is { } age && IsOutOfReach(model, age)
                ? Cautions.PmOutOfReach
                : null,
            model.Ages.HasTail && path.FinalStock > (model.HedgingPoint ?? 0) && model.Life.HazardFalls ? Cautions.LongLife : null,
            solution.Doubt is Doubt.None && solution.ErrorBound > Accuracy.Promised * solution.Joint.Cost ? Cautions.Imprecise : null,
        ];
        return cautions.OfType<string>();
    }

    private static string? LowClamp(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var depth = solution.Levels.Start + solution.Model.Size.Outage;
        if (lost * solution.Edge.TypicalCharge(depth) > Accuracy.Promised * solution.Joint.Cost)
        {
            return Cautions.BacklogClamped;
        }

        var (sequential, start) = (solution.Sequential, solution.Levels.Start);
        var tolerated = Accuracy.Promised * sequential.Cost / solution.SequentialEdge.TypicalCharge(depth);
        var isRare = sequential.BoundOnLoss().From(start) <= tolerated;
        return !isRare && sequential.NearChain(start).FromStart(cancellation).Stock.Lost > tolerated ? Cautions.SequentialClamped
            : solution.LongRun.FallsBehind || solution.LongRun.EdgeError > Accuracy.Promised ? Cautions.LongRunClamped
            : null;
    }

    /// <summary>Production that stops right at the top may or may not have gone further; only solving with more room tells.</summary>
    private static bool HighClampBinds(GridSolution solution, CancellationToken cancellation)
    {
        var model = solution.Model;
        var levels = solution.Levels;
        if (model.HedgingPoint is { } point)
        {
            return point > levels.High;
        }

        if (solution.HighestMade < levels.High)
        {
            return false;
        }

        var roomier = levels with { High = levels.High + Math.Min(model.Size.Outage + model.Demand, levels.Count) };
        using var other = new GridSolution(model, roomier, roomier, solution.Edge, null, solution, cancellation);
        return other.HighestMade > levels.High || other.Shape.HighestProducing != solution.Shape.HighestProducing;
    }

    private static bool IsOutOfReach(RenewalModel model, int age) => model.Undiscounted.CycleWithPmAt(age).Pms < Accuracy.Promised;

    private static bool MaxAgeBinds(RenewalModel model, NoFailurePath path)
    {
        var last = model.Life.Hazards.Length - 1;
        return model.Life.Trusted > last && (path.PmAge ?? last) == last && model.Undiscounted.Ages > last
            && model.Undiscounted.Alive[last] * (1 - model.Life.LastHazard) > Accuracy.Promised;
    }
}
