using PmProd.Model.Dynamics;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Fleets.Pricing;

/// <summary>The share of a crew without which a machine's backlog grows for ever, whatever is done.</summary>
internal static class CrewNeed
{
    private const int Rounds = 4;

    // Beside this many times the cost of a stop, the machine's own costs do not count.
    private const double Overriding = 1e4;

    /// <summary>
    /// Its demand times the least crew time for each lot made. That ratio is found by Dinkelbach's method: value a lot at the ratio
    /// so far, and solve the machine, without its stock, for the best trade of lots against crew time.
    /// </summary>
    public static double Of(MachineDynamics dynamics, CancellationToken cancellation)
    {
        if (dynamics.Stock.Lowest is not null)
        {
            return 0;
        }

        var price = Overriding * (1 + dynamics.FailureCost + dynamics.Calendar.Max(period => period.PmCost));
        var priced = new CrewTerms(price).Applied(dynamics);
        var ratio = 1.0;
        for (var round = 0; round < Rounds && ratio > 0; round++)
        {
            var stockless = priced.WithoutStock(price * ratio, flatOut: true);
            using var solved = new RangeFinder(stockless, Wanted.LongRun, Kernel.Widest, cancellation).Optimize();
            ratio = solved.LongRun.Made > 0 ? solved.LongRun.Stopped / solved.LongRun.Made : ratio * 16;
        }

        return ratio * dynamics.MeanDemand;
    }
}
