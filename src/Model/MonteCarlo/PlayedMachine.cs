using PmProd.Model.Dynamics;
using PmProd.Model.Policies;

namespace PmProd.Model.MonteCarlo;

/// <summary>
/// A machine and its stock, played forward a period at a time, with each decision handed in. Demand, wear, PMs and repairs each have a
/// stream of chance of their own, so two policies played from one seed meet the same orders, lives and repair times.
/// </summary>
internal sealed class PlayedMachine
{
    private readonly CalendarPeriod[] calendar;
    private readonly Sampler[] demands;
    private readonly Sampler pmTime, repairTime;
    private readonly Random demandLuck, pmLuck, repairLuck, restoringLuck;
    private readonly PlayedWear wear;
    private int workLeft;
    private bool owesFailureCost;

    /// <summary>A new machine with no stock, in its calendar's first period.</summary>
    public PlayedMachine(MachineDynamics dynamics, int seed)
    {
        Dynamics = dynamics;
        calendar = [.. dynamics.Calendar];
        var samplers = calendar.Select(period => period.Demand).Distinct().ToDictionary(demand => demand, Sampler.Of);
        demands = [.. calendar.Select(period => samplers[period.Demand])];
        pmTime = Sampler.Of(dynamics.Pm);
        repairTime = Sampler.Of(dynamics.Repair);

        var seeds = Sampler.Luck(seed);
        demandLuck = Sampler.Luck(seeds.Next());
        pmLuck = Sampler.Luck(seeds.Next());
        repairLuck = Sampler.Luck(seeds.Next());
        restoringLuck = Sampler.Luck(seeds.Next());
        wear = PlayedWear.Of(dynamics.Wear, Sampler.Luck(seeds.Next()));
        Restart();
    }

    public MachineDynamics Dynamics { get; }

    public PlayedStatus Status { get; private set; }

    /// <summary>In lots, so that millions of periods add no rounding.</summary>
    public long Stock { get; private set; }

    /// <summary>The age or level of wear. Work takes it back only when it ends.</summary>
    public int Level => wear.Level;

    /// <summary>The period of the calendar that is played next.</summary>
    public int Slot { get; private set; }

    /// <summary>Starts a history from a state; by default new, with no stock. The streams of chance go on.</summary>
    public void Restart(UpState state = default)
    {
        Status = PlayedStatus.Up;
        Stock = state.Stock;
        Slot = state.Slot;
        owesFailureCost = false;
        wear.StartAt(state.Level);
    }

    /// <summary>The same for a machine that may be down. Work under way has taken so many periods, and lasts at least one more.</summary>
    public void Restart(UpState state, PlayedStatus status, int spent)
    {
        Restart(state);
        Status = status;
        workLeft = status switch
        {
            PlayedStatus.InPm => Sampler.OfRest(Dynamics.Pm, spent).Draw(pmLuck),
            PlayedStatus.InRepair => Sampler.OfRest(Dynamics.Repair, spent).Draw(repairLuck),
            _ => 0,
        };
    }

    /// <summary>What a policy does now. The machine's hedging point and PM schedule come first, and a repair starts at once.</summary>
    public Move MoveUnder(Policy policy)
    {
        if (Status != PlayedStatus.Up)
        {
            return Move.StartWork;
        }

        var period = calendar[Slot];
        var decision = policy.Decide(Stock * Dynamics.Lot, Level, Slot, period.AllowsPm);
        if (period.AllowsPm && (Dynamics.Schedule is { } schedule ? Level >= schedule.Age : decision.IsPm))
        {
            return Move.StartWork;
        }

        var target = Dynamics.HedgingPoint ?? Math.Round(decision.Target / Dynamics.Lot);
        return Move.Produce(period.Demand.Aim(target, Stock, period.Capacity));
    }

