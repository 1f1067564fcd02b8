using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// What it costs to start a PM, or a repair, in each slot and at each stock, given the level that it returns to:
/// <code>stop(t, s) = sum over k of b^k Pr(T &gt; k) (E cost(t + k, s - D_k) - gain) + E[b^T H(level, t + T, s - D_T)]</code>
/// A sweep asks for falling levels, two neighbours at a time, so two are remembered.
/// </summary>
internal sealed class StopValues : IDisposable
{
    private readonly StateSpace space;
    private readonly StopKernel stop;
    private readonly RowTable during;
    private readonly RowTable returned;
    private readonly StockRow part;
    private readonly int[] remembered = new int[2];

    /// <param name="space">The states.</param>
    /// <param name="stop">The PM or the repair.</param>
    /// <param name="startCost">By slot.</param>
    /// <param name="runningCost">By slot.</param>
    public StopValues(StateSpace space, StopKernel stop, Func<CalendarPeriod, double> startCost, Func<CalendarPeriod, double> runningCost)
    {
        this.space = space;
        this.stop = stop;
        during = new RowTable(space.Slots, space.Count);
        returned = new RowTable(2 * space.Slots, space.Count);
        part = new StockRow(space.Count);

        using var periodCosts = new RowTable(space.Slots, space.Count);
        for (var slot = 0; slot < space.Slots; slot++)
        {
            var running = runningCost(space.Dynamics.Calendar[slot]);
            var shortfalls = space.Discounted.Shortfalls(slot);
            for (var level = 0; level < space.Count; level++)
            {
                periodCosts[slot][level] = running + space.Dynamics.Stock.CostAt(space.Stock.Low + level)
                    + (space.LossCharge * shortfalls[level]);
            }
        }

        for (var slot = 0; slot < space.Slots; slot++)
        {
            during[slot].Fill(startCost(space.Dynamics.Calendar[slot]));
            AddLegs(stop.During(slot), periodCosts, 0, during[slot]);
        }
    }

    public void Forget() => Array.Fill(remembered, -1);

    /// <summary>Works out the rows of a return to this level from the values as they stand, unless they are remembered.</summary>
    public void Prepare(int level, RowTable values, Charges charges)
    {
        if (remembered[level & 1] == level)
        {
            return;
        }

        remembered[level & 1] = level;
        for (var slot = 0; slot < space.Slots; slot++)
        {
            var row = Row(level, slot);
            space.Kernel.Blend(-charges.Gain * stop.Periods, charges.Costs, during[slot], 0, during[slot], row, space.Count);
            AddLegs(stop.Ends(slot), values, space.Row(level, 0), row);
        }
    }

    public Span<double> Row(int level, int slot) => returned[((level & 1) * space.Slots) + slot];

    public void Dispose()
    {
        during.Dispose();
        returned.Dispose();
    }

    private void AddLegs(ReadOnlySpan<StopKernel.Leg> legs, RowTable source, int firstRow, Span<double> target)
    {
        foreach (var leg in legs)
        {
            leg.Fall.Expect(source[firstRow + leg.Slot], part.From(0), space.Count);
            space.Kernel.AddScaled(1, part.From(0), target, space.Count);
        }
    }
}

/// <summary>What a sweep charges.</summary>
/// <param name="Costs">1 for the machine's costs, or 0 for the linear part of a sweep alone.</param>
/// <param name="Gain">Taken off in every period.</param>
internal readonly record struct Charges(double Costs, double Gain);
