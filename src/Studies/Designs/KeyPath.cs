using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Designs;

/// <summary>Something that can be set or swept: a model key, or one field of it, such as <c>life.shape</c> or <c>demand.mean</c>.</summary>
internal sealed class KeyPath
{
    public const string TypeField = "type";
    public const string ProbabilitiesField = "probabilities";

    private static readonly KeyPath[] OfModel =
        [.. ModelKeys.All.SelectMany(key => FieldsOf(key).Select(field => new KeyPath(key, field)))];

    private static readonly OrderedDictionary<string, KeyPath> ByName =
        new(OfModel.Append(new KeyPath(FleetKeys.Crews)).Select(path => KeyValuePair.Create(path.Name, path)));

    private readonly DistributionField[] declarations;

    public KeyPath(ModelKey key, string? field = null)
    {
        Key = key;
        Field = field;
        Name = field is null ? key.Name : $"{key.Name}.{field}";
        Target = field is not null && key is GroupKey ? ModelKeys.Find(Name)! : key;
        declarations = key is DistributionKey
            ? [.. DistributionTypes.All.SelectMany(type => type.Fields).Where(declared => declared.Name == field)]
            : [];
    }

    /// <summary>Those of one machine's model.</summary>
    public static IReadOnlyList<KeyPath> All => OfModel;

    public static KeyPath Crews => ByName[FleetKeys.Crews.Name];

    public static IReadOnlyCollection<string> Names => ByName.Keys;

    public ModelKey Key { get; }

    public string? Field { get; }

    public string Name { get; }

    /// <summary>The key that a value here is for: a group's field, or else <see cref="Key"/>.</summary>
    public ModelKey Target { get; }

    /// <summary>The key that a number here sets; null for a distribution's field, and where no number can stand.</summary>
    public NumberKey? Number => Target as NumberKey ?? (Target as GroupKey)?.Constant;

    public string Label => Key is DistributionKey && Field is not null ? $"{Key.Label} {Field}" : Target.Label;

    public bool IsNumber => Number is not null || declarations.Length > 0;

    public bool IsSpread => Target is MeasuredKey { IsSpread: true };

    /// <summary>A whole value is set before its type, and its type before its fields, whatever order the user gave.</summary>
    public int Precedence => Field is null ? 0 : Field == TypeField || Target is TransitionsKey ? 1 : 2;

    /// <summary>The path that says the same thing another way, such as <c>cost_ratio</c> for <c>pm_cost</c>.</summary>
    public string? Alternative => declarations.Length > 0
        ? declarations[0].Alternative is { } other ? $"{Key.Name}.{other}" : null
        : Field is null || Key is GroupKey ? Target.Alternative : null;

    public static KeyPath Of(string name) => ByName[name];

    public static KeyPath Find(string word, Place place) =>
        Suggestion.Match(word, Names) is { } name
            ? ByName[name]
            : throw place.Error(
                Suggestion.Unknown(
                    "key", word, Suggestion.Nearest(word, Names) is null ? [.. ModelKeys.All.Select(key => key.Name)] : Names));

    /// <summary>Refuses a path given twice, or beside its alternative.</summary>
    public static void CheckDistinct(IEnumerable<(KeyPath Path, Place Place)> given)
    {
        var seen = new HashSet<string>();
        foreach (var (path, place) in given)
        {
            if (!seen.Add(path.Name))
            {
                throw place.Error($"{path.Name} is given twice");
            }

            if (path.Alternative is { } other && seen.Contains(other))
            {
                throw place.Error($"{other} and {path.Name} say the same thing; give only one");
            }
        }
    }

    /// <summary>What a distribution of this type is given by, beside its type.</summary>
    public static IEnumerable<string> FieldsOf(DistributionType type) =>
        type == DistributionTypes.Table ? [ProbabilitiesField] : type.Fields.Select(field => field.Name);

    /// <summary>What a bare number here measures, and its range. A field's depend on the type of the machine's distribution.</summary>
    public (Unit Unit, NumberRange Range) Measure(Machine machine)
    {
        if ((Number ?? Target as MeasuredKey) is { } key)
        {
            return (key.Unit, key.Range);
        }

        var field = DeclarationIn(machine) ?? declarations[0];
        return (field.Unit, field.Range);
    }

    /// <summary>Whether the machine's value for the key has this field. A model key always applies.</summary>
    public bool AppliesTo(Machine machine) => Precedence < 2 || FieldsIn(machine).Contains(Field);

    public double? NumberIn(Machine machine) =>
        Number is { } number ? number.Get(machine) ?? number.Default : DistributionIn(machine)?[Field!];

    /// <summary>The unit that the machine gives this number in, which a bare number set here inherits.</summary>
    public Unit? UnitIn(Machine machine) =>
        Key is DistributionKey ? DistributionIn(machine)?.UnitOf(Field!)
        : Number == ModelKeys.Demand ? Number.UnitIn(machine) ?? DemandKeys.Mean.UnitIn(machine)
        : (Target as MeasuredKey)?.UnitIn(machine);

    public Distribution? DistributionIn(Machine machine) => (Key as DistributionKey)?.Get(machine);

    public Machine Set(Machine machine, Amount amount) =>
        Number is { } number ? number.With(Fitting(machine), amount)
        : DeclarationIn(machine) is not null ? ((DistributionKey)Key).Set(machine, DistributionIn(machine)!.With(Field!, amount))
        : throw Misfit(machine);

    /// <summary>The machine itself, if this path applies to it.</summary>
    /// <exception cref="ModelException">It does not.</exception>
    public Machine Fitting(Machine machine) => AppliesTo(machine) ? machine : throw Misfit(machine);

    public ModelException Misfit(Machine machine) => new(
        Name,
        (DistributionIn(machine)?.Type.Name ?? (Key as GroupKey)?.Type?.Get(machine)) is { } type
            ? $"{Key.Name} is {type}, which has no {Field}; it has {Phrase.List(FieldsIn(machine))}"
            : Key.IsSet(machine) ? $"{Key.Name} is a constant, which has no {Field}; set {Key.Name} itself, or give {Key.Name}.type too"
            : $"{Key.Name} is missing");

    private static IEnumerable<string?> FieldsOf(ModelKey key) => key switch
    {
        DistributionKey => [null, TypeField, .. DistributionTypes.All.SelectMany(FieldsOf).Distinct()],
        GroupKey group => [null, .. group.Fields.Select(field => field.ShortName)],
        _ => [null],
    };

    private IEnumerable<string> FieldsIn(Machine machine) =>
        Key is GroupKey group ? group.FieldsIn(machine).Select(field => field.ShortName)
        : DistributionIn(machine) is { } distribution ? FieldsOf(distribution.Type)
        : [];

    private DistributionField? DeclarationIn(Machine machine) =>
        DistributionIn(machine)?.Type is { } type && type.IndexOf(Field!) is >= 0 and var index ? type.Fields[index] : null;
}
