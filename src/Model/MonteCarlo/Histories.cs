using PmProd.Model.Dynamics;

namespace PmProd.Model.MonteCarlo;

/// <summary>One history's cost, and what it says about the error of its being finite.</summary>
/// <param name="Cost">Discounted from start or, at a discount of 1, per period.</param>
/// <param name="Error">Its mean over the histories allows for that error.</param>
internal readonly record struct History(double Cost, double Error);

/// <summary>The two ways to get the cost of an endless history from a finite one.</summary>
internal sealed class Histories(PlayedMachine machine, Policy policy)
{
    private readonly MachineDynamics dynamics = machine.Dynamics;
    private readonly double discount = machine.Dynamics.Discount;
    private readonly double mostUpkeep = MostUpkeep(machine.Dynamics);
    private readonly double mostDrift =
        machine.Dynamics.Calendar.Max(period => Math.Max(period.Demand.Mean, period.Capacity - period.Demand.Least));

    /// <summary>After this many periods the discount has left nothing that counts; infinite at a discount of 1.</summary>
    public static double FadedAfter(double discount)
    {
        // A backlog can grow with time, which makes the tail of the sum 1 / (1 - discount) times heavier than the discount alone says.
        return discount == 1 ? double.PositiveInfinity : Math.Max(50, Math.Ceiling(Math.Log(1e-6 * (1 - discount)) / Math.Log(discount)));
    }

    /// <summary>Plays until the discount has faded. The error is a bound on all that comes later.</summary>
    public History UntilFaded(int periods)
    {
        machine.Restart();
        var played = Play(periods, weight: 1);
        return new History(played.Discounted, played.Weight * MostFutureCost());
    }

    /// <summary>
    /// Lets the start wear off, and takes the mean cost of the periods after that for all later ones. The error is half of what
    /// that mean moves from their first half to their second.
    /// </summary>
    /// <param name="warmUp">The periods that are left out of the mean.</param>
    /// <param name="half">Half of the periods in the mean.</param>
    /// <param name="fallsBehind">Whether the backlog grows without end, so that its growth is carried forward too.</param>
    public History Extended(int warmUp, int half, bool fallsBehind)
    {
        machine.Restart();
        var start = Play(warmUp, weight: 1);
        var early = Play(half, start.Weight);
        var late = Play(half, early.Weight);
        var byEarly = Rest(early);
        var byLate = Rest(late);
        var played = discount == 1 ? 0 : start.Discounted + early.Discounted + late.Discounted;
        return new History(played + ((byEarly + byLate) / 2), (byLate - byEarly) / 2);

        double Rest(Stretch stretch)
        {
            var growth = stretch.StockCostRise / half * discount / (1 - discount);
            var perPeriod = fallsBehind
                ? ((stretch.Cost - stretch.StockCost) / half) + dynamics.Stock.CostAt(machine.Stock) + growth
                : stretch.Cost / half;
            return discount == 1 ? perPeriod : late.Weight * perPeriod / (1 - discount);
        }
    }

    private Stretch Play(int periods, double weight)
    {
        var opening = dynamics.Stock.CostAt(machine.Stock);
        double cost = 0, stockCost = 0, discounted = 0;
        for (var period = 0; period < periods; period++)
        {
            var played = machine.Play(machine.MoveUnder(policy));
            cost += played.Cost;
            stockCost += dynamics.Stock.CostAt(played.Stock);
            discounted += weight * played.Cost;
            weight *= discount;
        }

        return new Stretch(cost, stockCost, dynamics.Stock.CostAt(machine.Stock) - opening, discounted, weight);
    }

    /// <summary>A bound on the expected discounted cost of all periods from now on, under any policy.</summary>
    private double MostFutureCost()
    {
        var furthest = Math.Abs(machine.Stock) + (mostDrift * discount / (1 - discount));
        return ((Math.Max(dynamics.Stock.Holding, dynamics.Stock.Backlog) * furthest) + mostUpkeep) / (1 - discount);
    }

    private static double MostUpkeep(MachineDynamics dynamics)
    {
        var wear = dynamics.Wear;
        var levels = Enumerable.Range(0, wear is AgeWear ? 1 : wear.Levels!.Value);
        var pm = dynamics.Calendar.Max(period => period.PmCost + period.PmRunningCost);
        var repair = dynamics.FailureCost + dynamics.Calendar.Max(period => period.RepairRunningCost);
        var lostSales = dynamics.Calendar.Max(period => period.Demand.Mean) * (dynamics.Stock.LostSale ?? 0);
        return Math.Max(pm, repair) + lostSales + levels.Max(level => wear.OperatingCost(level) + wear.ExtraPmCost(level));
    }

    /// <summary>Sums over some periods, and the weight that the discount gives the next.</summary>
    private readonly record struct Stretch(double Cost, double StockCost, double StockCostRise, double Discounted, double Weight);
}
