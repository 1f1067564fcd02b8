namespace PmProd.Model;

/// <summary>
/// A machine and its stock, played forward a period at a time. Whole lives and repair times are drawn in advance, so nothing
/// here uses the hazards or the equations that the solver does.
/// </summary>
internal sealed class SimulatedPlant
{
    private readonly Policy policy;
    private readonly Random random;
    private readonly TimeSampler life, pmTime, repairTime;
    private readonly double demand, capacity, lot, holdingCost, backlogCost;
    private readonly double pmCost, repairCost, pmRunningCost, repairRunningCost;
    private readonly Decision? fixedProduction;
    private readonly long lowest, highest;

    // Stock is counted in lots, so that millions of periods add no rounding.
    private long lots;
    private MachineState state;
    private int period, age, duration;

    /// <param name="machine">A canonical machine.</param>
    /// <param name="policy">What to do when it is up.</param>
    /// <param name="horizon">The most periods that one history will last.</param>
    /// <param name="random">The source of chance.</param>
    public SimulatedPlant(Machine machine, Policy policy, int horizon, Random random)
    {
        (this.policy, this.random) = (policy, random);
        life = new TimeSampler(ModelKeys.Life.Of(machine), (int)Math.Min(machine.MaxAge ?? horizon, horizon));
        pmTime = new TimeSampler(ModelKeys.PmTime.Of(machine), horizon);
        repairTime = new TimeSampler(ModelKeys.CmTime.Of(machine), horizon);
        (demand, capacity, lot) = (ModelKeys.Demand.Of(machine), ModelKeys.Capacity.Of(machine), ModelKeys.Lot.Of(machine));
        (holdingCost, backlogCost) = (ModelKeys.HoldingCost.Of(machine), ModelKeys.BacklogCost.Of(machine));
        (pmCost, pmRunningCost) = (ModelKeys.PmCost.Of(machine), ModelKeys.PmRunningCost.Of(machine));
        (repairCost, repairRunningCost) = (ModelKeys.CmCost.Of(machine), ModelKeys.CmRunningCost.Of(machine));
        fixedProduction = machine.HedgingPoint is { } target ? Decision.ProduceTowards(target) : null;
        (lowest, highest) = machine.Inventory is { } range ? (InLots(range.Low), InLots(range.High)) : (long.MinValue, long.MaxValue);
    }

    public double Stock => lots * lot;

    /// <summary>Starts a history with a new machine and no stock.</summary>
    public void Restart()
    {
        (lots, period) = (0, 0);
        Begin(MachineState.Up, life);
    }

    /// <summary>Plays one period.</summary>
    public PathStep Step()
    {
        var stock = Stock;
        var decision = state == MachineState.Up ? policy.Decide(stock, age) : Decision.Idle;
        if (decision.IsPm)
        {
            Begin(MachineState.Pm, pmTime);
        }

        var made = state == MachineState.Up ? (fixedProduction ?? decision).Production(stock, demand, capacity, lot) : 0;
        var cost = (stock >= 0 ? holdingCost * stock : -backlogCost * stock) + state switch
        {
            MachineState.Pm => pmRunningCost + (age == 0 ? pmCost : 0),
            MachineState.Repair => repairRunningCost + (age == 0 ? repairCost : 0),
            _ => 0,
        };
        var step = new PathStep(period++, stock, state, age, made, cost);

        lots = Math.Clamp(lots + InLots(made - demand), lowest, highest);
        if (++age == duration)
        {
            Begin(state == MachineState.Up ? MachineState.Repair : MachineState.Up, state == MachineState.Up ? repairTime : life);
        }

        return step;
    }

    /// <summary>A bound on the discounted cost of all periods from now on, whatever happens in them.</summary>
    public double MostFutureCost(double discount)
    {
        var unitCost = Math.Max(holdingCost, backlogCost);
        var upkeep = Math.Max(pmCost + pmRunningCost, repairCost + repairRunningCost);
        var drift = Math.Max(demand, capacity - demand);
        return ((unitCost * (Math.Abs(Stock) + (drift * discount / (1 - discount)))) + upkeep) / (1 - discount);
    }

    private void Begin(MachineState next, TimeSampler time) => (state, age, duration) = (next, 0, time.Draw(random));

    private long InLots(double quantity) => (long)Math.Round(quantity / lot);
}
