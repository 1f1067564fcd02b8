namespace PmProd.Model;

/// <summary>What makes a machine valid: each key in its range, and the keys consistent with each other.</summary>
internal static class MachineRules
{
    public static void Check(Machine machine)
    {
        foreach (var key in ModelKeys.All)
        {
            CheckKey(machine, key);
        }

        CheckQuantities(machine);
        if (machine.InterestRate is not null)
        {
            Clock.Discount(machine);
        }
    }

    /// <summary>Whether a quantity is a whole number of lots, allowing for decimal fractions that binary cannot hold.</summary>
    public static bool IsMultiple(double quantity, double lot) =>
        Math.Abs((quantity / lot) - Math.Round(quantity / lot)) <= 1e-12 * Math.Abs(quantity / lot);

    private static void CheckKey(Machine machine, ModelKey key)
    {
        var alternativeIsSet = key.Alternative is { } other && ModelKeys.Find(other)!.IsSet(machine);
        if (key.IsSet(machine))
        {
            if (alternativeIsSet)
            {
                throw new ModelException(key.Name, $"{key.Name} and {key.Alternative} say the same thing; give only one");
            }

            key.Check(machine);
        }
        else if (key.Required && !alternativeIsSet)
        {
            throw new ModelException(
                key.Name, key.Alternative is null ? $"{key.Name} is missing" : $"{key.Name} (or {key.Alternative}) is missing");
        }
    }

    private static void CheckQuantities(Machine machine)
    {
        var (demand, capacity, lot) = (ModelKeys.Demand.Of(machine), ModelKeys.Capacity.Of(machine), ModelKeys.Lot.Of(machine));
        if (capacity <= demand)
        {
            throw new ModelException(
                "capacity", $"capacity is {Phrase.Exact(capacity)}, but must be above demand ({Phrase.Exact(demand)})");
        }

        CheckMultiple("capacity", capacity);
        CheckMultiple("hedging_point", machine.HedgingPoint ?? 0);
        CheckMultiple("inventory", machine.Inventory?.Low ?? 0);
        CheckMultiple("inventory", machine.Inventory?.High ?? 0);

        void CheckMultiple(string key, double quantity)
        {
            if (!IsMultiple(quantity, lot))
            {
                throw new ModelException(
                    key,
                    $"{key} ({Phrase.Exact(quantity)}) must be a multiple of lot ({Phrase.Exact(lot)}); change it, "
                    + "or set a lot that divides it");
            }
        }
    }
}
