using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Fleets.Dispatch;

/// <summary>Each machine follows its own optimal policy. Failures go first, then PMs, each in order of asking.</summary>
/// <param name="guides">For each machine, its guide with a crew of its own.</param>
/// <param name="crews">How many there are.</param>
internal sealed class FirstCome(MachineGuide[] guides, int crews) : IDispatcher
{
    private readonly List<int> failures = [];
    private readonly List<int> pms = [];
    private readonly List<int>?[] queueOf = new List<int>?[guides.Length];

    public void Decide(ReadOnlySpan<MemberState> machines, Span<Move> moves)
    {
        var free = crews;
        for (var machine = 0; machine < machines.Length; machine++)
        {
            if (machines[machine].IsInWork)
            {
                free--;
                continue;
            }

            var guide = guides[machine];
            var state = machines[machine].In(guide);
            moves[machine] = Move.Produce(guide.Lots(state));
            Join(machine, machines[machine].HasFailed ? failures : guide.Penalty(state) < 0 ? pms : null);
        }

        for (; free > 0 && failures.Count + pms.Count > 0; free--)
        {
            var next = failures.Count > 0 ? failures[0] : pms[0];
            moves[next] = Move.StartWork;
            Join(next, null);
        }
    }

    // A machine that stops asking loses its place.
    private void Join(int machine, List<int>? queue)
    {
        if (queueOf[machine] != queue)
        {
            queueOf[machine]?.Remove(machine);
            queue?.Add(machine);
            queueOf[machine] = queue;
        }
    }
}
