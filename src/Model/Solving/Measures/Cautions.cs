namespace PmProd.Model;

/// <summary>What a user should know about an answer. The texts hold no figures, so a study can count the scenarios that share one.</summary>
internal static class Cautions
{
    public const string FallsBehind =
        "This machine cannot keep up with demand in the long run, so its backlog grows without end. The discounted cost is still finite.";

    public const string BacklogClamped =
        "The inventory range is too narrow: its low end cuts off backlog and so changes the cost. Leave inventory out for the untruncated answer.";

    public const string SequentialClamped =
        "The low end of the inventory range cuts off backlog under the sequential policy, and so changes sequential_cost and the gaps. "
        + "Leave inventory out for the untruncated answer.";

    public const string LongRunClamped =
        "The low end of the inventory range cuts off backlog in the long run, and so changes the long-run figures. "
        + "Leave inventory out for the untruncated answer.";

    public const string StockClamped =
        "The inventory range is too narrow: its high end cuts off stock that is worth making. Leave inventory out for the untruncated answer.";

    public const string LifeCutShort =
        "max_age cuts the machine's life short and so changes the answer. Leave it out for the untruncated answer.";

    public const string PmOutOfReach =
        "PM first pays at an age that fewer than one machine in a million reaches. In practice this machine runs until it fails.";

    public const string LongLife =
        "This machine can outlive the ages examined. The long-run figures assume that it then goes on holding the same stock.";

    public const string Imprecise =
        "The cost is so small beside the costs of other states that it could not be proven to six digits; see error_bound.";

    /// <param name="solution">The solution.</param>
    /// <param name="lost">The discounted lots that fall off the low end of the range, from start.</param>
    /// <param name="cancellation">Ends the checks.</param>
    public static IEnumerable<string> About(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var (plant, shape) = (solution.Plant, solution.Shape);
        string?[] cautions =
        [
            solution.LongRun.FallsBehind ? FallsBehind : null,
            plant.Clamp is null ? Unverified(solution) : LowClamp(solution, lost, cancellation),
            plant.Clamp is not null && HighClampBinds(solution, cancellation) ? StockClamped : null,
            MaxAgeBinds(plant, shape) ? LifeCutShort : null,
            plant.Life.Trusted < plant.Life.Hazards.Length && shape.PmAge is { } age && IsOutOfReach(plant, age) ? PmOutOfReach : null,
            plant.Size.Ages.HasTail && shape.FinalStock > (plant.HedgingPoint ?? 0) && plant.Life.HazardFalls ? LongLife : null,
            solution.Doubt is Doubt.None && solution.ErrorBound > Accuracy.Promised * solution.Joint.Cost ? Imprecise : null,
        ];
        return cautions.OfType<string>();
    }

    private static string? Unverified(GridSolution solution) => solution.Doubt switch
    {
        Doubt.HighEdge => "The stock worth making may lie past the widest range that the limit on states allows, so the true cost may be lower "
            + "than error_bound says. A larger lot makes room.",
        Doubt.LowEdge => "The backlog can go deeper than the widest range that the limit on states allows. error_bound says how far the cost "
            + "may be off. A larger lot makes room.",
        Doubt.LongRun => "In the long run the backlog can go deeper than the range examined, so the long-run figures have fewer than six "
            + "right digits and mean_backlog is too low.",
        Doubt.WorstGap => "sequential_gap_max is the worst over the stock range examined; a worse one may lie in deeper backlog.",
        _ => null,
    };

    private static string? LowClamp(GridSolution solution, double lost, CancellationToken cancellation)
    {
        var depth = solution.Levels.Start + solution.Plant.Size.Outage;
        if (lost * solution.Edge.TypicalCharge(depth) > Accuracy.Promised * solution.Joint.Cost)
        {
            return BacklogClamped;
        }

        var lostSequentially = solution.Sequential.Chain.FromStart(cancellation).Stock.Lost;
        return lostSequentially * solution.SequentialEdge.TypicalCharge(depth) > Accuracy.Promised * solution.Sequential.Cost ? SequentialClamped
            : solution.LongRun.FallsBehind || solution.LongRun.EdgeError > Accuracy.Promised ? LongRunClamped
            : null;
    }

    /// <summary>Production that stops right at the top may or may not have gone further; only solving with more room tells.</summary>
    private static bool HighClampBinds(GridSolution solution, CancellationToken cancellation)
    {
        var (plant, levels) = (solution.Plant, solution.Levels);
        if (plant.HedgingPoint is { } point)
        {
            return point > levels.High;
        }

        if (solution.Shape.HighestMade < levels.High)
        {
            return false;
        }

        var roomier = levels with { High = levels.High + Math.Min(plant.Size.Outage + plant.Demand, levels.Count) };
        using var other = new GridSolution(plant, roomier, roomier, solution.Edge, null, cancellation);
        return other.Shape.HighestMade > levels.High || other.Shape.HighestProducing != solution.Shape.HighestProducing;
    }

    private static bool IsOutOfReach(Plant plant, int age) => plant.Undiscounted.CycleWithPmAt(age).Pms < Accuracy.Promised;

    private static bool MaxAgeBinds(Plant plant, PolicyShape shape)
    {
        var last = plant.Life.Hazards.Length - 1;
        return plant.Life.Trusted > last && (shape.PmAge ?? last) == last && plant.Undiscounted.Ages > last
            && plant.Undiscounted.Alive[last] * (1 - plant.Life.LastHazard) > Accuracy.Promised;
    }
}
