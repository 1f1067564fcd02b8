using PmProd.Model.Distributions;
using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>What makes a machine valid once it is counted in periods: it can make its demand, in whole lots, within limits.</summary>
internal static class QuantityRules
{
    public static void Check(Machine canonical)
    {
        var lot = ModelKeys.Lot.Of(canonical);
        CheckSupply(canonical);
        CheckQuantities(canonical, lot);
        CalendarKey.Change(canonical, entry =>
        {
            CheckQuantities(entry.Changes, lot);
            return entry;
        });
    }

    private static void CheckSupply(Machine machine)
    {
        var capacity = ModelKeys.Capacity.Of(machine);
        if (machine.Calendar is { } calendar)
        {
            if (calendar.Sum(entry => entry.Length.Value) is > Limits.CalendarPeriods and var periods)
            {
                throw CalendarKey.TooLong(periods, "periods");
            }

            if (calendar.All(entry => entry.Capacity == 0))
            {
                throw new ModelException("calendar", "nothing can be made in any entry of calendar; add one whose capacity is above 0");
            }
        }

        if (machine.Condition?.Capacity?.All(most => most == 0) == true)
        {
            throw new ModelException("condition.capacity", "nothing can be made at any level of condition.capacity; raise one above 0");
        }

        if (machine.MeanDemand == 0)
        {
            throw machine.Calendar is null || machine.OwnMeanDemand == 0
                ? new ModelException("demand", "demand is 0, but must be a number above 0")
                : new ModelException("calendar", "there is no demand in any entry of calendar; add one whose demand is above 0");
        }

        // A calendar may make up in some periods what the machine's own capacity lacks.
        if (!machine.LosesSales && capacity <= machine.OwnMeanDemand && machine.MeanCapacity <= machine.MeanDemand)
        {
            var each = machine.Period is null ? "" : " a period";
            var demand = Digits.Round(machine.OwnMeanDemand, 6);
            throw new ModelException(
                "capacity",
                $"capacity is {Phrase.Exact(capacity)}{each}, but must be above demand ({Phrase.Exact(demand)}); "
                + "if unmet demand is lost, give lost_sale_cost");
        }
    }

    private static void CheckQuantities(Machine machine, double lot)
    {
        foreach (var key in ModelKeys.InLots.Where(key => key.IsSet(machine)))
        {
            foreach (var quantity in key.NumbersIn(machine))
            {
                CheckMultiple(key.Name, quantity, lot);
            }
        }

        CheckMultiple("inventory", machine.Inventory?.Low ?? 0, lot);
        CheckMultiple("inventory", machine.Inventory?.High ?? 0, lot);
        if (machine.RandomDemand is { } demand)
        {
            DemandKeys.CheckTogether(machine);
            CheckSpread(demand, lot);
        }
    }

    private static void CheckMultiple(string key, double quantity, double lot)
    {
        if (!MachineRules.IsMultiple(quantity, lot))
        {
            throw new ModelException(
                key,
                $"{key} ({Phrase.Exact(quantity)}) must be a multiple of lot ({Phrase.Exact(lot)}); change it, "
                + "set a lot that divides it, or set lot: auto");
        }
    }

    private static void CheckSpread(DemandDistribution demand, double lot)
    {
        var reach = demand.Reach();
        if (reach / lot > Limits.DemandLots)
        {
            throw new ModelException(
                "demand",
                $"demand can reach {Phrase.Number(reach / lot)} lots in a period, past the limit of {Phrase.Count(Limits.DemandLots)}; "
                + "set a larger lot, or narrow its spread");
        }

        if (demand.Type is DemandType.Poisson or DemandType.NegativeBinomial && reach - demand.Mean > Limits.DemandValues)
        {
            throw new ModelException(
                "demand",
                $"demand spreads over more than the limit of {Phrase.Count(Limits.DemandValues)} whole numbers; use type: gamma");
        }
    }
}
