namespace PmProd.Model;

/// <summary>The one declaration of the model's keys. Parsing, sweeping, hashing, export, the schema and the page read it.</summary>
internal static class ModelKeys
{
    public static readonly NumberKey Discount = new(
        "discount", "discount factor", "What a cost one period from now is worth today.", Unit.None,
        new NumberRange(0, Limits.Discount, MinExcluded: true), m => m.Discount, (m, v) => m with { Discount = v, InterestRate = null })
    { Alternative = "interest_rate" };

    // Stops short of 1, so that 8 typed for 8% is refused.
    public static readonly NumberKey InterestRate = new(
        "interest_rate", "interest rate", "The yearly interest rate, such as 8%, in place of discount. Needs period.", Unit.Share,
        new NumberRange(0, 0.99, MinExcluded: true), m => m.InterestRate, (m, v) => m with { InterestRate = v, Discount = null })
    { Alternative = "discount" };

    public static readonly NumberKey Period = new(
        "period", "length of a period", "The length of a period, such as 8 h or 1 day. Times can then be given in hours or days.",
        Unit.Hours,
        NumberRange.Positive, m => m.Period, (m, v) => m with { Period = v })
    { GivenUnit = (m => m.PeriodUnit, (m, unit) => m with { PeriodUnit = unit }) };

    public static readonly NumberKey Demand = new(
        "demand", "demand", "Demand in each period.", Unit.ItemsPerPeriod,
        NumberRange.Positive, m => m.Demand, (m, v) => m with { Demand = v })
    { Required = true };

    public static readonly NumberKey Capacity = new(
        "capacity", "capacity", "The most that the machine makes in a period; above demand.", Unit.ItemsPerPeriod,
        NumberRange.Positive, m => m.Capacity, (m, v) => m with { Capacity = v })
    { Required = true };

    public static readonly NumberKey HoldingCost = new(
        "holding_cost", "holding cost", "Cost of a unit in stock for a period.", Unit.MoneyPerItemPeriod,
        NumberRange.Positive, m => m.HoldingCost, (m, v) => m with { HoldingCost = v })
    { Required = true };

    public static readonly NumberKey BacklogCost = new(
        "backlog_cost", "backlog cost", "Cost of a unit of backlog for a period.", Unit.MoneyPerItemPeriod,
        NumberRange.Positive, m => m.BacklogCost, (m, v) => m with { BacklogCost = v })
    { Required = true };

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

    public static readonly DistributionKey Life = new(
        "life", "life", "Time from new to failure.", m => m.Life, (m, v) => m with { Life = v })
    { Required = true };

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

    public static readonly NumberKey HedgingPoint = new(
        "hedging_point", "hedging point", "Production always aims at this stock; only PM is optimised.", Unit.Items,
        NumberRange.Any, m => m.HedgingPoint, (m, v) => m with { HedgingPoint = v });

    public static readonly NumberKey Lot = new(
        "lot", "lot", "The step of stock and production. Demand and capacity are multiples of it.", Unit.Items,
        NumberRange.Positive, m => m.Lot, (m, v) => m with { Lot = v })
    { Default = 1 };

    public static readonly NumberKey MaxAge = new(
        "max_age", "oldest age", "The machine fails for certain at this age. Leave it out for the untruncated answer.", Unit.Periods,
        NumberRange.Periods, m => m.MaxAge, (m, v) => m with { MaxAge = v })
    { GivenUnit = (m => m.MaxAgeUnit, (m, unit) => m with { MaxAgeUnit = unit }) };

    public static readonly StockRangeKey Inventory = new(
        "inventory", "stock range", "Stock is clamped to [low, high]. Leave it out for the untruncated answer.",
        m => m.Inventory, (m, v) => m with { Inventory = v });

    public static IReadOnlyList<ModelKey> All { get; } =
    [
        Period, Discount, InterestRate, Demand, Capacity, HoldingCost, BacklogCost, CmCost, PmCost, CostRatio, Life, PmTime, CmTime,
        PmRunningCost, CmRunningCost, HedgingPoint, Lot, MaxAge, Inventory,
    ];

    private static readonly Dictionary<string, ModelKey> ByName = All.ToDictionary(key => key.Name);

    public static ModelKey? Find(string name) => ByName.GetValueOrDefault(name);
}
