namespace PmProd.Model.Dynamics;

/// <summary>
/// What one period does to a machine and its stock: all that the solvers, the policy evaluator and the simulator read.
/// Stock is charged; a machine that is up starts a PM or makes some lots; demand is drawn; the machine wears or fails.
/// Quantities are in whole lots, and times in periods.
/// </summary>
internal sealed record MachineDynamics
{
    public required double Discount { get; init; }

    /// <summary>The units in a lot.</summary>
    public required double Lot { get; init; }

    public required Wear Wear { get; init; }

    public required Stop Pm { get; init; }

    public required Stop Repair { get; init; }

    /// <summary>Paid once for a failure, in the period after it.</summary>
    public required double FailureCost { get; init; }

    public required StockRules Stock { get; init; }

    /// <summary>The periods of one cycle. A machine with no calendar has one.</summary>
    public required IReadOnlyList<CalendarPeriod> Calendar { get; init; }

    /// <summary>A period that the calendar leaves alone.</summary>
    public required CalendarPeriod Usual { get; init; }

    public required ProblemSize Size { get; init; }

    /// <summary>If given, production aims at this stock and is not chosen.</summary>
    public int? HedgingPoint { get; init; }

    /// <summary>If given, PM follows this schedule and is not chosen.</summary>
    public PmSchedule? Schedule { get; init; }

    /// <summary>Whether a failed machine may put off its repair, as it must when it shares a crew.</summary>
    public bool MayWait { get; init; }

    public bool HasCalendar => !ReferenceEquals(Calendar[0], Usual);

    public int MostLots => Calendar.Max(period => period.Capacity);

    public double MeanDemand => Calendar.Average(period => period.Demand.Mean);

    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static MachineDynamics Of(Machine machine) => DynamicsReader.Read(machine.Canonical());

    /// <summary>The same machine with PM from an age (null for never), and production that aims at a stock if one is given.</summary>
    public MachineDynamics Following(int? pmAge, int? hold = null) => this with
    {
        Schedule = new PmSchedule(pmAge),
        HedgingPoint = hold ?? HedgingPoint,
        Size = hold is { } point ? Size.Around(point) : Size,
    };

    /// <summary>
    /// The same machine with no stock to think of. Each lot short of the greatest capacity costs <paramref name="lotValue"/>.
    /// If it runs <paramref name="flatOut"/>, production is not chosen.
    /// </summary>
    public MachineDynamics WithoutStock(double lotValue, bool flatOut)
    {
        var all = LotDemand.Constant(MostLots);
        return this with
        {
            Stock = new StockRules(0, 0) { Lowest = 0, Highest = 0, LostSale = lotValue },
            Calendar = [.. Calendar.Select(period => period with { Demand = all })],
            HedgingPoint = flatOut ? 0 : null,
        };
    }

    /// <summary>The most lots that the machine can make at a level, in a period of the calendar.</summary>
    public int Capacity(int level, int slot) => Math.Min(Calendar[slot].Capacity, Wear.Capacity(level));

    public double ToUnits(double lots) => Lots.ToUnits(lots, Lot);
}

/// <summary>PM in the first period that allows it from <paramref name="Age"/> on, and no sooner. Null is never.</summary>
internal sealed record PmSchedule(int? Age);

/// <summary>One period of the calendar.</summary>
internal sealed record CalendarPeriod(
    LotDemand Demand, int Capacity, double PmCost, double PmRunningCost, double RepairRunningCost, bool AllowsPm = true);

/// <summary>What stock costs and where it ends.</summary>
/// <param name="Holding">The cost of a lot in stock for a period.</param>
/// <param name="Backlog">The cost of a lot of backlog for a period.</param>
internal sealed record StockRules(double Holding, double Backlog)
{
    /// <summary>Null if the backlog has no end.</summary>
    public int? Lowest { get; init; }

    /// <summary>Null if the stock has no end.</summary>
    public int? Highest { get; init; }

    /// <summary>The cost of a lot of demand that falls below <see cref="Lowest"/>. Null if it is no lost sale, but only cut off.</summary>
    public double? LostSale { get; init; }

    /// <summary>Whether the two ends are the paper's clamp, which a user sets to save work, and not facts of the plant.</summary>
    public bool IsClamp => Lowest is not null && LostSale is null;

    public double CostAt(long stock) => stock >= 0 ? Holding * stock : -Backlog * stock;
}
