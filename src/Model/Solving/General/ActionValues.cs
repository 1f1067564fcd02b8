using System.Runtime.CompilerServices;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The values H of all states, relative to the gain, and what each action is worth given them. The expectation over demand is
/// taken once for each row, and wear is mixed in afterwards:
/// <code>
/// ahead(n, t, y)  = loss E(D - y)+ + b E H(n, t + 1, y - D)
/// make u          = stock cost(s) - gain + operating(n) + sum over m of move(n, m) ahead(m, t, s + u)
///                   + fail(n) (b failure cost + ahead(failed, t, s + u))
/// idle in place   = stock cost(s) - gain + ahead(n, t, s)
/// </code>
/// </summary>
internal sealed class ActionValues : IDisposable
{
    private readonly StateSpace space;
    private readonly Kernel kernel;
    private readonly RowTable ahead;
    private readonly StopValues pm;
    private readonly StopValues repair;
    private readonly StockRow stockCosts;
    private readonly StockRow period;
    private readonly StockRow stop;

    // For each slot, all that wear can lead to but staying; and the rows that Making hands out.
    private readonly RowTable leaving;
    private readonly RowTable making;
    private Charges charges;
    private double stays;

    public ActionValues(StateSpace space)
    {
        this.space = space;
        kernel = space.Kernel;
        Values = new RowTable(space.Stages * space.Slots, space.Count);
        ahead = new RowTable(space.Stages * space.Slots, space.CountAfterProduction);
        leaving = new RowTable(space.Slots, space.CountAfterProduction);
        making = space.ByOutput ? new RowTable(space.MostLots + 1, space.Count) : new RowTable(1, space.CountAfterProduction);
        pm = new StopValues(space, space.Discounted.Pm, slot => slot.PmCost, slot => slot.PmRunningCost);
        repair = new StopValues(space, space.Discounted.Repair, _ => 0, slot => slot.RepairRunningCost);
        stockCosts = new StockRow(space.Count);
        period = new StockRow(space.Count);
        stop = new StockRow(space.Count);
        for (var level = 0; level < space.Count; level++)
        {
            stockCosts[level] = space.Dynamics.Stock.CostAt(space.Stock.Low + level);
        }
    }

    public RowTable Values { get; }

    /// <summary>The stock cost less the gain.</summary>
    public ReadOnlySpan<double> Period => period.From(0);

    /// <summary>In a row from <see cref="Making"/>, from one quantity to the next.</summary>
    public int Stride => space.ByOutput ? making.Stride : 1;

    /// <summary>Starts a sweep, after the lagging rows or the charges may have changed.</summary>
    public void Begin(Charges charged)
    {
        charges = charged;
        LossCharge = charges.Costs * space.LossCharge;
        kernel.Blend(-charges.Gain, charges.Costs, stockCosts.From(0), 0, stockCosts.From(0), period.From(0), space.Count);
        pm.Forget();
        repair.Forget();
        for (var row = 0; space.Dynamics.Wear.CanImprove && row < space.Levels * space.Slots; row++)
        {
            LookAhead(row / space.Slots, row % space.Slots);
        }
    }

    /// <summary>Takes a slot's expectation over demand anew, from the values of the slot after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LookAhead(int stage, int slot)
    {
        var row = ahead[space.Row(stage, slot)];
        space.Discounted.Demand(slot).Expect(Values[space.Row(stage, space.After(slot))], row, ahead.Length);
        if (LossCharge != 0)
        {
            var reach = Math.Min(space.Dynamics.Calendar[slot].Demand.Most, ahead.Length);
            kernel.AddScaled(LossCharge, space.Discounted.Shortfalls(slot), row, reach);
        }
    }

    /// <summary>The cost of a lot that falls below the range, as this sweep charges it.</summary>
    public double LossCharge { get; private set; }

    /// <summary>What lies ahead after idling in place.</summary>
    public ReadOnlySpan<double> Resting(int stage, int slot) => ahead[space.Row(stage, slot)];

    /// <summary>Must come before <see cref="Stopping"/>, and before the stage's own values change, which its stop may return to.</summary>
    public void PrepareStop(int stage)
    {
        var restored = space.Restored(stage);
        var values = space.IsUp(stage) ? pm : repair;
        values.Prepare(restored.Low, Values, charges);
        values.Prepare(restored.High, Values, charges);
    }

    /// <summary>The whole cost of starting the stage's stop. The row holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Stopping(int stage, int slot)
    {
        var restored = space.Restored(stage);
        var values = space.IsUp(stage) ? pm : repair;
        var extra = space.IsUp(stage) ? charges.Costs * space.Dynamics.Wear.ExtraPmCost(stage) : 0;
        var low = values.Row(restored.Low, slot);
        if (restored.Higher == 0 && extra == 0)
        {
            return low;
        }

        kernel.Blend(extra, 1 - restored.Higher, low, restored.Higher, values.Row(restored.High, slot), stop.From(0), space.Count);
        return stop.From(0);
    }

    /// <summary>Must come before <see cref="Making"/>, once the levels that wear leads to are done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrepareWear(int level)
    {
        if (space.ByOutput)
        {
            return;
        }

        var step = space.Wear.Step(level, 1);
        var cost = CostOf(level, step);
        stays = step.Stays;
        for (var slot = 0; slot < space.Slots; slot++)
        {
            if (!space.MayWear(slot))
            {
                continue;
            }

            var row = leaving[slot];
            var failed = ahead[space.Row(space.Failed(step.Left), slot)];
            var moved = ahead.From(space.Row(step.First, slot));
            if (step.Moves.Length == 1)
            {
                kernel.Blend(cost, step.Moves[0], moved, step.Fails, failed, row, ahead.Length);
            }
            else
            {
                kernel.Correlate(step.Moves, moved, space.Slots * ahead.Stride, row, ahead.Length);
                kernel.Blend(cost, 1, row, step.Fails, failed, row, ahead.Length);
            }
        }
    }

    /// <summary>At stock level + u * <see cref="Stride"/>, what lies ahead after a period of wear in which u lots are made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Making(int level, int slot)
    {
        if (space.ByOutput)
        {
            return MakingByOutput(level, slot);
        }

        if (stays == 0 || !space.MayWear(slot))
        {
            return leaving.From(slot);
        }

        kernel.Blend(0, 1, leaving[slot], stays, ahead[space.Row(level, slot)], making[0], ahead.Length);
        return making.From(0);
    }

    public void Dispose()
    {
        foreach (var owned in (ReadOnlySpan<IDisposable>)[Values, ahead, leaving, making, pm, repair])
        {
            owned.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> MakingByOutput(int level, int slot)
    {
        for (var lots = space.Capacity(level, slot); lots > 0; lots--)
        {
            var step = space.Wear.Step(level, lots);
            var survived = ahead.From(space.Row(step.First, slot))[lots..];
            var failed = ahead.From(space.Row(space.Failed(step.Left), slot))[lots..];
            kernel.Blend(CostOf(level, step), 1 - step.Fails, survived, step.Fails, failed, making[lots], space.Count);
        }

        return making.From(0);
    }

    private double CostOf(int level, in WearStep step) =>
        charges.Costs * (space.Dynamics.Wear.OperatingCost(level) + (space.Dynamics.Discount * step.Fails * space.Dynamics.FailureCost));
}
