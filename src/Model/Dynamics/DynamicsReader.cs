using PmProd.Model.Parameters;

namespace PmProd.Model.Dynamics;

/// <summary>The one place where a machine's keys become its dynamics.</summary>
internal static class DynamicsReader
{
    public static MachineDynamics Read(Machine canonical)
    {
        var lot = ModelKeys.Lot.Of(canonical);
        var usual = new CalendarPeriod(
            Demand(canonical, lot)!,
            Lots.Within(ModelKeys.Capacity.Of(canonical), lot),
            ModelKeys.PmCost.Of(canonical),
            ModelKeys.PmRunningCost.Of(canonical),
            ModelKeys.CmRunningCost.Of(canonical));
        return new MachineDynamics
        {
            Size = ProblemSize.Of(canonical),
            Discount = ModelKeys.Discount.Of(canonical),
            Lot = lot,
            Wear = Wear(canonical, lot),
            Pm = new Stop(ModelKeys.PmTime.Of(canonical).LogSurvival(), ModelKeys.PmRestores.Of(canonical)),
            Repair = new Stop(ModelKeys.CmTime.Of(canonical).LogSurvival(), ModelKeys.CmRestores.Of(canonical)),
            FailureCost = ModelKeys.CmCost.Of(canonical),
            Stock = Stock(canonical, lot),
            Usual = usual,
            Calendar = canonical.Calendar is { } entries
                ? [.. entries.SelectMany(entry => Enumerable.Repeat(Period(entry, usual, lot), entry.Periods))]
                : [usual],
            HedgingPoint = Lots.Nearest(canonical.HedgingPoint, lot),
        };
    }

    private static Wear Wear(Machine canonical, double lot) => canonical.Condition is { } condition
        ? new ConditionWear(canonical.Wear, condition, lot)
        : new AgeWear(
            canonical.Wear,
            ModelKeys.Life.Of(canonical).LogSurvival(),
            Lots.Nearest(canonical.MaxAge, 1),
            repairKeepsAge: ModelKeys.CmRestores.Of(canonical) == 0);

    private static StockRules Stock(Machine canonical, double lot) =>
        new(ModelKeys.HoldingCost.Of(canonical) * lot, ModelKeys.BacklogCost.Of(canonical) * lot)
        {
            Lowest = Lots.Nearest(canonical.Inventory?.Low ?? -canonical.MaxBacklog, lot),
            Highest = Lots.Nearest(canonical.Inventory?.High ?? canonical.MaxStock, lot),
            LostSale = canonical.LostSaleCost * lot,
        };

    private static CalendarPeriod Period(CalendarEntry entry, CalendarPeriod usual, double lot) => new(
        Demand(entry.Changes, lot) ?? usual.Demand,
        entry.Capacity is { } capacity ? Lots.Within(capacity, lot) : usual.Capacity,
        entry.PmCost ?? usual.PmCost,
        entry.PmRunningCost ?? usual.PmRunningCost,
        entry.CmRunningCost ?? usual.RepairRunningCost,
        entry.AllowsPm);

    private static LotDemand? Demand(Machine machine, double lot) => machine switch
    {
        { RandomDemand: { } random } => new LotDemand(0, random.InLots(lot)),
        { Demand: { } constant } => LotDemand.Constant(Math.Min(constant / lot, Lots.Most)),
        _ => null,
    };
}
