using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// A machine on finite ranges. A state is a stage, a period of the calendar (a slot) and a stock level; a row is all stock levels
/// of one stage and slot. The first stages are the levels of a machine that is up. The rest are a machine that has just failed:
/// one for each level that a failure can leave, or a single one if that makes no difference to the repair.
/// A PM or repair under way holds no decision, and so has no stage.
/// </summary>
internal sealed class StateSpace
{
    private readonly bool failuresDiffer;
    private readonly RestoredLevel[] restored;
    private readonly bool[] mayWear;
    private readonly CancellationToken cancellation;

    /// <param name="dynamics">The machine.</param>
    /// <param name="stock">The stock levels.</param>
    /// <param name="levels">How many levels of wear.</param>
    /// <param name="lossCharge">The cost of a lot of demand that falls below the lowest stock level.</param>
    /// <param name="kernel">The vector width to use.</param>
    /// <param name="cancellation">Ends the work on long stops.</param>
    public StateSpace(
        MachineDynamics dynamics, StockLevels stock, int levels, double lossCharge, Kernel kernel, CancellationToken cancellation)
    {
        Dynamics = dynamics;
        Stock = stock;
        Levels = levels;
        LossCharge = lossCharge;
        Kernel = kernel;
        this.cancellation = cancellation;
        Slots = dynamics.Calendar.Count;
        Count = stock.Count;
        Rests = dynamics.Wear.RestsWhenIdle;
        mayWear = [.. dynamics.Calendar.Select(period => !Rests || period.Capacity > 0)];
        ByOutput = dynamics.Wear.By == WearBy.Output;
        MostLots = UsefulLots(dynamics, stock);
        Wear = dynamics.Wear.Table(levels, MostLots);
        failuresDiffer = dynamics.Wear is AgeWear && dynamics.Repair.Restores < 1;
        Stages = levels + (failuresDiffer ? levels : 1);
        Order = TopDown();
        EmptiesWithinCalendar = Slots > 1 && stock.High - Math.Max(stock.Low, 0) < 2 * Slots * dynamics.MeanDemand;
        restored = [.. Enumerable.Range(0, Stages).Select(stage => (IsUp(stage) ? dynamics.Pm : dynamics.Repair).Restored(LevelOf(stage)))];
        Discounted = new Transitions(this, dynamics.Discount, cancellation);
    }

    public MachineDynamics Dynamics { get; }

    public StockLevels Stock { get; }

    /// <summary>The number of stock levels.</summary>
    public int Count { get; }

    /// <summary>The number of levels that the stock can have after production and before demand.</summary>
    public int CountAfterProduction => Count + MostLots;

    public int Levels { get; }

    public int Slots { get; }

    public int Stages { get; }

    public int MostLots { get; }

    public double LossCharge { get; }

    public Kernel Kernel { get; }

    public WearTable Wear { get; }

    /// <inheritdoc cref="Model.Dynamics.Wear.RestsWhenIdle"/>
    public bool Rests { get; }

    /// <summary>Whether each quantity made leads to another level.</summary>
    public bool ByOutput { get; }

    /// <summary>
    /// Whether idling uses up any stock in a round or two of the calendar, so that going round is the quick way to follow it.
    /// </summary>
    public bool EmptiesWithinCalendar { get; }

    /// <summary>The stages from the most worn down, so that each comes after those that wear leads it to.</summary>
    public int[] Order { get; }

    public Transitions Discounted { get; }

    public Transitions Undiscounted => field ??= Dynamics.Discount == 1 ? Discounted : new Transitions(this, 1, cancellation);

    public int Row(int stage, int slot) => (stage * Slots) + slot;

    public int After(int slot) => slot + 1 == Slots ? 0 : slot + 1;

    public int Before(int slot) => (slot == 0 ? Slots : slot) - 1;

    public bool IsUp(int stage) => stage < Levels;

    /// <summary>The stage after a failure that leaves this level.</summary>
    public int Failed(int left) => failuresDiffer ? Levels + left : Levels;

    public int LevelOf(int stage) => IsUp(stage) ? stage : failuresDiffer ? stage - Levels : Levels - 1;

    /// <summary>Where the stop that a stage can start leaves the machine: a PM if it is up, and else a repair.</summary>
    public RestoredLevel Restored(int stage) => restored[stage];

    /// <summary>Whether making nothing keeps the machine in this stage.</summary>
    public bool IdlesInPlace(int stage) => Rests || !IsUp(stage);

    /// <summary>False where the plant is closed and the machine rests.</summary>
    public bool MayWear(int slot) => mayWear[slot];

    public int Capacity(int stage, int slot) => IsUp(stage) ? Math.Min(Dynamics.Capacity(stage, slot), MostLots) : 0;

    public bool MayStop(int stage, int slot) =>
        !IsUp(stage) || (Dynamics.Calendar[slot].AllowsPm && (Dynamics.Schedule is not { } schedule || stage >= schedule.Age));

    public bool MustStop(int stage, int slot) => IsUp(stage) ? Dynamics.Schedule is not null && MayStop(stage, slot) : !Dynamics.MayWait;

    /// <summary>Making more than fills the stock from its lowest level after any demand changes nothing but wear by output.</summary>
    private static int UsefulLots(MachineDynamics dynamics, StockLevels stock)
    {
        var fills = (long)Math.Max(stock.High, dynamics.HedgingPoint ?? 0) - stock.Low
            + dynamics.Calendar.Max(period => period.Demand.Most);
        return dynamics.Wear.By == WearBy.Output ? dynamics.MostLots : (int)Math.Min(dynamics.MostLots, fills);
    }

    private int[] TopDown()
    {
        List<int> order = [Failed(Levels - 1)];
        for (var level = Levels - 1; level >= 0; level--)
        {
            order.Add(level);
            if (failuresDiffer && level < Levels - 1)
            {
                order.Add(Failed(level));
            }
        }

        return [.. order];
    }
}
