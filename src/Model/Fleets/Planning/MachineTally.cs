using PmProd.Model.Dynamics;
using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Fleets.Planning;

/// <summary>
/// Adds up one machine's periods. Its cost is counted by regrets against a referee: a guide for its true dynamics at some price p.
/// Along any history the referee's values telescope, so in the long run, under any policy,
/// <code>cost per period = gain + (sum of Q - H over its moves - p * the mean length of each stop that starts) / periods</code>
/// What chance does after a move is taken at its mean, so only the departures from the referee's own policy add any noise.
/// </summary>
internal sealed class MachineTally(MachineGuide referee, MachineDynamics dynamics)
{
    private readonly double pmCharge = referee.Terms.Price * dynamics.Pm.MeanPeriods;
    private readonly double repairCharge = referee.Terms.Price * dynamics.Repair.MeanPeriods;
    private readonly StockLevels range = referee.Stock;
    private long periods, up, pms, pmLevels, pmStocks, stock, asked, met;
    private long highestProducing = long.MinValue;
    private double cost;

    public long Repairs { get; private set; }

    /// <summary>The periods spent failed with no crew.</summary>
    public long Waited { get; private set; }

    public long InWork => periods - up - Waited;

    /// <summary>The periods in which the stock lay outside the referee's range, where its regrets are not exact.</summary>
    public long Strayed { get; private set; }

    /// <summary>Returns the period's part in the estimate of the cost.</summary>
    public double Add(in MemberState state, Move move, in PlayedPeriod played)
    {
        Count(played);
        var part = referee.Gain;
        if (!state.IsInWork)
        {
            part += referee.Regret(state.In(referee), move) - (!move.StartsWork ? 0 : state.HasFailed ? repairCharge : pmCharge);
        }

        if (played.Stock < range.Low || played.Stock > range.High)
        {
            Strayed++;
            part += dynamics.Stock.CostAt(played.Stock) - dynamics.Stock.CostAt(Math.Clamp(played.Stock, range.Low, range.High));
        }

        cost += part;
        return part;
    }

    /// <summary>The figures of machines that are alike, taken together: apart they would differ by chance alone.</summary>
    public static FleetMachineResult Result(IReadOnlyList<MachineTally> alike, MachineDynamics dynamics)
    {
        double Sum(Func<MachineTally, double> count) => alike.Sum(count);

        var periods = Sum(tally => tally.periods);
        var pms = Sum(tally => tally.pms);
        var asked = Sum(tally => tally.asked);
        var highest = alike.Max(tally => tally.highestProducing);
        return new FleetMachineResult
        {
            CostPerPeriod = Sum(tally => tally.cost) / periods,
            Availability = Sum(tally => tally.up) / periods,
            FailureRate = Sum(tally => tally.Repairs) / periods,
            PmRate = pms / periods,
            FillRate = asked == 0 ? 1 : Sum(tally => tally.met) / asked,
            MeanStock = dynamics.Lot * Sum(tally => tally.stock) / periods,
            MeanWait = Sum(tally => tally.Waited) / Math.Max(Sum(tally => tally.Repairs), 1),
            PmAge = pms == 0 ? null : (int)Math.Round(Sum(tally => tally.pmLevels) / pms),
            PmInventory = pms == 0 ? null : dynamics.ToUnits(Math.Round(Sum(tally => tally.pmStocks) / pms) + 0.0),
            SStar = highest == long.MinValue ? null : dynamics.ToUnits(highest),
            Lot = dynamics.Lot,
        };
    }

    private void Count(in PlayedPeriod played)
    {
        periods++;
        up += played.Status == PlayedStatus.Up ? 1 : 0;
        Waited += played.Status == PlayedStatus.Failed ? 1 : 0;
        stock += Math.Max(played.Stock, 0);
        asked += played.Demand;
        met += Math.Clamp(played.Stock + played.Made, 0, played.Demand);
        highestProducing = played.Made > 0 ? Math.Max(highestProducing, played.Stock) : highestProducing;
        if (played is { StartedWork: true, Status: PlayedStatus.InPm })
        {
            pms++;
            pmLevels += played.Level;
            pmStocks += played.Stock;
        }
        else if (played.StartedWork)
        {
            Repairs++;
        }
    }
}
