using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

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

    /// <summary>Whether demand comes in whole units.</summary>
    public bool CountsUnits => Machine.RandomDemand is { Type: not (DemandType.Normal or DemandType.Gamma) };

    /// <summary>The life in periods or in units made; null for a condition.</summary>
    private Distribution? Lifetime { get; init; }

    /// <summary>The stock whose holding cost is about this share of the whole cost.</summary>
    public double StockCosting(double share) =>
        Machine.HoldingCost > 0 ? share * RoughCost() / Machine.HoldingCost.Value : double.PositiveInfinity;

    // The cost per period with no solve: the best PM age, either with no stock or with enough to cover a repair.
    private double RoughCost()
    {
        var repairCost = Machine.CmCost!.Value + ((Machine.CmRunningCost ?? 0) * Repair);
        var pmCost = (Machine.PmCost ?? (Machine.CostRatio * Machine.CmCost))!.Value + ((Machine.PmRunningCost ?? 0) * Pm);
        var lives = (Machine.Wear == WearBy.Time ? 1 : Math.Min(1, Machine.MeanDemand / Capacity)) / Life;
        var cycles = Cycles();
        double Upkeep(double failureCost) => lives * cycles.Min(cycle => double.Lerp(pmCost, failureCost, cycle.Risk) / cycle.Length);

        var outage = Demand * Repair;
        var catchingUp = Repair * Capacity / Math.Max(Capacity - Demand, Capacity / 10);
        var shortage = outage * (Machine.LostSaleCost ?? ((Machine.BacklogCost ?? 0) * catchingUp / 2));
        return Math.Min(Upkeep(repairCost + shortage), Upkeep(repairCost) + (Machine.HoldingCost!.Value * outage));
    }

    // For some PM ages and for none: the mean run as a share of a life, and the chance that it ends in failure.
    private List<(double Length, double Risk)> Cycles()
    {
        const int Ages = 15;
        const double Stride = 0.1;
        if (Lifetime is null)
        {
            // A machine whose condition is watched serves most of its life, and seldom fails.
            return [(0.8, 0.04), (1, 1)];
        }

        var logSurvival = Lifetime.LogSurvival();
        var mean = Durations.Mean(Lifetime);
        List<(double Length, double Risk)> cycles = [(1, 1)];
        var length = 0.0;
        for (var age = 1; age <= Ages; age++)
        {
            length += Stride * Math.Exp(logSurvival((age - 0.5) * Stride * mean));
            cycles.Add((length, 1 - Math.Exp(logSurvival(age * Stride * mean))));
        }

        return cycles;
    }

    public static PlantScales Of(Machine written, Amount? period)
    {
        Distribution InPeriods(DistributionKey key) => Durations.InRealPeriods(key.Name, key.Of(written), period);

        var machine = CalendarKey.Change(
            Rates.PerPeriod(written, period),
            entry => entry with { Length = new Amount(Clock.ToPeriods("for", entry.Length, period, NumberRange.Positive)) });
        var lifetime = machine.Condition is not null ? null
            : machine.Wear == WearBy.Output ? machine.Life!.InLots(1)
            : InPeriods(ModelKeys.Life);
        var life = machine switch
        {
            { Condition: { IsReading: true } reading } => (reading.FailsAt!.Value - (reading.From ?? 0)) / reading.Mean!.Value,
            { Condition: not null } => double.PositiveInfinity,
            _ => Durations.Mean(lifetime!) / (machine.Wear == WearBy.Output ? machine.Capacity!.Value : 1),
        };
        var pm = Durations.Mean(InPeriods(ModelKeys.PmTime));
        return new PlantScales(machine, pm, Durations.Mean(InPeriods(ModelKeys.CmTime)), life) { Lifetime = lifetime };
    }
}
