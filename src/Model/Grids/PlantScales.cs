namespace PmProd.Model;

/// <summary>How long and how large things are in a plant, counted in some period. A grid has to be fine beside these.</summary>
/// <param name="Machine">The machine with its rates for that period, and its calendar's lengths as real numbers of periods.</param>
/// <param name="Pm">The mean PM time.</param>
/// <param name="Repair">The mean repair time.</param>
/// <param name="Life">The mean time from new to failure, running flat out.</param>
internal sealed record PlantScales(Machine Machine, double Pm, double Repair, double Life)
{
    /// <summary>The mean demand in the busiest part of the calendar.</summary>
    public double Demand => Parts.Max(part => part.Demand ?? part.RandomDemand?.Moments().Mean ?? Machine.OwnMeanDemand);

    /// <summary>The variance of a period's demand where it is greatest.</summary>
    public double Variance => Parts.Max(part => part.Demand is null && (part.RandomDemand ?? Machine.RandomDemand) is { } demand
        ? Math.Pow(demand.Moments().Sd, 2)
        : 0);

    public double Capacity => Machine.Capacity!.Value;

    /// <summary>The most that stock can vary by.</summary>
    public double Room => Machine.Inventory is { } range ? range.High - range.Low
        : Machine is { LosesSales: true, MaxStock: { } stock } ? stock + (Machine.MaxBacklog ?? 0)
        : double.PositiveInfinity;

    /// <summary>What each entry of the calendar replaces; without a calendar, nothing.</summary>
    public IEnumerable<Machine> Parts => Machine.Calendar?.Select(entry => entry.Changes) ?? [new Machine()];

    /// <summary>Whether a period of running wears the machine however little it makes, so that it runs flat out or not at all.</summary>
    public bool RunsInBatches => Machine.Wear == WearBy.Running;

    /// <summary>The stock whose holding cost is about this share of the whole cost.</summary>
    public double StockCosting(double share) =>
        Machine.HoldingCost > 0 ? share * RoughCost() / Machine.HoldingCost.Value : double.PositiveInfinity;

    // The cost per period to within a factor of about two, from a typical cycle and with no solve.
    private double RoughCost()
    {
        // A machine whose condition is watched seldom fails.
        var failureChance = Machine.Condition is null ? 0.4 : 0.05;
        var repairCost = Machine.CmCost!.Value + ((Machine.CmRunningCost ?? 0) * Repair);
        var pmCost = (Machine.PmCost ?? (Machine.CostRatio * Machine.CmCost))!.Value + ((Machine.PmRunningCost ?? 0) * Pm);
        var upkeep = Math.Min(repairCost, (1.2 * pmCost) + (failureChance * repairCost));
        var lives = (Machine.Wear == WearBy.Time ? 1 : Math.Min(1, Machine.MeanDemand / Capacity)) / Life;

        var outage = Demand * Repair;
        var catchingUp = Repair * Capacity / Math.Max(Capacity - Demand, Capacity / 10);
        var shortage = outage * (Machine.LostSaleCost ?? ((Machine.BacklogCost ?? 0) * catchingUp / 2));
        return (upkeep * lives) + Math.Min(Machine.HoldingCost!.Value * outage, shortage * failureChance * lives);
    }

    public static PlantScales Of(Machine written, Amount? period)
    {
        double MeanOf(DistributionKey key) => Durations.Mean(Durations.InRealPeriods(key.Name, key.Of(written), period));

        var machine = CalendarKey.Change(
            Rates.PerPeriod(written, period),
            entry => entry with { Length = new Amount(Clock.ToPeriods("for", entry.Length, period, NumberRange.Positive)) });
        var life = machine switch
        {
            { Condition: { IsReading: true } reading } => (reading.FailsAt!.Value - (reading.From ?? 0)) / reading.Mean!.Value,
            { Condition: not null } => double.PositiveInfinity,
            { Wear: WearBy.Output } => Durations.Mean(machine.Life!.InLots(1)) / machine.Capacity!.Value,
            _ => MeanOf(ModelKeys.Life),
        };
        return new PlantScales(machine, MeanOf(ModelKeys.PmTime), MeanOf(ModelKeys.CmTime), life);
    }
}
