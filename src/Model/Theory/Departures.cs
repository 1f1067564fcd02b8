using PmProd.Model.Dynamics;

namespace PmProd.Model.Theory;

/// <summary>A way in which a machine is not the paper's. Every one of its proofs rests on there being none.</summary>
internal enum Departure
{
    NoDiscount,
    RandomDemand,
    NoSurplus,
    LostSales,
    Buffer,
    WearByUse,
    Condition,
    ImperfectWork,
    Calendar,
}

internal static class Departures
{
    public static List<Departure> Of(MachineDynamics dynamics)
    {
        var usual = dynamics.Usual;
        (Departure Departure, bool Holds)[] all =
        [
            (Departure.NoDiscount, dynamics.Discount == 1),
            (Departure.RandomDemand, dynamics.Calendar.Any(period => period.Demand.Chances.Length > 1)),
            (Departure.NoSurplus, usual.Demand.Mean == 0 || usual.Capacity <= usual.Demand.Mean),
            (Departure.LostSales, dynamics.Stock.LostSale is not null),
            (Departure.Buffer, dynamics.Stock is { Highest: not null, IsClamp: false }),
            (Departure.WearByUse, dynamics.Wear.RestsWhenIdle),
            (Departure.Condition, dynamics.Wear is ConditionWear),
            (Departure.ImperfectWork, dynamics is not { Pm.Restores: 1, Repair.Restores: 1 }),
            (Departure.Calendar, dynamics.Calendar.Count > 1 || dynamics.Calendar[0] != usual),
        ];
        return [.. all.Where(each => each.Holds).Select(each => each.Departure)];
    }
}
