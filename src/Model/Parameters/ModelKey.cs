namespace PmProd.Model;

/// <summary>A key of the study file's <c>model</c>. <see cref="ModelKeys"/> declares them all.</summary>
internal abstract record ModelKey(string Name, string Label, string Description)
{
    public bool Required { get; init; }

    /// <summary>The key that says the same thing another way. Setting one clears the other.</summary>
    public string? Alternative { get; init; }

    public abstract bool IsSet(Machine machine);

    public abstract void Check(Machine machine);
}

internal sealed record NumberKey(
    string Name, string Label, string Description, Unit Unit, NumberRange Range, Func<Machine, double?> Get, Func<Machine, double?,
    Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public double? Default { get; init; }

    /// <summary>For a time, where the unit that it was given in is kept.</summary>
    public (Func<Machine, Unit?> Get, Func<Machine, Unit?, Machine> Set)? GivenUnit { get; init; }

    /// <summary>The value in a valid machine, or the default.</summary>
    public double Of(Machine machine) => Get(machine) ?? Default ?? throw new ModelException(Name, $"{Name} is missing");

    /// <summary>As <see cref="Of"/>, with a count of periods that was given in hours or days converted.</summary>
    public double InPeriods(Machine machine) =>
        Unit == Unit.Periods && GivenUnit?.Get(machine) is { } unit
            ? Clock.ToPeriods(Name, new Amount(Of(machine), unit), Clock.Period(machine), Range)
            : Of(machine);

    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override void Check(Machine machine) => Range.Check(Name, InPeriods(machine));
}

internal sealed record DistributionKey(
    string Name, string Label, string Description, Func<Machine, Distribution?> Get, Func<Machine, Distribution, Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public Distribution Of(Machine machine) => Get(machine) ?? throw new ModelException(Name, $"{Name} is missing");

    public Distribution InPeriods(Machine machine) => Of(machine).InPeriods(Name, Clock.Period(machine));

    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override void Check(Machine machine) => InPeriods(machine).Check(Name);
}

internal sealed record StockRangeKey(
    string Name, string Label, string Description, Func<Machine, StockRange?> Get, Func<Machine, StockRange?, Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override void Check(Machine machine)
    {
        if (Get(machine) is { } range && !(range.Low <= 0 && range.High >= 0 && range.Low < range.High))
        {
            throw new ModelException(
                Name,
                $"{Name} is [{Phrase.Exact(range.Low)}, {Phrase.Exact(range.High)}], "
                + "but must be [low, high] with low below high and 0 in the range");
        }
    }
}
