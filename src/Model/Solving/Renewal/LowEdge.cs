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
    public (double AtStart, double Relative) Error(PolicyIteration solved, StockLevels reported, CancellationToken cancellation)
    {
        var grid = solved.Problem.Grid;
        var values = solved.WhenNew;
        var errors = new StockRow(values.Length);
        double atStart;
        if (KeepsUp)
        {
            atStart = ChargeDifference(solved, errors, cancellation);
        }
        else
        {
            // J less the deep-backlog line is never negative and falls with depth; the charge holds it constant below the edge.
            atStart = Math.Abs(values[0] - MaintenanceOnly.DeepBacklogCost(model, Limit, grid.Levels.Low));
            errors.Span.Fill(atStart);
        }

        var relative = 0.0;
        var hidden = 4 * solved.RoundingError();
        for (var level = reported.Low - grid.Levels.Low; level < values.Length; level++)
        {
            relative = Math.Max(relative, (errors[level] - hidden) / Math.Max(values[level], Accuracy.TiniestCost));
        }

        return (atStart, relative);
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

    /// <summary>The solved policy costs V under the lower charge, and V plus this under the upper.</summary>
    private double ChargeDifference(PolicyIteration solved, StockRow errors, CancellationToken cancellation)
    {
        var grid = solved.Problem.Grid;
        var lost = new StockRow(errors.Length);
        var afterPm = new StockRow(errors.Length);
        var afterCm = new StockRow(errors.Length);
        var chain = solved.NearChain();
        for (var level = 0; level < lost.Length; level++)
        {
            lost[level] = chain.Paths[level].Stock.Lost;
        }

        chain.SumOverCycles(lost, cancellation);
        grid.AfterPm.Expect(lost, afterPm);
        grid.AfterCm.Expect(lost, afterCm);
        var difference = model.BacklogForever - solved.Problem.LossCharge;
        for (var level = 0; level < lost.Length; level++)
        {
            errors[level] = difference * Math.Max(
                lost[level], Math.Max(afterPm[level] + grid.Pm[level].Lost, afterCm[level] + grid.Cm[level].Lost));
        }

        return difference * Math.Abs(lost[grid.Levels.Start]);
    }

    /// <summary>E[exp(t X)], where X is the stock lost over one cycle at full production.</summary>
    private double StepTransform(Weights weights, double t)
    {
        var working = Math.Exp(-t * (model.Capacity - model.Demand));
        var down = Math.Exp(t * model.Demand);
        var end = Math.Min(Limit ?? weights.Ages, weights.Ages);
        var byPm = end < weights.Ages ? weights.Alive[end] * Math.Pow(working, end) * Polynomial(weights.Pm.Ends, down) : 0;
        return byPm + (working * Polynomial(weights.Fails.AsSpan(0, end), working) * Polynomial(weights.Cm.Ends, down));
    }

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        var sum = 0.0;
        for (var power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
