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
        var tooHigh = Rarest / Math.Max(flatOut, 1);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (rate + tooHigh) / 2;
            (rate, tooHigh) = Steps(middle) is var (failure, pm) && failure.Moved + pm.Moved < 1 ? (middle, tooHigh) : (rate, middle);
        }

        // Right at the highest rate, q is 1.
        rate *= 0.97;
        var (byFailure, byPm) = Steps(rate);
        var (repairLoses, pmLoses) = (Scaled(grid.Cm), Scaled(grid.Pm));
        var left = Math.Max(1 - byFailure.Moved - byPm.Moved, 0);
        var whenNew = ((byFailure.Starts * repairLoses) + (byPm.Starts * pmLoses)) / left;
        var atStop = Math.Max(repairLoses + (whenNew * byFailure.Falls), pmLoses + (whenNew * byPm.Falls));
        atBottom = Math.Max(whenNew, atStop);
        var leak = problem.IsJoint ? 1 - model.Contraction : (1 - model.Discount) * weights.CycleWithPmAt(problem.Limit).Periods;
        anywhere = flatOut > model.Demand ? atStop * Math.Exp(-rate * (flatOut - model.Demand)) / leak : double.NaN;

        (Ending Failure, Ending Pm) Steps(double t) => (weights.ByFailure(t, weights.Ages), weights.ByPm(t, firstPm));

        // The least c for which a stop from any level s loses at most c exp(-t s).
        double Scaled(Tally[] stop)
        {
            var most = 0.0;
            for (var level = 0; level < stop.Length && stop[level].Lost > 0; level++)
            {
                most = Math.Max(most, stop[level].Lost * Math.Exp(rate * level));
            }

            return most;
        }
    }

    /// <summary>For a new machine, a PM or a repair at this level or above. Infinite or not a number if there is no bound.</summary>
    public double From(int level) => (atBottom * Math.Exp(-rate * level)) + anywhere;
}
