using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>
/// A key of the study file's <c>model</c>, or a field of one under its dotted name. <see cref="ModelKeys"/> declares them all.
/// </summary>
internal abstract record ModelKey(string Name, string Label, string Description)
{
    public bool Required { get; init; }

    /// <summary>The key that says the same thing another way. Setting one clears the other.</summary>
    public string? Alternative { get; init; }

    /// <summary>The name as it stands inside its group: <c>mean</c> for <c>demand.mean</c>.</summary>
    public string ShortName => Name[(Name.IndexOf('.') + 1)..];

    /// <summary>Whether a machine can do without both this key and its alternative.</summary>
    public bool IsOptional => !Required && (Alternative is null || ModelKeys.Find(Alternative) is not { Required: true });

    public abstract bool IsSet(Machine machine);

    public abstract Machine Clear(Machine machine);

    /// <summary>Checks a value that is set, as far as that needs no other key.</summary>
    public virtual void Check(Machine machine)
    {
    }
}

internal sealed record WordKey(
    string Name, string Label, string Description, IReadOnlyList<string> Words, Func<Machine, string?> Get,
    Func<Machine, string?, Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override Machine Clear(Machine machine) => Set(machine, null);
}

internal sealed record DistributionKey(
    string Name, string Label, string Description, Func<Machine, Distribution?> Get, Func<Machine, Distribution?, Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public Distribution Of(Machine machine) => Get(machine) ?? throw new ModelException(Name, $"{Name} is missing");

    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override Machine Clear(Machine machine) => Set(machine, null);

    public override void Check(Machine machine) => Of(machine).Check(Name);
}

internal sealed record StockRangeKey(
    string Name, string Label, string Description, Func<Machine, StockRange?> Get, Func<Machine, StockRange?, Machine> Set)
    : ModelKey(Name, Label, Description)
{
    public override bool IsSet(Machine machine) => Get(machine) is not null;

    public override Machine Clear(Machine machine) => Set(machine, null);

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

/// <summary>A key whose value is a map of fields, each a key of its own.</summary>
/// <param name="Name">The key.</param>
/// <param name="Label">The key in plain words.</param>
/// <param name="Description">What it means.</param>
/// <param name="Fields">Every field that any of its types has, the type first.</param>
/// <param name="IsPresent">Whether a machine has the map.</param>
/// <param name="Copy">Gives the first machine the map of the second, or none if that has none.</param>
internal sealed record GroupKey(
    string Name, string Label, string Description, IReadOnlyList<ModelKey> Fields, Func<Machine, bool> IsPresent,
    Func<Machine, Machine, Machine> Copy)
    : ModelKey(Name, Label, Description)
{
    /// <summary>A machine with the map and no field in it, if the map needs no type.</summary>
    public Machine? Empty { get; init; }

    /// <summary>The one number that may stand in place of the map.</summary>
    public NumberKey? Constant { get; init; }

    /// <summary>The field that says which other fields there are, if there is one.</summary>
    public WordKey? Type => Fields[0] as WordKey;

    /// <summary>The fields of each type, beside the type itself. Without this, every field always applies.</summary>
    public Func<string?, IReadOnlyList<ModelKey>>? FieldsByType { get; init; }

    /// <summary>Checks what no single field can.</summary>
    public Action<Machine>? CheckTogether { get; init; }

    public IReadOnlyList<ModelKey> FieldsOf(string? type) => FieldsByType?.Invoke(type) ?? Fields;

    public IReadOnlyList<ModelKey> FieldsIn(Machine machine) =>
        Type is null ? Fields : IsPresent(machine) ? FieldsOf(Type.Get(machine)) : [];

    public override bool IsSet(Machine machine) => IsPresent(machine) || Constant?.IsSet(machine) == true;

    public override Machine Clear(Machine machine) => Copy(machine, new Machine());

    public override void Check(Machine machine)
    {
        if (Constant?.IsSet(machine) == true)
        {
            Constant.Check(machine);
        }

        if (IsPresent(machine))
        {
            MachineRules.CheckKeys(machine, FieldsIn(machine));
            CheckTogether?.Invoke(machine);
        }
    }
}
