namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// Bounds the discounted lots that a policy loses off the low end, without its chain. Below some level z it runs flat out, and does
/// no PM before some age, so a cycle from level s ends with E[exp(-t level)] at most q exp(-t s) + G exp(-t z). Where q &lt; 1,
/// summing over the cycles gives a bound of the form A exp(-t s) + B, as in Lundberg's inequality.
/// </summary>
internal sealed class LossBound
{
    private const int Halvings = 10;

    // No rate is of use past that which makes the whole range this rare, as a power of e.
    private const double Rarest = 200;

    private readonly double rate;
    private readonly double atBottom;
    private readonly double anywhere;

    /// <param name="problem">What the policy solves.</param>
    /// <param name="flatOut">The level below which it runs flat out.</param>
    /// <param name="firstPm">The least age at which it does PM on those levels.</param>
    public LossBound(Problem problem, int flatOut, int firstPm)
    {
        var grid = problem.Grid;
        var model = grid.Model;
        var weights = grid.Weights;
        rate = HighestRate(weights, firstPm, Rarest / Math.Max(flatOut, 1));

        var byFailure = weights.ByFailure(rate, weights.Ages);
        var byPm = weights.ByPm(rate, firstPm);
        var repairLoses = LossAtBottom(grid.Cm);
        var pmLoses = LossAtBottom(grid.Pm);
        var whenNew = ((byFailure.Starts * repairLoses) + (byPm.Starts * pmLoses)) / Math.Max(1 - byFailure.Moved - byPm.Moved, 0);
        var atStop = Math.Max(repairLoses + (whenNew * byFailure.Falls), pmLoses + (whenNew * byPm.Falls));
        atBottom = Math.Max(whenNew, atStop);

        var leak = problem.IsJoint ? 1 - model.Contraction : (1 - model.Discount) * weights.CycleWithPmAt(problem.Limit).Periods;
        anywhere = flatOut > model.Demand ? atStop * Math.Exp(-rate * (flatOut - model.Demand)) / leak : double.NaN;
    }

    /// <summary>For a new machine, a PM or a repair at this level or above. Infinite or not a number if there is no bound.</summary>
    public double From(int level) => (atBottom * Math.Exp(-rate * level)) + anywhere;

    /// <summary>A t a little below that at which q is 1.</summary>
    private static double HighestRate(Weights weights, int firstPm, double tooHigh)
    {
        var safe = 0.0;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (safe + tooHigh) / 2;
            var isSafe = weights.ByFailure(middle, weights.Ages).Moved + weights.ByPm(middle, firstPm).Moved < 1;
            (safe, tooHigh) = isSafe ? (middle, tooHigh) : (safe, middle);
        }

        return 0.97 * safe;
    }

    /// <summary>The least c for which a stop from any level s loses at most c exp(-t s).</summary>
    private double LossAtBottom(Tally[] stop)
    {
        var most = 0.0;
        for (var level = 0; level < stop.Length && stop[level].Lost > 0; level++)
        {
            most = Math.Max(most, stop[level].Lost * Math.Exp(rate * level));
        }

        return most;
    }
}
