using PmProd.Model.Fleets.Playing;
using PmProd.Model.Fleets.Pricing;

namespace PmProd.Model.Fleets.Planning;

/// <summary>One long history of a plan, with its cost and that cost's uncertainty by batch means.</summary>
internal sealed class Trial
{
    // A history has at least this many batches and fewer than twice as many, and grows by some at a time.
    private const int Batches = 32, Growth = 8;

    // Student's t for a 95% interval from that many batches.
    private const double Quantile = 2.04;

    // The share of periods in which a stock may lie outside its referee's range.
    private const double HarmlessStraying = 1e-4;

    private readonly PlayedFleet fleet;
    private readonly CancellationToken cancellation;
    private readonly List<double> batches = [];
    private long batchPeriods;

    /// <param name="plan">The policy.</param>
    /// <param name="referees">For each kind of machine, the guide that counts its regrets.</param>
    /// <param name="seed">Fixes the chance.</param>
    /// <param name="periods">About how many to count. A tenth as many go before them, to forget the start.</param>
    /// <param name="cancellation">Ends the history.</param>
    public Trial(FleetPlan plan, MachineGuide[] referees, int seed, long periods, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        var roster = plan.Roster;
        Plan = plan;
        fleet = new PlayedFleet(plan, seed);
        Machines = Array.ConvertAll(
            roster.Machines, machine => new MachineTally(referees[machine.Kind], roster.Kinds[machine.Kind].Dynamics));

        // A batch holds whole calendars, or it would differ from the next by more than chance.
        batchPeriods = ((periods / Batches / roster.Slots) + 1) * roster.Slots;
        for (var period = 0; period < Batches * batchPeriods / 10; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            fleet.Play();
        }

        Play(Batches);
    }

    public FleetPlan Plan { get; }

    public MachineTally[] Machines { get; }

    public long Periods => batches.Count * batchPeriods;

    public double Cost => batches.Average();

    public double HalfWidth
    {
        get
        {
            var mean = Cost;
            return Quantile * Math.Sqrt(batches.Sum(batch => (batch - mean) * (batch - mean)) / (batches.Count - 1) / batches.Count);
        }
    }

    public double CrewUse => (double)Machines.Sum(machine => machine.InWork) / Periods / Plan.Crews;

    /// <summary>Whether some stock went too far for <see cref="Cost"/> to hold.</summary>
    public bool Strays => Machines.Sum(machine => machine.Strayed) > HarmlessStraying * Periods * Machines.Length;

    /// <summary>The mean wait for a repair, among the machines of these kinds.</summary>
    public double MeanWait(IEnumerable<int> kinds)
    {
        var among = kinds.ToHashSet();
        var machines = Machines.Where((_, machine) => among.Contains(Plan.Roster.Machines[machine].Kind)).ToList();
        return (double)machines.Sum(machine => machine.Waited) / Math.Max(machines.Sum(machine => machine.Repairs), 1);
    }

    /// <summary>The figures of one machine of each kind.</summary>
    public FleetMachineResult[] ByKind()
    {
        var alike = Plan.Roster.Machines.Zip(Machines).ToLookup(machine => machine.First.Kind, machine => machine.Second);
        return [.. Plan.Roster.Kinds.Select((kind, place) => MachineTally.Result([.. alike[place]], kind.Dynamics))];
    }

    /// <summary>Lengthens the history until the half-width is this share of the cost, or it has this many periods.</summary>
    public Trial Until(double share, long mostPeriods)
    {
        while (HalfWidth > share * Cost && Periods + (Growth * batchPeriods) <= mostPeriods && !Strays)
        {
            Play(Growth);
            if (batches.Count == 2 * Batches)
            {
                var merged = batches.Chunk(2).Select(pair => pair.Average()).ToList();
                batches.Clear();
                batches.AddRange(merged);
                batchPeriods *= 2;
            }
        }

        return this;
    }

    private void Play(int moreBatches)
    {
        for (var batch = 0; batch < moreBatches; batch++)
        {
            var cost = 0.0;
            for (var period = 0L; period < batchPeriods; period++)
            {
                cancellation.ThrowIfCancellationRequested();
                fleet.Play();
                for (var machine = 0; machine < Machines.Length; machine++)
                {
                    cost += Machines[machine].Add(fleet.States[machine], fleet.Moves[machine], fleet.Periods[machine]);
                }
            }

            batches.Add(cost / batchPeriods);
        }
    }
}
