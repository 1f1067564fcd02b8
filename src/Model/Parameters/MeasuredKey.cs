using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>Where a machine keeps the units of some of its keys: on itself, or on the part that holds them.</summary>
internal sealed record UnitStore(Func<Machine, GivenUnits> Get, Func<Machine, GivenUnits, Machine> Set)
{
    public static UnitStore OfMachine { get; } = new(m => m.Units, (m, units) => m with { Units = units });
}

/// <summary>A key that holds one number or several, which may be given in a unit.</summary>
internal abstract record MeasuredKey(string Name, string Label, string Description, Unit Unit, NumberRange Range)
    : ModelKey(Name, Label, Description)
{
    public UnitStore Store { get; init; } = UnitStore.OfMachine;

    /// <summary>Whether this is the standard deviation of a total, which grows with the root of time.</summary>
    public bool IsSpread { get; init; }

    /// <summary>Whether a bare number here is for one period, so that a rate can stand in its place.</summary>
    public bool TakesRate => Unit is Unit.ItemsPerPeriod or Unit.MoneyPerPeriod or Unit.MoneyPerItemPeriod or Unit.PerPeriod;

    public Unit? UnitIn(Machine machine) => IsSet(machine) ? Store.Get(machine)[Name] : null;

    public Machine WithUnit(Machine machine, Unit? unit)
    {
        // "Per period" only says that a number is not to take the unit of the one that it replaces.
        var units = Store.Get(machine);
        var changed = units.With(Name, unit == Unit.PerPeriod ? null : unit);
        return changed == units ? machine : Store.Set(machine, changed);
    }

    public abstract IEnumerable<double> NumbersIn(Machine machine);

    /// <summary>The machine with each of this key's numbers changed.</summary>
    public abstract Machine Change(Machine machine, Func<double, double> change);
}

internal sealed record NumberKey(
    string Name, string Label, string Description, Unit Unit, NumberRange Range, Func<Machine, double?> Get,
    Func<Machine, double?, Machine> Set)
    : MeasuredKey(Name, Label, Description, Unit, Range)
{
    public double? Default { get; init; }

    /// <summary>The part of the grid that this key gives, if it can be left to the product.</summary>
    public GridParts Auto { get; init; }

    /// <summary>The number as given in a valid machine, or the default. Only a canonical machine's is sure to be for one period.</summary>
    public double Of(Machine machine) => Get(machine) ?? Default ?? throw new ModelException(Name, $"{Name} is missing");

    public Amount? AmountIn(Machine machine) => Get(machine) is { } value ? new Amount(value, UnitIn(machine)) : null;

    public bool IsAuto(Machine machine) => (machine.Automatic & Auto) != 0;

    /// <summary>Sets the number. A bare one keeps the unit of what it replaces.</summary>
    public Machine With(Machine machine, Amount amount)
    {
        machine = Set(IsAuto(machine) ? machine with { Automatic = machine.Automatic & ~Auto } : machine, amount.Value);
        return amount.Unit is null ? machine : WithUnit(machine, amount.Unit);
    }

    /// <summary>Leaves the number to the product, which takes <paramref name="chosen"/> where that suits the machine.</summary>
    public Machine WithAuto(Machine machine, Amount? chosen)
    {
        machine = chosen is { } amount ? With(machine, amount) : Clear(machine);
        return machine with { Automatic = machine.Automatic | Auto };
    }

    public override bool IsSet(Machine machine) => Get(machine) is not null || IsAuto(machine);

    public override Machine Clear(Machine machine) =>
        IsSet(machine) ? Set(WithUnit(machine, null), null) with { Automatic = machine.Automatic & ~Auto } : machine;

    public override IEnumerable<double> NumbersIn(Machine machine) => Get(machine) is { } value ? [value] : [];

    public override Machine Change(Machine machine, Func<double, double> change) =>
        Get(machine) is { } value ? Set(machine, change(value)) : machine;

    public override void Check(Machine machine)
    {
        if (Get(machine) is { } value && !Range.Contains(value))
        {
            Range.For(UnitIn(machine)).Check(Name, value);
        }
    }
}

internal sealed record ListKey(
    string Name, string Label, string Description, Unit Unit, NumberRange Range, Func<Machine, IReadOnlyList<double>?> Get,
    Func<Machine, IReadOnlyList<double>?, Machine> Set)
    : MeasuredKey(Name, Label, Description, Unit, Range)
{
    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override Machine Clear(Machine machine) => IsSet(machine) ? Set(WithUnit(machine, null), null) : machine;

    public override IEnumerable<double> NumbersIn(Machine machine) => Get(machine) ?? [];

    public override Machine Change(Machine machine, Func<double, double> change) =>
        Get(machine) is { } values ? Set(machine, [.. values.Select(change)]) : machine;

    public override void Check(Machine machine)
    {
        foreach (var value in NumbersIn(machine).Where(value => !Range.Contains(value)))
        {
            throw new ModelException(Name, $"{Name} holds {Phrase.Exact(value)}, but each value must be {Range.Describe(value)}");
        }
    }
}
