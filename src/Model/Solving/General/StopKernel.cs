using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.General;

/// <summary>
/// A PM or a repair as one step. No decision is taken during it, so all that matters is in which slot it ends and how far the
/// stock has fallen by then. The bottom of the range composes exactly, since a stock that only falls stays there.
/// </summary>
internal sealed class StopKernel
{
    private readonly Leg[][] ends;
    private readonly Leg[][] during;

    public StopKernel(StateSpace space, Stop stop, double discount, SweepRoom sweepRoom)
    {
        var lasts = stop.Lasts;
        List<double> weights = [];
        for (var weight = 1.0;
            weights.Count < lasts.Length && weight * lasts[weights.Count] > Accuracy.Negligible / 1000;
            weight *= discount)
        {
            Periods += weight * lasts[weights.Count];
            weights.Add(weight);
        }

        ends = new Leg[space.Slots][];
        during = new Leg[space.Slots][];
        var reach = Math.Min(space.Slots, weights.Count);
        for (var start = 0; start < space.Slots; start++)
        {
            var fall = Falls.None(space.Count - 1);
            var endsAfter = Fresh(reach);
            var downAfter = Fresh(reach);
            for (var past = 0; past < weights.Count; past++)
            {
                sweepRoom.Cancellation.ThrowIfCancellationRequested();
                var down = weights[past] * lasts[past];
                var goesOn = past + 1 < lasts.Length ? weights[past] * lasts[past + 1] : 0;
                downAfter[past % reach].Add(down, fall);
                fall.Deepen(space.Dynamics.Calendar[(start + past) % space.Slots].Demand, down, space.Kernel);
                endsAfter[past % reach].Add(discount * (down - goesOn), fall);
            }

            during[start] = Legs(downAfter, start);
            ends[start] = Legs(endsAfter, start + 1);
        }

        Falls[] Fresh(int count) => [.. Enumerable.Range(0, count).Select(_ => new Falls(space.Count - 1))];

        Leg[] Legs(Falls[] falls, int firstSlot) =>
        [
            .. falls.Index().Where(leg => !leg.Item.IsEmpty)
                .Select(leg => new Leg((firstSlot + leg.Index) % space.Slots, leg.Item.ToDepletion(sweepRoom))),
        ];
    }

    /// <summary>The discounted periods that the stop takes.</summary>
    public double Periods { get; }

    /// <summary>Being up again, after a start in this slot.</summary>
    public ReadOnlySpan<Leg> Ends(int start) => ends[start];

    /// <summary>Spending a period in the stop, its first included.</summary>
    public ReadOnlySpan<Leg> During(int start) => during[start];

    /// <summary>The weight of being in a slot, by how far the stock has fallen.</summary>
    public readonly record struct Leg(int Slot, Depletion Fall);
}
