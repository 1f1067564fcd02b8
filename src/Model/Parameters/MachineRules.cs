using PmProd.Model.Distributions;
using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>What makes a machine valid as it is written: each key in its range, and the keys consistent with each other.</summary>
internal static class MachineRules
{
    public static void Check(Machine machine)
    {
        CheckKeys(machine, ModelKeys.All);
        CheckStock(machine);
        CheckWear(machine);
    }

    public static void CheckKeys(Machine machine, IReadOnlyList<ModelKey> keys)
    {
        for (var i = 0; i < keys.Count; i++)
        {
            CheckKey(machine, keys[i]);
        }
    }

    /// <summary>Whether a quantity is a whole number of lots, allowing for decimal fractions that binary cannot hold.</summary>
    public static bool IsMultiple(double quantity, double lot) =>
        Math.Abs((quantity / lot) - Math.Round(quantity / lot)) <= 1e-12 * Math.Abs(quantity / lot);

    /// <summary>Refuses a list that is not chances which add up to 1. The message calls the list <paramref name="subject"/>.</summary>
    public static void CheckChances(string key, string subject, IReadOnlyList<double> chances)
    {
        if (chances.Count == 0 || !chances.All(NumberRange.Share.Contains))
        {
            throw new ModelException(key, $"{subject} must be a list of numbers from 0 to 1");
        }

        // Wide enough for thirds typed as 0.333; the rest is rescaled.
        if (Math.Abs(chances.Sum() - 1) > 1.001e-3)
        {
            throw new ModelException(key, $"{subject} add up to {Phrase.Number(chances.Sum())}, but must add up to 1");
        }
    }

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
        else if (key.Required && !alternativeIsSet && (key != ModelKeys.BacklogCost || machine.CanHaveBacklog))
        {
            throw new ModelException(
                key.Name, key.Alternative is null ? $"{key.Name} is missing" : $"{key.Name} (or {key.Alternative}) is missing");
        }
    }

    private static void CheckStock(Machine machine)
    {
        if (machine.Inventory is not null && (machine.LosesSales || machine.MaxStock is not null))
        {
            var other = machine.MaxStock is not null ? "max_stock" : machine.MaxBacklog is not null ? "max_backlog" : "lost_sale_cost";
            throw new ModelException(
                "inventory", $"inventory does not go with {other}; leave it out, and give the ends of stock as max_backlog and max_stock");
        }

        if (machine is { HoldingCost: 0, MaxStock: null })
        {
            throw new ModelException("holding_cost", "holding_cost is 0, but must be a number above 0 unless max_stock limits the stock");
        }

        if (machine is { BacklogCost: 0, LosesSales: false })
        {
            throw new ModelException(
                "backlog_cost", "backlog_cost is 0, but must be a number above 0 unless max_backlog limits the backlog");
        }
    }

    private static void CheckWear(Machine machine)
    {
        if (!Enum.IsDefined(machine.Wear))
        {
            throw new ModelException("wear", $"wear must be {Phrase.List(ModelKeys.Wear.Words, "or")}");
        }

        if (machine is { Wear: WearBy.Output, Life: null })
        {
            throw new ModelException("wear", "wear: output needs a life in units made, and does not go with condition; use wear: running");
        }

        if (machine is { Wear: WearBy.Output, Life.Type.IsContinuous: false })
        {
            var types = Phrase.List(DistributionTypes.All.Where(type => type.IsContinuous).Select(type => type.Name), "or");
            throw new ModelException("life.type", $"life is {machine.Life.Type.Name}, but under wear: output it must be {types}");
        }

        foreach (var key in (ReadOnlySpan<DistributionKey>)[ModelKeys.Life, ModelKeys.PmTime, ModelKeys.CmTime])
        {
            if (key.Get(machine) is { HasUnits: true } time)
            {
                foreach (var (field, amount) in time.Given)
                {
                    CheckUnit($"{key.Name}.{field.Name}", amount, countsOutput: key == ModelKeys.Life && machine.Wear == WearBy.Output);
                }
            }
        }

        CheckAge(machine, ModelKeys.MaxAge);
        CheckAge(machine, PracticeKeys.PmAge);
        if (machine is { Practice.PmReading: not null, Condition: not { IsReading: true } })
        {
            throw new ModelException("practice.pm_reading", "practice.pm_reading needs a condition of type gamma; give practice.pm_age");
        }
    }

    private static void CheckAge(Machine machine, NumberKey key)
    {
        if (key.AmountIn(machine) is not { Unit: not (null or Unit.Periods) } age)
        {
            return;
        }

        if (machine.Condition is { } condition)
        {
            var instead = key == PracticeKeys.PmAge && condition.IsReading ? "give practice.pm_reading" : "give a level, with no unit";
            throw new ModelException(key.Name, $"{key.Name} is {age}, but a machine with a condition has a level and no age; {instead}");
        }

        CheckUnit(key.Name, age, machine.Wear == WearBy.Output);
    }

    private static void CheckUnit(string name, Amount amount, bool countsOutput)
    {
        if (amount.Unit is { } unit && unit == Unit.Items != countsOutput)
        {
            throw new ModelException(
                name,
                countsOutput
                    ? $"{name} is {amount}, but under wear: output age is counted in units made, such as 50000 units"
                    : $"{name} is {amount}, but must be a time; only under wear: output is age counted in units");
        }
    }
}
