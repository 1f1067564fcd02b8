using PmProd.Model.Dynamics;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Fleets.Dispatch;

/// <summary>
/// One machine's next PM or repair: when it falls due, and what it costs to start sooner or later. These are read from its guide
/// along the path that it takes if it gets no crew, demand is at its mean and nothing fails.
/// </summary>
internal sealed class Job
{
    private readonly MachineGuide guide;
    private readonly MachineDynamics dynamics;
    private readonly double[] demands;
    private readonly double[] pmLeft;
    private readonly double[] repairLeft;
    private readonly int horizon;
    private readonly int firstLevel;

    // By period from now, the cost of having had no crew until then.
    private readonly double[] lateness;
    private int present;

    /// <param name="machine">Its place in the fleet.</param>
    /// <param name="guide">Its guide.</param>
    /// <param name="dynamics">What it really does.</param>
    /// <param name="horizon">How many periods to look ahead.</param>
    public Job(int machine, MachineGuide guide, MachineDynamics dynamics, int horizon)
    {
        Machine = machine;
        this.guide = guide;
        this.dynamics = dynamics;
        this.horizon = horizon;
        demands = [.. dynamics.Calendar.Select(period => period.Demand.Mean)];
        pmLeft = PeriodsLeft(dynamics.Pm);
        repairLeft = PeriodsLeft(dynamics.Repair);
        lateness = new double[horizon + 1];

        var steps = dynamics.Wear.By == WearBy.Output ? dynamics.MostLots : 1;
        firstLevel = guide.FirstDueLevel - (int)Math.Ceiling(horizon * steps * guide.Ageing.Max(level => level.Rise));
    }

    public int Machine { get; }

    public bool IsRepair { get; private set; }

    /// <summary>The periods until the machine would ask for its crew.</summary>
    public int Due { get; private set; }

    /// <summary>The most periods ahead that the job can be booked.</summary>
    public int Notice => IsRepair ? 0 : guide.Countdown.Notice;

    /// <summary>The mean time for which it holds the crew.</summary>
    public double Length => (IsRepair ? repairLeft : pmLeft)[0];

    /// <summary>What waiting costs, for each period that the job would make another wait (Smith's ratio).</summary>
    public double Urgency { get; private set; }

    /// <summary>The mean time until work that is under way ends.</summary>
    public double Left(in MemberState state)
    {
        var left = state.Status == PlayedStatus.InPm ? pmLeft : repairLeft;
        return left[Math.Min(state.Spent, left.Length - 1)];
    }

    /// <summary>Looks ahead from a state. Returns whether the job falls due within the horizon.</summary>
    public bool Foresee(in MemberState state)
    {
        IsRepair = state.HasFailed;
        if (!IsRepair && state.Level < firstLevel)
        {
            return false;
        }

        present = state.In(guide);
        Due = IsRepair ? 0 : int.MaxValue;
        Walk(state);
        if (Due == int.MaxValue)
        {
            return false;
        }

        Urgency = Late(Due + (horizon / 4.0)) / Length;
        return true;
    }

    /// <summary>
    /// What it costs to start in this many periods, as far as the machine's <see cref="Notice"/>, and not at the best time.
    /// </summary>
    public double Booking(int start) => start == 0 ? Math.Max(guide.Penalty(present), 0) : guide.Countdown.Cost(present, start);

    /// <summary>What to make now if the PM starts in this many periods.</summary>
    public int LotsBefore(int start) => guide.Countdown.Lots(present, start);

    /// <summary>The cost of finding no crew for this many periods.</summary>
    public double Late(double periods)
    {
        var whole = Math.Min((int)periods, horizon - 1);
        return lateness[whole] + ((periods - whole) * (lateness[whole + 1] - lateness[whole]));
    }

    private static double[] PeriodsLeft(Stop stop)
    {
        var left = new double[stop.Lasts.Length];
        var later = 0.0;
        for (var spent = left.Length - 1; spent >= 0; spent--)
        {
            later += stop.Lasts[spent];
            left[spent] = later / stop.Lasts[spent];
        }

        return left;
    }

    private void Walk(in MemberState from)
    {
        var stock = (double)from.Stock;
        var level = (double)from.Level;
        var slot = from.Slot;
        var alive = 1.0;
        var ends = guide.Stock;
        var wearBy = dynamics.Wear.By;
        for (var period = 0; period < horizon; period++)
        {
            var nearest = Math.Min((int)(level + 0.5), guide.Ageing.Length - 1);
            var state = guide.Find(IsRepair, nearest, slot, (long)Math.Floor(stock + 0.5));
            var penalty = alive * guide.Penalty(state);
            lateness[period + 1] = lateness[period] + (penalty < 0 ? -penalty : 0);
            Due = penalty < 0 && period < Due ? period : Due;

            var lots = guide.Lots(state);
            var steps = IsRepair ? 0 : wearBy == WearBy.Time ? 1 : wearBy == WearBy.Running ? Math.Min(lots, 1) : lots;
            var (survives, rise) = guide.Ageing[nearest];
            alive *= Math.Max(1 - (steps * (1 - survives)), 0);
            level += steps * rise;
            stock = Math.Clamp(stock + lots - demands[slot], ends.Low, ends.High);
            slot = slot + 1 == demands.Length ? 0 : slot + 1;
        }
    }
}
