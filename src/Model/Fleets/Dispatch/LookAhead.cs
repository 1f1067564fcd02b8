using PmProd.Model.Dynamics;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Fleets.Dispatch;

/// <summary>
/// Dispatches by the machines' relative values. While crews are plenty, each job that is due gets one, the most urgent first. For each
/// of the last few, the jobs that fall due soon are laid out on the crews, with one or another moved to the front, and the cheapest
/// layout decides. So a PM starts early where two would collide, and waits where it would hold up something dearer.
/// </summary>
internal sealed class LookAhead : IDispatcher
{
    private const int LongestHorizon = 48;

    // These two bound the layouts in a period, which keeps the work linear in the machines.
    private const int CrewsWeighed = 3;
    private const int JobsWeighed = 3;

    private static readonly Comparison<Job> SoonestFirst = (a, b) =>
        a.Due != b.Due ? a.Due - b.Due : a.Urgency != b.Urgency ? b.Urgency.CompareTo(a.Urgency) : a.Machine - b.Machine;

    private readonly MachineGuide[] guides;
    private readonly int crews;
    private readonly Leanings leanings;
    private readonly Job[] jobs;
    private readonly List<Job> coming = [];

    // When each busy crew should be free again, and the same for all crews as a layout goes on.
    private readonly List<double> busy = [];
    private readonly PriorityQueue<bool, double> ready = new();

    public LookAhead(MachineGuide[] guides, MachineDynamics[] dynamics, int crews, Leanings leanings)
    {
        this.guides = guides;
        this.crews = crews;
        this.leanings = leanings;
        var stop = dynamics.Distinct().Max(machine => machine.Pm.MeanPeriods + machine.Repair.MeanPeriods);
        var horizon = (int)Math.Clamp(Math.Ceiling(stop) + 2, 4, LongestHorizon);
        jobs = [.. guides.Select((guide, machine) => new Job(machine, guide, dynamics[machine], horizon))];
    }

    private int Free => crews - busy.Count;

    public void Decide(ReadOnlySpan<MemberState> machines, Span<Move> moves)
    {
        busy.Clear();
        for (var machine = 0; machine < machines.Length; machine++)
        {
            if (machines[machine].IsInWork)
            {
                busy.Add(jobs[machine].Left(machines[machine]));
            }
            else
            {
                moves[machine] = Move.Produce(Production(machine, machines[machine]));
            }
        }

        coming.Clear();
        for (var machine = 0; machine < machines.Length && Free > 0; machine++)
        {
            if (!machines[machine].IsInWork && jobs[machine].Foresee(machines[machine]))
            {
                coming.Add(jobs[machine]);
            }
        }

        coming.Sort(SoonestFirst);
        while (Free > 0 && coming.Count > 0 && Next() is ({ } job, var start))
        {
            moves[job.Machine] = start == 0 ? Move.StartWork : Move.Produce(job.LotsBefore(start));
            busy.Add(start + job.Length);
            coming.Remove(job);
        }
    }

    /// <summary>What the guide makes, or would make a little later in the machine's life if that is more: its PM may come early.</summary>
    private int Production(int machine, in MemberState state)
    {
        var guide = guides[machine];
        var lots = guide.Lots(state.In(guide));
        if (leanings.Readiness == 0 || state.HasFailed)
        {
            return lots;
        }

        var older = state.Level + (int)Math.Ceiling(leanings.Readiness * guide.FirstDueLevel);
        return Math.Max(lots, guide.Lots(guide.Find(false, older, state.Slot, state.Stock)));
    }

    /// <summary>The job that gets the next free crew, and in how many periods. With no job, the crews that are left stay free.</summary>
    private (Job? Job, int Start) Next()
    {
        if (coming[0].Due == 0 && (Free > CrewsWeighed || Free > coming.Count))
        {
            return (coming[0], 0);
        }

        // No crew may be kept for later while a failed machine waits.
        var repair = coming.Find(job => job.IsRepair);
        var least = repair is null ? Layout(null, 0) : Layout(repair, 0);
        var chosen = (Job: repair, Start: 0);
        for (var place = 0; place < Math.Min(JobsWeighed, coming.Count); place++)
        {
            var job = coming[place];
            for (var start = 0; start <= (repair is null ? job.Notice : 0); start++)
            {
                var cost = job.IsRepair ? 0 : Math.Max(job.Booking(start), leanings.Caution * job.Late(start));
                cost -= start == 0 && !job.IsRepair ? leanings.Eagerness(Free) * job.Length : 0;
                cost += cost < least ? Layout(job, start) : 0;
                chosen = cost < least ? (job, start) : chosen;
                least = Math.Min(least, cost);
            }
        }

        return chosen;
    }

    /// <summary>What the other jobs lose by waiting, if one starts at a given time and they follow in order from the next period.</summary>
    private double Layout(Job? first, int start)
    {
        ready.Clear();
        foreach (var time in busy)
        {
            ready.Enqueue(true, time);
        }

        for (var crew = 0; crew < Math.Min(Free, coming.Count); crew++)
        {
            ready.Enqueue(true, crew == 0 && first is not null ? start + first.Length : 1);
        }

        var cost = 0.0;
        foreach (var job in coming)
        {
            if (job != first)
            {
                ready.TryPeek(out _, out var time);
                cost += job.Late(time);
                ready.DequeueEnqueue(true, Math.Max(time, job.Due) + job.Length);
            }
        }

        return leanings.Caution * cost;
    }
}

/// <summary>What a layout leaves out, such as failures and the spread of durations, as numbers that simulation tunes.</summary>
/// <param name="Caution">How much waiting counts beside starting early.</param>
/// <param name="LastCrew">What a PM gains, for each of its periods, by taking the last free crew now. Below 0 keeps that crew back.</param>
/// <param name="SpareCrew">The same for any other free crew.</param>
/// <param name="Readiness">By what share of its PM age a machine builds its stock ahead of time.</param>
internal readonly record struct Leanings(double Caution, double LastCrew, double SpareCrew, double Readiness)
{
    public static Leanings None => new(1, 0, 0, 0);

    public double Eagerness(int free) => free == 1 ? LastCrew : SpareCrew;
}
