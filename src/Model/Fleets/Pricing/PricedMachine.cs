using PmProd.Model.Dynamics;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Fleets.Pricing;

/// <summary>One machine of a fleet taken alone, with the others summed up in what they make it pay and wait for a crew.</summary>
/// <param name="Machine">Canonical, at a discount of 1.</param>
/// <param name="Terms">How it gets its crew.</param>
/// <param name="WithValues">Whether its relative values are wanted, or only its cost.</param>
internal sealed record PricedMachine(Machine Machine, CrewTerms Terms, bool WithValues)
{
    /// <exception cref="ModelException">The machine cannot keep up with its demand, or is past a limit.</exception>
    public PricedOptimum Solve(CancellationToken cancellation)
    {
        var dynamics = Terms.Applied(DynamicsReader.Read(Machine));
        var shown = dynamics.Size.Shown;
        var ranges = new RangeFinder(dynamics, Wanted.Cost, Kernel.Widest, cancellation)
        {
            Shown = new StockLevels(
                dynamics.Stock.Lowest ?? (shown.Low * Terms.Reach), dynamics.Stock.Highest ?? (shown.High * Terms.Reach)),
        };
        using var solution = ranges.HasNoCost ? throw ranges.Backlog!.Refusal() : ranges.Optimize();
        var space = solution.Space;
        var iteration = solution.Iteration;
        var values = new float[WithValues ? space.Stages * space.Slots * space.Count : 0];
        for (var entry = 0; entry < values.Length; entry++)
        {
            values[entry] = (float)iteration.Sweep.Values[entry / space.Count][entry % space.Count];
        }

        var floor = LeastGain(solution, cancellation);
        return new PricedOptimum(solution.Cost, floor, solution.LongRun.Stopped, space.Stock, space.Levels, space.LossCharge, values);
    }

    /// <summary>For any H, no policy costs less than the least of T H - H over all states (Odoni).</summary>
    private static double LeastGain(GeneralSolution solution, CancellationToken cancellation)
    {
        if (solution.Proven is { } proven)
        {
            return Math.Max(proven.Cost - proven.ErrorBound, 0);
        }

        // Values that did not settle were found at a discount just below 1, whose costs bound the long run from below in the same way.
        cancellation.ThrowIfCancellationRequested();
        var iteration = solution.Iteration;
        var leak = 1 - solution.Space.Dynamics.Discount;
        var least = 0.0;
        for (var row = 0; row < solution.Space.Stages * solution.Space.Slots; row++)
        {
            foreach (var value in iteration.Sweep.Values[row][..solution.Space.Count])
            {
                least = Math.Min(least, value);
            }
        }

        return Math.Max(iteration.Gain + (leak * (least - iteration.ErrorBound)), 0);
    }
}

/// <summary>How a machine that is taken alone gets its crew. By default it has one of its own, for nothing.</summary>
/// <param name="Price">Paid for each period of a PM or a repair.</param>
/// <param name="Wait">The mean number of periods that pass before a repair starts.</param>
/// <param name="MayWait">Whether a failed machine may put off its repair.</param>
/// <param name="Widenings">How often the ends of stock that it leaves open are moved out, since sharing takes it further.</param>
internal readonly record struct CrewTerms(double Price = 0, double Wait = 0, bool MayWait = false, int Widenings = 0)
{
    public int Reach => 1 << (2 * Widenings);

    public MachineDynamics Applied(MachineDynamics dynamics)
    {
        var price = Price;
        var atWork = dynamics.Repair.MeanPeriods / (dynamics.Repair.MeanPeriods + Wait);
        return dynamics with
        {
            MayWait = MayWait,
            Repair = Wait > 0 ? AfterWaiting(dynamics.Repair) : dynamics.Repair,
            Calendar =
            [
                .. dynamics.Calendar.Select(period => period with
                {
                    PmRunningCost = period.PmRunningCost + price,
                    RepairRunningCost = (period.RepairRunningCost + price) * atWork,
                }),
            ],
        };
    }

    /// <summary>The repair with a geometric wait before it, as one stop.</summary>
    private Stop AfterWaiting(Stop repair)
    {
        const double Rare = 1e-6;
        var waitsOn = Wait / (1 + Wait);
        List<double> lasts = [1];
        while (lasts[^1] > Rare)
        {
            lasts.Add((waitsOn * lasts[^1]) + ((1 - waitsOn) * repair.Lasts.ElementAtOrDefault(lasts.Count)));
        }

        return new Stop(periods => Math.Log(periods < lasts.Count ? lasts[(int)periods] : 0), repair.Restores);
    }
}

/// <summary>The solution of a <see cref="PricedMachine"/>.</summary>
/// <param name="Cost">The least long-run cost per period, the crew's price included.</param>
/// <param name="Floor">That cost less the bound on its error.</param>
/// <param name="CrewUse">The share of periods in PM or repair, which is the slope of the cost in the price.</param>
/// <param name="Stock">The stock levels that it was solved on.</param>
/// <param name="Levels">The levels of wear.</param>
/// <param name="LossCharge">The cost of a lot that falls below the lowest stock level.</param>
/// <param name="Values">The relative values, row by row of that <see cref="StateSpace"/>; empty unless asked for.</param>
internal sealed record PricedOptimum(
    double Cost, double Floor, double CrewUse, StockLevels Stock, int Levels, double LossCharge, float[] Values);
