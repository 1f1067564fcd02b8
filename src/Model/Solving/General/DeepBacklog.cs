using PmProd.Model.Distributions;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Renewal;
using PmProd.Model.Solving.Vectors;
using PmProd.Model.Wording;

namespace PmProd.Model.Solving.General;

/// <summary>
/// What a machine does when its backlog is so deep that stock no longer matters. That says whether it ever catches up, what one more
/// lot of backlog costs, and how deep a stock range must go.
/// </summary>
internal sealed class DeepBacklog
{
    // At a discount of 1, nothing counts beside output. This many times the cost of a stop stands for that.
    private const double Overriding = 1e6;

    private readonly MachineDynamics dynamics;

    /// <param name="dynamics">A machine whose backlog has no end.</param>
    /// <param name="given">The policy; null for the best.</param>
    /// <param name="kernel">The vector width to use.</param>
    /// <param name="cancellation">Ends the solve.</param>
    public DeepBacklog(MachineDynamics dynamics, Policy? given, Kernel kernel, CancellationToken cancellation)
    {
        this.dynamics = dynamics;
        var stops = dynamics.FailureCost + dynamics.Calendar.Max(period => period.PmCost) + dynamics.Stock.Backlog;
        var lotValue = dynamics.Discount < 1 ? ForEver : Overriding * stops;
        var stockless = dynamics.WithoutStock(lotValue, flatOut: dynamics.HedgingPoint is not null);
        var ranges = new RangeFinder(
            stockless, RenewalSolver.IsThePapers(dynamics) ? Wanted.EveryField : Wanted.LongRun, kernel, cancellation);
        using var solved = given is null ? ranges.Optimize() : ranges.Follow(new AtDepth(given, dynamics.Lot));
        LongRun = solved.LongRun;
        Limit = solved.Shape.ControlLimit(0);
        Surplus = LongRun.Made - dynamics.MeanDemand;
    }

    public Occupancy LongRun { get; }

    /// <summary>The first level at which PM starts, in the calendar's first period.</summary>
    public int? Limit { get; }

    /// <summary>The lots gained per period in the long run.</summary>
    public double Surplus { get; }

    public bool KeepsUp => Surplus > Accuracy.EdgeOnDecisions * dynamics.MeanDemand;

    // A lot of backlog from next period on that is never made up.
    private double ForEver => dynamics.Discount * dynamics.Stock.Backlog / (1 - dynamics.Discount);

    /// <summary>About what one more lot of backlog costs at this depth: it lasts as long as the climb does on average.</summary>
    public double Charge(int depth)
    {
        var climb = KeepsUp ? depth / Surplus : Overriding;
        return dynamics.Discount == 1 ? dynamics.Stock.Backlog * climb
            : KeepsUp ? ForEver * LogTails.Hazard(climb * Math.Log(dynamics.Discount))
            : ForEver;
    }

    /// <summary>
    /// A first guess at how far the stock strays below a level, and comes back, with a weight of e to the minus
    /// <paramref name="rarity"/>: as a Brownian motion would, and by one long stop, one large order and the calendar's swing.
    /// </summary>
    public double Stray(double rarity, double discount)
    {
        var pace = LongRun.Made / Math.Max(LongRun.Working, Accuracy.Promised);
        var pmVariance = Math.Max(dynamics.Pm.MeanSquarePeriods - (dynamics.Pm.MeanPeriods * dynamics.Pm.MeanPeriods), 0);
        var variance = dynamics.Calendar.Average(period => period.Demand.Variance)
            + (pace * pace * ((LongRun.Failures * dynamics.Repair.MeanSquarePeriods) + (LongRun.Pms * pmVariance)));
        var pull = Math.Sqrt((Surplus * Surplus) - (2 * variance * Math.Log(discount)));
        var wander = variance == 0 ? 0 : rarity * variance / (2 * pull);

        var rare = Math.Exp(-rarity);
        var longestStop = Math.Max(dynamics.Pm.Lasts.Count(chance => chance > rare), dynamics.Repair.Lasts.Count(chance => chance > rare));
        var largestOrder = dynamics.Calendar.Max(period => period.Demand.Most);
        return wander + (longestStop * dynamics.MeanDemand) + largestOrder + Swing();
    }

    public ModelException Refusal() => new(
        "capacity",
        $"at best this machine makes {Phrase.Number(LongRun.Made * dynamics.Lot)} a period in the long run, with its stops, and demand is "
        + $"{Phrase.Number(dynamics.MeanDemand * dynamics.Lot)}, so its backlog grows without end and it has no long-run cost; "
        + "raise capacity, give lost_sale_cost or max_backlog so that demand can be lost, or give a discount below 1 or an interest_rate");

    /// <summary>The most that demand outruns capacity over any stretch of the calendar.</summary>
    private double Swing()
    {
        var behind = 0.0;
        var most = 0.0;
        foreach (var period in dynamics.Calendar.Concat(dynamics.Calendar))
        {
            behind = Math.Max(behind + period.Demand.Mean - period.Capacity, 0);
            most = Math.Max(most, behind);
        }

        return most;
    }

    /// <summary>A policy's decisions in deep backlog, for a machine with no stock.</summary>
    private sealed class AtDepth(Policy policy, double lot) : Policy
    {
        private readonly double depth = -(double)Lots.Most * lot;

        public override Decision Decide(double stock, int age) => Decide(stock, age, 0);

        public override Decision Decide(double stock, int age, int calendarPeriod) => Lifted(policy.Decide(depth, age, calendarPeriod));

        internal override Decision DecideWithoutPm(double stock, int age, int calendarPeriod) =>
            Lifted(policy.DecideWithoutPm(depth, age, calendarPeriod));

        private Decision Lifted(Decision decision) => decision.IsPm ? decision : Decision.ProduceTowards(decision.Target - depth);
    }
}
