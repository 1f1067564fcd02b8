using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// The low end of an automatic stock range. Backlog that falls off it is charged by the lot, and the true cost of one more lot
/// is known to lie between two bounds, because a machine can copy the decisions of one with a lot more or less.
/// Solving with either bound as the charge brackets the untruncated answer.
/// </summary>
/// <param name="model">The machine.</param>
/// <param name="limit">The PM age of the policy in deep backlog; null for never.</param>
internal sealed class LowEdge(RenewalModel model, int? limit)
{
    // The depth is first guessed so that reaching it has a chance of about e to the minus this.
    private const double LogRarity = 23;

    public int? Limit { get; } = limit;

    /// <inheritdoc cref="MaintenanceOnly.Surplus"/>
    public double Surplus { get; } = MaintenanceOnly.Surplus(model, limit);

    public bool KeepsUp => Surplus > Accuracy.Residual * model.Demand;

    /// <summary>A stock that a machine which keeps up is all but never below.</summary>
    public int LowestVisited(StockLevels levels) =>
        model.LowEndFrom(Math.Min(model.HedgingPoint ?? 0, 0) - Margin(model.Undiscounted, levels.Count));

    /// <summary>
    /// A machine that falls behind is charged the upper bound, a backlog for ever. One that keeps up is charged the lower:
    /// a backlog for the least time that climbing out can take.
    /// </summary>
    public double Charge(StockLevels levels)
    {
        if (model.Clamp is not null)
        {
            return 0;
        }

        if (!KeepsUp)
        {
            return model.BacklogForever;
        }

        var point = model.HedgingPoint ?? 0;
        var afterClimb = Math.Pow(model.Discount, (Math.Min(point, 0) - levels.Low) / (model.Capacity - model.Demand));

        // On the way to a positive hedging point, being a lot behind can even save holding cost.
        return (model.BacklogForever * (1 - afterClimb)) - (point > 0 ? model.Holding * afterClimb / (1 - model.Discount) : 0);
    }

    /// <summary>About what one more lot of backlog really costs at this depth: it lasts as long as the climb does on average.</summary>
    public double TypicalCharge(int depth) => model.BacklogForever * (KeepsUp ? 1 - Math.Pow(model.Discount, depth / Surplus) : 1);

    /// <summary>
    /// Bounds what the edge does to the cost from start, and, relative to V, to the costs of a new machine, a PM and a failure
    /// at the <paramref name="reported"/> levels. Errors that rounding would hide count as none.
    /// </summary>
    /// <param name="solved">The policy.</param>
    /// <param name="reported">The levels that must be right.</param>
    /// <param name="tolerated">A rough bound will do if it is no more than this.</param>
    /// <param name="cancellation">Ends the work.</param>
    public (double AtStart, double Relative) Error(
        PolicyIteration solved, StockLevels reported, double tolerated, CancellationToken cancellation)
    {
        var levels = solved.Problem.Grid.Levels;
        var values = solved.WhenNew;
        var lowest = reported.Low - levels.Low;
        if (!KeepsUp)
        {
            // J less the deep-backlog line is never negative and falls with depth; the charge holds it constant below the edge.
            var error = Math.Abs(values[0] - MaintenanceOnly.DeepBacklogCost(model, Limit, levels.Low));
            return (error, Relative(_ => error));
        }

        // The solved policy costs V under the lower charge, and under the upper this much more for each lot that it loses.
        var difference = model.BacklogForever - solved.Problem.LossCharge;
        var bound = solved.BoundOnLoss();
        var atMost = difference * bound.From(lowest);
        if (Relative(_ => atMost) is var roughly && roughly <= tolerated)
        {
            return (difference * bound.From(levels.Start), roughly);
        }

        var (whenNew, atWorst) = Lost(solved, cancellation);
        return (difference * Math.Abs(whenNew[levels.Start]), Relative(level => difference * atWorst[level]));

        double Relative(Func<int, double> errorAt)
        {
            var relative = 0.0;
            var hidden = 4 * solved.RoundingError();
            for (var level = lowest; level < values.Length; level++)
            {
                relative = Math.Max(relative, (errorAt(level) - hidden) / Math.Max(values[level], Accuracy.TiniestCost));
            }

            return relative;
        }
    }

    /// <summary>
    /// A first guess at the levels needed below a stock so that the edge hardly matters there. By Lundberg's inequality, a walk
    /// strays m levels against its drift with a chance of at most exp(-t m) if a step X has E[exp(t X)] &lt;= 1.
    /// </summary>
    public int Margin(Weights weights, int most)
    {
        var margin = model.Size.Outage;
        while (margin < most && !(StepTransform(weights, (KeepsUp ? LogRarity : -LogRarity) / margin) <= 1))
        {
            margin += (margin / 4) + 1;
        }

        return Math.Min(margin + model.Size.Outage, most);
    }

    /// <summary>The discounted lots lost from each level: by a new machine, and by that, a PM or a failure, whichever is most.</summary>
    private static (StockRow WhenNew, StockRow AtWorst) Lost(PolicyIteration solved, CancellationToken cancellation)
    {
        var grid = solved.Problem.Grid;
        var lost = new StockRow(grid.Levels.Count);
        var afterPm = new StockRow(lost.Length);
        var afterCm = new StockRow(lost.Length);
        var chain = solved.NearChain(lost.Length - 1);
        for (var level = 0; level < lost.Length; level++)
        {
            lost[level] = chain.Paths[level].Stock.Lost;
        }

        chain.SumOverCycles(lost, approach: default, cancellation);
        grid.AfterPm.Expect(lost, afterPm);
        grid.AfterCm.Expect(lost, afterCm);
        var atWorst = new StockRow(lost.Length);
        for (var level = 0; level < lost.Length; level++)
        {
            atWorst[level] = Math.Max(lost[level], Math.Max(afterPm[level] + grid.Pm[level].Lost, afterCm[level] + grid.Cm[level].Lost));
        }

        return (lost, atWorst);
    }

    /// <summary>E[exp(t X)], where X is the stock lost over one cycle at full production.</summary>
    private double StepTransform(Weights weights, double t)
    {
        var end = Math.Min(Limit ?? weights.Ages, weights.Ages);
        return weights.ByFailure(t, end).Moved + weights.ByPm(t, end).Moved;
    }
}
