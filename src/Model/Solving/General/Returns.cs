using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Mass that has started a PM, or a repair, on its way back. Many stages return to one level, so their mass is summed before it
/// goes through the stop. A sweep sends it to rising levels, two neighbours at a time, so two are kept open.
/// </summary>
internal sealed class Returns(StateSpace space, StopKernel stop, RowTable arrived) : IDisposable
{
    private readonly RowTable started = new(2 * space.Slots, space.Count);
    private readonly int[] open = [-1, -1];

    public void Add(RestoredLevel restored, int slot, ReadOnlySpan<double> mass)
    {
        Add(restored.Low, slot, 1 - restored.Higher, mass);
        if (restored.Higher > 0)
        {
            Add(restored.High, slot, restored.Higher, mass);
        }
    }

    /// <summary>Lets whatever is on its way to this level arrive.</summary>
    public void Deliver(int level)
    {
        if (level < 0 || open[level & 1] != level)
        {
            return;
        }

        open[level & 1] = -1;
        for (var slot = 0; slot < space.Slots; slot++)
        {
            var mass = Row(level, slot);
            foreach (var leg in stop.Ends(slot))
            {
                leg.Fall.Spread(mass, space.Count, arrived[space.Row(level, leg.Slot)]);
            }

            mass.Clear();
        }
    }

    public void DeliverAll()
    {
        Deliver(open[0]);
        Deliver(open[1]);
    }

    public void Dispose() => started.Dispose();

    private void Add(int level, int slot, double share, ReadOnlySpan<double> mass)
    {
        if (open[level & 1] != level)
        {
            Deliver(open[level & 1]);
            open[level & 1] = level;
        }

        space.Kernel.AddScaled(share, mass, Row(level, slot), space.Count);
    }

    private Span<double> Row(int level, int slot) => started[((level & 1) * space.Slots) + slot];
}
