using PmProd.Model.Grids;
using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>
/// One machine that makes to stock and wears out: the parameters of Yao, Xie, Fu and Marcus (2005), and what real plants add.
/// Times are in periods, unless <see cref="In"/> gives them a unit.
/// A machine may hold impossible values until <see cref="Validate"/> or the solver looks at it.
/// </summary>
public sealed record Machine
{
    private InstanceMark knownCanonical;

    /// <summary>What a cost one period from now is worth today (beta). At 1, the default, the long-run cost is minimised.</summary>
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

    /// <summary>Cost of a unit of demand that is lost past <see cref="MaxBacklog"/>; 0 if only that is given.</summary>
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

    /// <summary>The effective yearly interest rate, such as 0.08, in place of <see cref="Discount"/>. It needs a period or rates.</summary>
    public double? InterestRate { get; init; }

    /// <summary>The length of a period, in <see cref="PeriodUnit"/>.</summary>
    internal double? Period { get; init; }

    internal Unit? PeriodUnit => Units[ModelKeys.Period.Name];

    /// <summary>The hours in a period; null if the machine has none, or none has been chosen yet.</summary>
    internal double? PeriodHours => Clock.Period(this) is { } period ? Clock.Convert(period, Unit.Hours) : null;

    /// <summary>On a fleet's common model, the fleet's crews.</summary>
    internal double? Crews { get; init; }

    internal GivenUnits Units { get; init; }

    /// <summary>The parts of the grid that are left to the product. A value beside such a flag is the one that it chose.</summary>
    internal GridParts Automatic { get; init; }

    /// <summary>On a canonical machine that was fitted to its grid, the machine as written, with that grid.</summary>
    internal Machine? Source { get; init; }

    /// <summary>Whether the product chooses, or chose, some part of this machine's grid.</summary>
    internal bool HasAutoGrid => AutoGrid.PartsOf(Source ?? this) != GridParts.None;

    internal bool HasRates => Rates.AreIn(this);

    internal bool LosesSales => LostSaleCost is not null || MaxBacklog is not null;

    internal bool CanHaveBacklog => !LosesSales || MaxBacklog > 0;

    /// <summary>A canonical machine's mean demand in a period that its calendar leaves alone.</summary>
    internal double OwnMeanDemand => Demand ?? RandomDemand!.Moments().Mean;

    /// <summary>A canonical machine's mean demand per period, over its calendar.</summary>
    internal double MeanDemand => OverCalendar(machine => machine.Demand ?? machine.RandomDemand?.Moments().Mean);

    /// <summary>A canonical machine's mean capacity per period, over its calendar.</summary>
    internal double MeanCapacity => OverCalendar(machine => machine.Capacity);

    /// <summary>Checks every parameter, alone and against the others.</summary>
    /// <exception cref="ModelException">Names the first key that is missing or out of range.</exception>
    public void Validate() => Canonical();

    /// <summary>
    /// The same numbers in a unit of time: what was for a period becomes a rate, and what counted periods becomes a time.
    /// Unless <see cref="WithPeriod"/> and <see cref="Lot"/> give them, the solver then chooses the period and the lot.
    /// </summary>
    /// <example><c>machine.In(TimeUnit.Years, "holding_cost").In(TimeUnit.Hours)</c></example>
    /// <param name="unit">The unit.</param>
    /// <param name="keys">Keys as a study file spells them, such as <c>demand.sd</c>. With none, every key that has no unit yet.</param>
    /// <exception cref="ModelException">There is no such key.</exception>
    public Machine In(TimeUnit unit, params IReadOnlyCollection<string> keys) => OwnUnits.Give(this, Clock.Of(unit), keys);

    /// <summary>The same machine with periods of this length. Its result then has figures for a year.</summary>
    public Machine WithPeriod(double length, TimeUnit unit) => ModelKeys.Period.With(this, new Amount(length, Clock.Of(unit)));

    /// <summary>
    /// The same valid machine in the one spelling that solvers and the scenario hash read: on its grid, everything per period
    /// and in steps, the period in hours, alternatives resolved, and every number that has a default filled in.
    /// </summary>
    internal Machine Canonical()
    {
        if (knownCanonical.IsOn(this))
        {
            return this;
        }

        var canonical = CanonicalForm.Of(this);
        canonical.knownCanonical = new InstanceMark(canonical);
        return canonical;
    }

    /// <summary>The mean over a canonical machine's calendar of something that an entry may replace.</summary>
    internal double OverCalendar(Func<Machine, double?> value) => Calendar is null
        ? value(this)!.Value
        : Calendar.Sum(entry => entry.Length.Value * (value(entry.Changes) ?? value(this)!.Value))
            / Calendar.Sum(entry => entry.Length.Value);
}
