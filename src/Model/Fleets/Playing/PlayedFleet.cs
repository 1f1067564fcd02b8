using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Planning;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Policies;

namespace PmProd.Model.Fleets.Playing;

/// <summary>A fleet played forward under a plan. Two plans that are played from one seed meet the same orders, lives and repairs.</summary>
internal sealed class PlayedFleet
{
    private readonly IDispatcher dispatcher;
    private readonly PlayedMachine[] machines;
    private readonly MemberState[] next;

    /// <summary>New machines with no stock, in the calendar's first period.</summary>
    public PlayedFleet(FleetPlan plan, int seed)
    {
        var seeds = Sampler.Luck(seed);
        dispatcher = plan.Dispatcher();
        machines = Array.ConvertAll(
            plan.Roster.Machines, machine => new PlayedMachine(plan.Roster.Kinds[machine.Kind].Dynamics, seeds.Next()));
        next = new MemberState[machines.Length];
        States = new MemberState[machines.Length];
        Moves = new Move[machines.Length];
        Periods = new PlayedPeriod[machines.Length];
    }

    /// <summary>Each machine at the start of the period that was played last.</summary>
    public MemberState[] States { get; }

    /// <summary>What each was told then, unless it was in work.</summary>
    public Move[] Moves { get; }

    /// <summary>What came of it.</summary>
    public PlayedPeriod[] Periods { get; }

    /// <summary>Starts another history, from these states. The streams of chance go on.</summary>
    public void Restart(MemberState[] states)
    {
        states.CopyTo(next, 0);
        foreach (var (machine, state) in machines.Zip(states))
        {
            machine.Restart(new UpState((int)state.Stock, state.Level, state.Slot), state.Status, state.Spent);
        }
    }

    public void Play()
    {
        next.CopyTo(States, 0);
        dispatcher.Decide(States, Moves);
        for (var index = 0; index < machines.Length; index++)
        {
            var machine = machines[index];
            Periods[index] = machine.Play(Moves[index]);
            var spent = Periods[index].StartedWork ? 1 : States[index].Spent + 1;
            next[index] = new MemberState(machine.Status, machine.Stock, machine.Level, machine.Slot, spent);
        }
    }
}
