namespace PmProd.Model.Parameters;

/// <summary>The one declaration of the model's keys. Parsing, sweeping, hashing, export, the schema and the page read it.</summary>
internal static class ModelKeys
{
    public static readonly NumberKey Discount = new(
        "discount", "discount factor", "What a cost one period from now is worth today. At 1, the default, the long-run cost counts.",
        Unit.None, new NumberRange(0, 1, MinExcluded: true), m => m.Discount, (m, v) => m with { Discount = v, InterestRate = null })
    { Alternative = "interest_rate" };

    // Stops short of 1, so that 8 typed for 8% is refused.
    public static readonly NumberKey InterestRate = new(
        "interest_rate", "interest rate", "The yearly interest rate, such as 8%, in place of discount. Needs period, or rates.", Unit.Share,
        new NumberRange(0, 0.99, MinExcluded: true), m => m.InterestRate, (m, v) => m with { InterestRate = v, Discount = null })
    { Alternative = "discount" };

    public static readonly NumberKey Period = new(
        "period", "length of a period", "The length of a period, such as 8 h; or auto, the default in a model with rates.", Unit.Hours,
        NumberRange.Positive, m => m.Period, (m, v) => m with { Period = v })
    { Auto = GridParts.Period };

    /// <summary>A constant demand. It takes over the unit of the mean that it replaces.</summary>
    public static readonly NumberKey Demand = new(
        "demand", "demand", "Demand in each period, or a rate such as 14000/h.", Unit.ItemsPerPeriod, NumberRange.NotNegative,
        m => m.Demand,
        (m, v) => m with
        {
            Demand = v,
            RandomDemand = null,
            Units = m.Units.With("demand", DemandKeys.Mean.UnitIn(m) ?? m.Units["demand"]),
        });

    public static readonly GroupKey AnyDemand = new(
        "demand", "demand", "Demand in each period: a number, a rate such as 14000/h, or a distribution.", DemandKeys.All,
        m => m.RandomDemand is not null, (m, from) => Demand.Clear(m) with { RandomDemand = from.RandomDemand })
    { Required = true, Constant = Demand, FieldsByType = DemandKeys.FieldsOf, CheckTogether = DemandKeys.CheckTogether };

    public static readonly NumberKey Capacity = new(
        "capacity", "capacity", "The most that the machine makes in a period, or a rate; above demand, unless sales are lost.",
        Unit.ItemsPerPeriod, NumberRange.Positive, m => m.Capacity, (m, v) => m with { Capacity = v })
    { Required = true };

    public static readonly NumberKey HoldingCost = new(
        "holding_cost", "holding cost", "Cost of a unit in stock for a period, or a rate such as 0.18/year.", Unit.MoneyPerItemPeriod,
        NumberRange.NotNegative, m => m.HoldingCost, (m, v) => m with { HoldingCost = v })
    { Required = true };

    public static readonly NumberKey BacklogCost = new(
        "backlog_cost", "backlog cost", "Cost of a unit of backlog for a period, or a rate. Not needed if all unmet demand is lost.",
        Unit.MoneyPerItemPeriod, NumberRange.NotNegative, m => m.BacklogCost, (m, v) => m with { BacklogCost = v })
    { Required = true };

    public static readonly NumberKey LostSaleCost = new(
        "lost_sale_cost", "cost of a lost sale", "Cost of each unit of demand that would take the backlog past max_backlog, and is lost.",
        Unit.Money, NumberRange.NotNegative, m => m.LostSaleCost, (m, v) => m with { LostSaleCost = v });

    public static readonly NumberKey MaxBacklog = new(
        "max_backlog", "deepest backlog", "The backlog past which demand is lost; 0 if only lost_sale_cost is given.", Unit.Items,
        NumberRange.NotNegative, m => m.MaxBacklog, (m, v) => m with { MaxBacklog = v });

    public static readonly NumberKey MaxStock = new(
        "max_stock", "size of the buffer", "The most that can be in stock.", Unit.Items,
        NumberRange.NotNegative, m => m.MaxStock, (m, v) => m with { MaxStock = v });

    public static readonly NumberKey CmCost = new(
        "cm_cost", "repair cost", "Cost of starting a repair after a failure.", Unit.Money,
        NumberRange.NotNegative, m => m.CmCost, (m, v) => m with { CmCost = v })
    { Required = true };

    public static readonly NumberKey PmCost = new(
        "pm_cost", "PM cost", "Cost of starting a PM.", Unit.Money,
        NumberRange.NotNegative, m => m.PmCost, (m, v) => m with { PmCost = v, CostRatio = null })
    { Required = true, Alternative = "cost_ratio" };

    public static readonly NumberKey CostRatio = new(
        "cost_ratio", "PM cost over repair cost", "pm_cost divided by cm_cost, in place of pm_cost.", Unit.None,
        NumberRange.NotNegative, m => m.CostRatio, (m, v) => m with { CostRatio = v, PmCost = null })
    { Alternative = "pm_cost" };

    public static readonly WordKey Wear = new(
        "wear", "wear", "What ages the machine: time (the default), running, or output, under which life is in units made.",
        ["time", "running", "output"], m => m.Wear == WearBy.Time ? null : m.Wear.ToString().ToLowerInvariant(),
        (m, v) => m with { Wear = v is null ? WearBy.Time : Enum.Parse<WearBy>(v, ignoreCase: true) });

