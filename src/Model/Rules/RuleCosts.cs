using PmProd.Model.Dynamics;
using PmProd.Model.Solving.General;

namespace PmProd.Model.Rules;

/// <summary>
/// What rules cost on one machine. A search compares them on the stocks that the optimal policy is seen to use, which is several
/// times quicker than on an open range. Every cost that is reported is exact.
/// </summary>
internal sealed class RuleCosts
{
    private readonly RuleMoves moves;
    private readonly MachineDynamics dynamics;
    private readonly Func<Policy, CancellationToken, double> screen;
    private readonly CancellationToken cancellation;
    private readonly bool screensExactly;
    private readonly Dictionary<RulePoint, double> screened = [];
    private readonly Dictionary<RulePoint, double> exact = [];

    public RuleCosts(MachineDynamics dynamics, RuleMoves moves, Habits? habits, ScenarioResult result, CancellationToken cancellation)
    {
        this.dynamics = dynamics;
        this.moves = moves;
        this.cancellation = cancellation;
        var narrow = habits is null || result.MeanBacklog is null ? dynamics : Narrowed(dynamics, habits.Seen, result.Availability!.Value);
        screensExactly = narrow.Stock == dynamics.Stock;
        screen = Solver.MethodFor(dynamics).Evaluator(narrow);

        // A row costs as much as some dozens of states, and several sweeps are needed where a level is stayed at or work leaves some age.
        var stocks = (narrow.Stock.Highest - narrow.Stock.Lowest) ?? narrow.Size.Levels;
        var ages = dynamics.Wear is ConditionWear ? 4.0 * dynamics.Wear.Levels!.Value : result.PmAge ?? new AgeRange(dynamics).Least;
        var returns = dynamics is { Pm.Restores: 1, Repair.Restores: 1 } ? 1 : 3;
        Work = (stocks + 50) * (ages + 1) * dynamics.Calendar.Count * returns;
    }

    /// <summary>Roughly the states that screening one rule takes.</summary>
    public double Work { get; }

    /// <summary>How many rules have been screened.</summary>
    public int Count => screened.Count;

    /// <summary>Infinite if the rule cannot keep up at a discount of 1, or leads past the limit on states.</summary>
    public double Screened(RulePoint rule) => Remembered(screened, rule, screen);

    /// <inheritdoc cref="Screened"/>
    public double Exact(RulePoint rule) =>
        screensExactly ? Screened(rule) : Remembered(exact, rule, Solver.MethodFor(dynamics).Evaluator(dynamics));

    /// <summary>The long-run cost per period; null if there is none.</summary>
    public double? PerPeriod(RulePoint rule)
    {
        var cost = dynamics.Discount == 1 ? Exact(rule)
            : Of(rule, (policy, token) => new GeneralSolver().Evaluator(dynamics with { Discount = 1 })(policy, token));
        return double.IsFinite(cost) ? cost : null;
    }

    private static MachineDynamics Narrowed(MachineDynamics dynamics, StockLevels seen, double availability)
    {
        var stock = dynamics.Stock;
        var step = dynamics.MostLots + 1;
        var low = Math.Min(seen.Low + (seen.Low / 2), -dynamics.Size.Outage) - step;
        var high = Math.Max(seen.High + (seen.High / 2), dynamics.HedgingPoint ?? 0) + (2 * step);
        stock = stock with { Highest = Math.Min(stock.Highest ?? high, high) };
        if (!(stock.Lowest >= low))
        {
            // A lot that falls off the range is charged about what it would cost until the backlog is made up.
            var surplus = (availability * dynamics.Calendar.Average(period => period.Capacity)) - dynamics.MeanDemand;
            var climb = Math.Min(-2.0 * low / Math.Max(surplus, dynamics.MeanDemand / 100), 1 / (1 - dynamics.Discount));
            stock = stock with { Lowest = low, LostSale = stock.Backlog * climb };
        }

        return dynamics with { Stock = stock };
    }

    private double Remembered(Dictionary<RulePoint, double> costs, RulePoint rule, Func<Policy, CancellationToken, double> evaluator)
    {
        if (!costs.TryGetValue(rule, out var cost))
        {
            cost = Of(rule, evaluator);
            costs[rule] = cost;
        }

        return cost;
    }

    private double Of(RulePoint rule, Func<Policy, CancellationToken, double> evaluator)
    {
        try
        {
            return evaluator(moves.ToRule(rule), cancellation);
        }
        catch (ModelException)
        {
            return double.PositiveInfinity;
        }
    }
}
