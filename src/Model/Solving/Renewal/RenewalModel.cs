using MathNet.Numerics;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>The paper's machine as the renewal solver sees it: a constant demand, and its three random times as tables.</summary>
internal sealed class RenewalModel
{
    // A sweep of this many states takes about a tenth of a millisecond.
    private const double CheapStates = 400_000;

    /// <param name="dynamics">A machine that the renewal solver supports.</param>
    /// <param name="kernel">The vector width to use.</param>
    /// <param name="policiesAreGiven">Whether policies are only costed, which needs no age that a machine never reaches.</param>
    /// <exception cref="ModelException">The machine is past a limit.</exception>
    public RenewalModel(MachineDynamics dynamics, Kernel kernel, bool policiesAreGiven = false)
    {
        var period = dynamics.Usual;
        Dynamics = dynamics;
        Kernel = kernel;
        Discount = dynamics.Discount;
        Demand = period.Demand.Least;
        Capacity = period.Capacity;
        Holding = dynamics.Stock.Holding;
        Backlog = dynamics.Stock.Backlog;
        Clamp = dynamics.Stock.IsClamp ? Size.Shown : null;
        Ages = AgesOf(dynamics);
        Size.States(Ages.Swept);
        Life = new Lifetime((AgeWear)dynamics.Wear, policiesAreGiven || dynamics.Schedule is not null ? Ages.Reachable() : Ages);
        Pm = new Downtime(dynamics.Pm.Lasts, period.PmCost, period.PmRunningCost);
        Cm = new Downtime(dynamics.Repair.Lasts, dynamics.FailureCost, period.RepairRunningCost);
        Discounted = new Weights(this, Discount);
        Arrivals = new AgeOutcomes[Life.Hazards.Length + 1];
        Arrivals[0] = new AgeOutcomes(Fails: 0, Survives: 1);
        for (var age = 0; age < Life.Hazards.Length; age++)
        {
            Arrivals[age + 1] = new AgeOutcomes(Discount * Life.Hazards[age], Discount * (1 - Life.Hazards[age]));
        }
    }

    public MachineDynamics Dynamics { get; }

    public Horizon Ages { get; }

    public Kernel Kernel { get; }

    public ProblemSize Size => Dynamics.Size;

    public double Discount { get; }

    public double Lot => Dynamics.Lot;

    public int Demand { get; }

    public int Capacity { get; }

    /// <summary>Cost of a lot in stock for a period.</summary>
    public double Holding { get; }

    /// <summary>Cost of a lot of backlog for a period.</summary>
    public double Backlog { get; }

    public int? HedgingPoint => Dynamics.HedgingPoint;

    /// <summary>The user's stock range; null if the problem is untruncated.</summary>
    public StockLevels? Clamp { get; }

    public Lifetime Life { get; }

    public Downtime Pm { get; }

    public Downtime Cm { get; }

    /// <summary>For each age, how the period before it ends, discounted. A new machine is simply there.</summary>
    public AgeOutcomes[] Arrivals { get; }

    public Weights Discounted { get; }

    public Weights Undiscounted => field ??= new Weights(this, 1);

    /// <summary>Set once plain iteration has proved slow on one of its chains, which it then is on all.</summary>
    public bool MixesSlowly { get; set; }

    /// <summary>Cost of a lot of backlog that is never made up: the most that one more lot of backlog can cost.</summary>
    public double BacklogForever => Backlog / (1 - Discount);

    /// <summary>The most that is left of the discount after a cycle.</summary>
    public double Contraction => Math.Max(Discounted.Pm.Renews, Discount * Discounted.Cm.Renews);

    /// <summary>Production under the hedging point, at a stock in lots.</summary>
    public int HedgedProduction(int point, int stock) => Math.Clamp(point - stock + Demand, 0, Capacity);

    /// <summary>
    /// The highest low end from this stock down that keeps the stock in step. A machine that only runs flat out or stops may keep to,
    /// say, even stocks. An odd end would move it to the odd ones for good, and so change its long run, however rarely it got there.
    /// </summary>
    public int LowEndFrom(int stock)
    {
        var step = (long)Capacity - Demand;
        foreach (var lasts in (ReadOnlySpan<double[]>)[Pm.Lasts, Cm.Lasts])
        {
            for (var periods = 1; periods <= lasts.Length && step > 1; periods++)
            {
                var mayEnd = periods == lasts.Length || lasts[periods] < lasts[periods - 1];
                step = mayEnd ? Euclid.GreatestCommonDivisor(step, (long)periods * Demand) : step;
            }
        }

        return (int)(stock - Euclid.Modulus(stock, step));
    }

    public static Horizon AgesOf(MachineDynamics dynamics) => dynamics.Wear.Levels is { } last
        ? new Horizon(last, last, last)
        : Horizon.Untruncated(((AgeWear)dynamics.Wear).LogSurvival, dynamics.Discount, Math.Ceiling(CheapStates / dynamics.Size.Levels));
}

/// <summary>A PM or a repair: for k from 0, the chance of lasting more than k periods; and what it costs.</summary>
internal sealed record Downtime(double[] Lasts, double StartCost, double RunningCost);