    public static readonly DistributionKey Life = new(
        "life", "life", "Time from new to failure.", m => m.Life,
        (m, v) => m with { Life = v, Condition = null, Automatic = m.Automatic & ~GridParts.Levels })
    { Required = true, Alternative = "condition" };

    public static readonly GroupKey Condition = new(
        "condition", "condition", "An observed level of wear, in place of life.", ConditionKeys.All, m => m.Condition is not null,
        (m, from) => m with
        {
            Condition = from.Condition,
            Life = null,
            Automatic = (m.Automatic & ~GridParts.Levels) | (from.Automatic & GridParts.Levels),
        })
    {
        Alternative = "life",
        Empty = new Machine { Condition = new Condition() },
        FieldsByType = ConditionKeys.FieldsOf,
        CheckTogether = ConditionKeys.CheckTogether,
    };

    public static readonly DistributionKey PmTime = new(
        "pm_time", "PM time", "Time that a PM takes.", m => m.PmTime, (m, v) => m with { PmTime = v })
    { Required = true };

    public static readonly DistributionKey CmTime = new(
        "cm_time", "repair time", "Time that a repair takes.", m => m.CmTime, (m, v) => m with { CmTime = v })
    { Required = true };

    public static readonly NumberKey PmRunningCost = new(
        "pm_running_cost", "PM running cost", "Cost of each period spent in PM.", Unit.MoneyPerPeriod,
        NumberRange.NotNegative, m => m.PmRunningCost, (m, v) => m with { PmRunningCost = v })
    { Default = 0 };

    public static readonly NumberKey CmRunningCost = new(
        "cm_running_cost", "repair running cost", "Cost of each period spent in repair.", Unit.MoneyPerPeriod,
        NumberRange.NotNegative, m => m.CmRunningCost, (m, v) => m with { CmRunningCost = v })
    { Default = 0 };

    public static readonly NumberKey PmRestores = new(
        "pm_restores", "share of age that PM takes back", "The share of the age that a PM takes back; 1 is as good as new.", Unit.Share,
        NumberRange.Share, m => m.PmRestores, (m, v) => m with { PmRestores = v })
    { Default = 1 };

    public static readonly NumberKey CmRestores = new(
        "cm_restores", "share of age that repair takes back", "The share of the age that a repair takes back; 0 is minimal repair.",
        Unit.Share, NumberRange.Share, m => m.CmRestores, (m, v) => m with { CmRestores = v })
    { Default = 1 };

    public static readonly CalendarKey Calendar = new();

    public static readonly GroupKey Practice = new(
        "practice", "today's practice", "What the plant does today, against which the saving is measured.", PracticeKeys.All,
        m => m.Practice is not null, (m, from) => m with { Practice = from.Practice })
    { Empty = new Machine { Practice = new Practice() } };

    public static readonly NumberKey HedgingPoint = new(
        "hedging_point", "hedging point", "Production always aims at this stock; only PM is optimised.", Unit.Items,
        NumberRange.Any, m => m.HedgingPoint, (m, v) => m with { HedgingPoint = v });

    public static readonly NumberKey Lot = new(
        "lot", "lot", "The step of stock and production. Capacity is a multiple of it. It is auto in a model with rates.",
        Unit.Items, NumberRange.Positive, m => m.Lot, (m, v) => m with { Lot = v })
    { Default = 1, Auto = GridParts.Lot };

    public static readonly NumberKey MaxAge = new(
        "max_age", "oldest age", "The machine fails for certain at this age. Leave it out for the untruncated answer.", Unit.Periods,
        NumberRange.Periods, m => m.MaxAge, (m, v) => m with { MaxAge = v });

    public static readonly StockRangeKey Inventory = new(
        "inventory", "stock range", "Stock is clamped to [low, high]. Leave it out for the untruncated answer.",
        m => m.Inventory, (m, v) => m with { Inventory = v });

    public static IReadOnlyList<ModelKey> All { get; } =
    [
        Period, Discount, InterestRate, AnyDemand, Capacity, HoldingCost, BacklogCost, LostSaleCost, MaxBacklog, MaxStock, CmCost, PmCost,
        CostRatio, Wear, Life, Condition, PmTime, CmTime, PmRunningCost, CmRunningCost, PmRestores, CmRestores, Calendar, Practice,
        HedgingPoint, Lot, MaxAge, Inventory,
    ];

    private static readonly Dictionary<string, ModelKey> ByName =
        All.Concat(All.OfType<GroupKey>().SelectMany(group => group.Fields)).ToDictionary(key => key.Name);

    /// <summary>The keys and fields that are for one period, and so take a rate.</summary>
    public static IReadOnlyList<MeasuredKey> PerPeriod { get; } =
        [Demand, .. ByName.Values.OfType<MeasuredKey>().Where(key => key.TakesRate)];

    /// <summary>The keys and fields that name a level of stock.</summary>
    public static IReadOnlyList<NumberKey> StockLevels { get; } = [MaxBacklog, MaxStock, HedgingPoint, PracticeKeys.Hold];

    /// <summary>The keys and fields that a canonical machine has in whole lots.</summary>
    public static IReadOnlyList<MeasuredKey> InLots { get; } = [Capacity, ConditionKeys.Capacity, .. StockLevels];

    /// <summary>A key, or a group's field by its dotted name.</summary>
    public static ModelKey? Find(string name) => ByName.GetValueOrDefault(name);
}
