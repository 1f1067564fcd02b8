namespace PmProd.Model;

/// <summary>
/// One machine that makes to stock and wears out: the parameters of Yao, Xie, Fu and Marcus (2005).
/// Times are in periods. A machine may hold impossible values until <see cref="Validate"/> or the solver looks at it.
/// </summary>
public sealed record Machine
{
    /// <summary>What a cost one period from now is worth today (beta). At 1, the default, the long-run cost per period is minimised.</summary>
    public double? Discount { get; init; }

    /// <summary>Constant demand in each period (d). Give this or <see cref="RandomDemand"/>.</summary>
    public double? Demand { get; init; }

    /// <summary>Random demand in each period.</summary>
    public DemandDistribution? RandomDemand { get; init; }

    /// <summary>The most that the machine makes in a period (P).</summary>
    public double? Capacity { get; init; }

    /// <summary>Cost of a unit in stock for a period (c+).</summary>
    public double? HoldingCost { get; init; }

    /// <summary>Cost of a unit of backlog for a period (c-).</summary>
    public double? BacklogCost { get; init; }

    /// <summary>Cost of starting a repair after a failure.</summary>
    public double? CmCost { get; init; }

    /// <summary>Cost of starting a PM. Give this or <see cref="CostRatio"/>.</summary>
    public double? PmCost { get; init; }

    /// <summary>The cost of a PM as a share of <see cref="CmCost"/>.</summary>
    public double? CostRatio { get; init; }

    /// <summary>Time from new to failure.</summary>
    public Distribution? Life { get; init; }

    /// <summary>Time that a PM takes.</summary>
    public Distribution? PmTime { get; init; }

    /// <summary>Time that a repair takes.</summary>
    public Distribution? CmTime { get; init; }

    /// <summary>Cost of each period spent in PM; 0 if absent.</summary>
    public double? PmRunningCost { get; init; }

    /// <summary>Cost of each period spent in repair; 0 if absent.</summary>
    public double? CmRunningCost { get; init; }

    /// <summary>If given, production always aims at this stock and only PM is optimised.</summary>
    public double? HedgingPoint { get; init; }

    /// <summary>The step of stock and production; 1 if absent.</summary>
    public double? Lot { get; init; }

    /// <summary>If given, the machine fails for certain at this age.</summary>
    public double? MaxAge { get; init; }

    /// <summary>If given, stock is clamped to this range.</summary>
    public StockRange? Inventory { get; init; }

    /// <summary>Cost of a unit of demand that is lost because the backlog is at <see cref="MaxBacklog"/>; 0 if only that is given.</summary>
    public double? LostSaleCost { get; init; }

    /// <summary>The deepest backlog, past which demand is lost; 0 if only <see cref="LostSaleCost"/> is given.</summary>
    public double? MaxBacklog { get; init; }

    /// <summary>The size of the buffer, at which stock is capped.</summary>
    public double? MaxStock { get; init; }

    /// <summary>What makes the machine older.</summary>
    public WearBy Wear { get; init; }

    /// <summary>The share of the age that a PM takes back; 1, as good as new, if absent.</summary>
    public double? PmRestores { get; init; }

    /// <summary>The share of the age that a repair takes back; 1 if absent, and 0 is minimal repair.</summary>
    public double? CmRestores { get; init; }

    /// <summary>An observed level of wear, in place of <see cref="Life"/>.</summary>
    public Condition? Condition { get; init; }

    /// <summary>Shifts, weekends or seasons: entries that repeat, from the first.</summary>
    public IReadOnlyList<CalendarEntry>? Calendar { get; init => field = ValueList.Of(value); }

    /// <summary>What the plant does today, to compare with.</summary>
    public Practice? Practice { get; init; }

    /// <summary>The hours in a period of a canonical machine; null if it has no period.</summary>
    internal double? PeriodHours => Clock.Period(this) is { } period ? Clock.Convert(period, Unit.Hours) : null;

    /// <summary>The length of a period, in <see cref="PeriodUnit"/>.</summary>
    internal double? Period { get; init; }

    internal Unit? PeriodUnit { get; init; }

    /// <summary>The unit of <see cref="MaxAge"/>, if it was given with one.</summary>
    internal Unit? MaxAgeUnit { get; init; }

    /// <summary>The effective yearly interest rate, in place of <see cref="Discount"/>.</summary>
    internal double? InterestRate { get; init; }

    /// <summary>Checks every parameter, alone and against the others.</summary>
    /// <exception cref="ModelException">Names the first key that is missing or out of range.</exception>
    public void Validate() => MachineRules.Check(this);

    /// <summary>
    /// The same valid machine in the one spelling that the solver and the scenario hash read:
    /// times in periods, alternatives resolved, and every number that has a default filled in.
    /// </summary>
    internal Machine Canonical()
    {
        if (this is { RandomDemand: null, Condition: null, Calendar: null, LostSaleCost: null, MaxBacklog: null, Discount: null or < 1 })
        {
            Validate();
        }

        return this with
        {
            Discount = Discount ?? (InterestRate is null ? 1 : Clock.Discount(this)),
            InterestRate = null,
            Period = null,
            PeriodUnit = null,
            BacklogCost = BacklogCost ?? 0,
            LostSaleCost = LostSaleCost ?? (MaxBacklog is null ? null : 0),
            MaxBacklog = MaxBacklog ?? (LostSaleCost is null ? null : 0),
            PmRestores = PmRestores ?? 1,
            CmRestores = CmRestores ?? 1,
            Condition = Condition is { IsReading: true } ? Condition with { Levels = Condition.Levels ?? 50 } : Condition,
            Life = Life is null ? null : Wear == WearBy.Output ? Life.With("step", Lot ?? 1) : ModelKeys.Life.InPeriods(this),
            PmTime = ModelKeys.PmTime.InPeriods(this),
            CmTime = ModelKeys.CmTime.InPeriods(this),
            MaxAge = MaxAge is null ? null : ModelKeys.MaxAge.InPeriods(this),
            MaxAgeUnit = null,
            PmCost = PmCost ?? CostRatio * CmCost,
            CostRatio = null,
            PmRunningCost = ModelKeys.PmRunningCost.Of(this),
            CmRunningCost = ModelKeys.CmRunningCost.Of(this),
            Lot = ModelKeys.Lot.Of(this),
        };
    }
}

/// <summary>The lowest and the highest stock, both included.</summary>
/// <param name="Low">The deepest backlog, as a negative stock.</param>
/// <param name="High">The highest stock.</param>
public readonly record struct StockRange(double Low, double High);
