using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;

namespace PmProd.Model.Rules;

/// <summary>What a policy is seen to do in one seeded history: the first guesses for a rule that imitates it. Stocks are in lots.</summary>
internal sealed class Habits
{
    private const int MostPeriods = 100_000, FewestPeriods = 5_000, EnoughStops = 100;

    private readonly List<int> aims = [];
    private readonly List<int> runsAt = [];
    private readonly int[] pmsBySlot;
    private readonly double[] stockBySlot;

    public Habits(MachineDynamics dynamics, Policy policy)
    {
        var machine = new PlayedMachine(dynamics, seed: 1);
        var slots = dynamics.Calendar.Count;
        pmsBySlot = new int[slots];
        stockBySlot = new double[slots];
        var periods = 0;
        for (var stops = 0; periods < MostPeriods && (stops < EnoughStops || periods < FewestPeriods); periods++)
        {
            var slot = machine.Slot;
            var played = machine.Play(machine.MoveUnder(policy));
            Note(played, slot, dynamics.Calendar[slot].Demand.Typical);
            stops += played.StartedWork ? 1 : 0;
        }

        stockBySlot = [.. stockBySlot.Select(sum => sum * slots / periods)];
        aims.Sort();
        runsAt.Sort();
    }

    /// <summary>The lowest and the highest stock.</summary>
    public StockLevels Seen { get; private set; }

    /// <summary>The stock that production usually leads to.</summary>
    public int Hold => aims.Count == 0 ? 0 : aims[aims.Count / 2];

    /// <summary>The stock at which the machine is seldom still run.</summary>
    public int IdleFrom => runsAt.Count == 0 ? 0 : runsAt[runsAt.Count * 3 / 4] + 1;

    public int LowestPmLevel { get; private set; } = int.MaxValue;

    public int MeanStockIn(int slot) => (int)Math.Round(stockBySlot[slot]);

    /// <summary>The periods of the calendar that see at least this share as many PMs as its busiest.</summary>
    public IEnumerable<int> PmPeriods(double share)
    {
        var least = Math.Max(share * pmsBySlot.Max(), 1);
        return Enumerable.Range(0, pmsBySlot.Length).Where(slot => pmsBySlot[slot] >= least);
    }

    private void Note(PlayedPeriod played, int slot, int typicalDemand)
    {
        var stock = (int)Math.Clamp(played.Stock, -Limits.States, Limits.States);
        Seen = new StockLevels(Math.Min(Seen.Low, stock), Math.Max(Seen.High, stock));
        stockBySlot[slot] += stock;
        if (played is { StartedWork: true, Status: PlayedStatus.InPm })
        {
            pmsBySlot[slot]++;
            LowestPmLevel = Math.Min(LowestPmLevel, played.Level);
        }

        if (played.Made > 0)
        {
            runsAt.Add(stock);
            aims.Add(stock + played.Made - typicalDemand);
        }
    }
}