    /// <summary>Plays one period. Work under way goes on whatever the move, and a PM that the calendar forbids makes nothing.</summary>
    public PlayedPeriod Play(Move move)
    {
        var period = calendar[Slot];
        var opening = Stock;
        var level = Level;
        var cost = Dynamics.Stock.CostAt(opening) + (owesFailureCost ? Dynamics.FailureCost : 0);
        var starts = move.StartsWork && (Status == PlayedStatus.Failed || (Status == PlayedStatus.Up && period.AllowsPm));
        cost += starts ? StartWork(period) : 0;
        owesFailureCost = false;

        var status = Status;
        var made = status == PlayedStatus.Up ? Math.Min(move.Lots, Math.Min(period.Capacity, Dynamics.Wear.Capacity(level))) : 0;
        cost += status switch
        {
            PlayedStatus.Up => Run(made),
            PlayedStatus.InPm => Work(Dynamics.Pm, period.PmRunningCost),
            PlayedStatus.InRepair => Work(Dynamics.Repair, period.RepairRunningCost),
            _ => 0,
        };

        var demand = demands[Slot].Draw(demandLuck);
        var left = opening + made - demand;
        Stock = Math.Clamp(left, Dynamics.Stock.Lowest ?? long.MinValue, Dynamics.Stock.Highest ?? long.MaxValue);
        var lost = Dynamics.Stock.LostSale is null ? 0 : (int)Math.Max(Stock - left, 0);
        Slot = Slot + 1 == calendar.Length ? 0 : Slot + 1;
        return new PlayedPeriod(status, starts, opening, level, made, demand, lost, cost + (lost * (Dynamics.Stock.LostSale ?? 0)));
    }

    // Each of these three returns what it costs.
    private double StartWork(CalendarPeriod period)
    {
        var isPm = Status == PlayedStatus.Up;
        Status = isPm ? PlayedStatus.InPm : PlayedStatus.InRepair;
        workLeft = isPm ? pmTime.Draw(pmLuck) : repairTime.Draw(repairLuck);
        return isPm ? period.PmCost + Dynamics.Wear.ExtraPmCost(Level) : 0;
    }

    private double Run(int lots)
    {
        if (lots == 0 && Dynamics.Wear.RestsWhenIdle)
        {
            return 0;
        }

        var cost = Dynamics.Wear.OperatingCost(Level);
        owesFailureCost = !wear.Survives(lots);
        Status = owesFailureCost ? PlayedStatus.Failed : PlayedStatus.Up;
        return cost;
    }

    private double Work(Stop stop, double runningCost)
    {
        workLeft--;
        if (workLeft == 0)
        {
            var restored = stop.Restored(Level);
            wear.StartAt(restoringLuck.NextDouble() < restored.Higher ? restored.High : restored.Low);
            Status = PlayedStatus.Up;
        }

        return runningCost;
    }
}

internal enum PlayedStatus
{
    Up,

    /// <summary>It has failed, and its repair has not started.</summary>
    Failed,
    InPm,
    InRepair,
}

/// <summary>The decision for one period.</summary>
internal readonly record struct Move(bool StartsWork, int Lots)
{
    /// <summary>Start a PM if the machine is up, and its repair if it has failed.</summary>
    public static Move StartWork => new(true, 0);

    /// <summary>Make nothing. A failed machine waits for its repair.</summary>
    public static Move Wait => default;

    /// <summary>Make this many lots, or as many as the machine can.</summary>
    public static Move Produce(int lots) => new(false, lots);
}

/// <summary>What happened in one period. Quantities are in lots.</summary>
/// <param name="Status">How the machine spent it.</param>
/// <param name="StartedWork">Whether a PM or a repair began in it.</param>
/// <param name="Stock">The stock at its start.</param>
/// <param name="Level">The wear at its start.</param>
/// <param name="Made">What was made.</param>
/// <param name="Demand">What was asked for.</param>
/// <param name="Lost">The demand that was a lost sale.</param>
/// <param name="Cost">What it cost, not discounted.</param>
internal readonly record struct PlayedPeriod(
    PlayedStatus Status, bool StartedWork, long Stock, int Level, int Made, int Demand, int Lost, double Cost);
