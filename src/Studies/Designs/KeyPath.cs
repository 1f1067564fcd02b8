using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Something that can be set or swept: a model key, or one field of a distribution, such as <c>life.shape</c>.</summary>
internal sealed class KeyPath
{
    public const string TypeField = "type";
    public const string ProbabilitiesField = "probabilities";

    private static readonly OrderedDictionary<string, KeyPath> ByName = new(
        ModelKeys.All.SelectMany(key => FieldsOf(key).Select(field => new KeyPath(key, field)))
            .Select(path => KeyValuePair.Create(path.Name, path)));

    private readonly DistributionField[] declarations;

    private KeyPath(ModelKey key, string? field)
    {
        (Key, Field, Name) = (key, field, field is null ? key.Name : $"{key.Name}.{field}");
        declarations = [.. DistributionTypes.All.SelectMany(type => type.Fields).Where(declared => declared.Name == field)];
    }

    public static IReadOnlyList<KeyPath> All => ByName.Values;

    public static IReadOnlyCollection<string> Names => ByName.Keys;

    public ModelKey Key { get; }

    public string? Field { get; }

    public string Name { get; }

    public string Label => Field is null ? Key.Label : $"{Key.Label} {Field}";

    public bool IsNumber => Key is NumberKey || declarations.Length > 0;

    /// <summary>A distribution is set before its type, and its type before its fields, whatever order the user gave.</summary>
    public int Precedence => Field is null ? 0 : Field == TypeField ? 1 : 2;

    /// <summary>The path that says the same thing another way, such as <c>cost_ratio</c> for <c>pm_cost</c>.</summary>
    public string? Alternative =>
        Field is null ? Key.Alternative : declarations.FirstOrDefault()?.Alternative is { } other ? $"{Key.Name}.{other}" : null;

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

    /// <summary>What a bare number here measures, and its range. A field's depend on the type of the machine's distribution.</summary>
    public (Unit Unit, NumberRange Range) Measure(Machine machine) =>
        Key is NumberKey number ? (number.Unit, number.Range)
        : (DeclarationIn(machine) ?? declarations[0]) is var field ? (field.Unit, field.Range) : default;

    /// <summary>Whether the machine's distribution has this field. A model key always applies.</summary>
    public bool AppliesTo(Machine machine) => Field switch
    {
        null or TypeField => true,
        ProbabilitiesField => DistributionIn(machine)?.Type == DistributionTypes.Table,
        _ => DeclarationIn(machine) is not null,
    };

    public double? NumberIn(Machine machine) =>
        Key is NumberKey number ? number.Get(machine) ?? number.Default : DistributionIn(machine)?[Field!];

    /// <summary>The unit that the machine gives this time in, which a bare number set here inherits.</summary>
    public Unit? UnitIn(Machine machine) =>
        Key is NumberKey number ? number.GivenUnit?.Get(machine) : DistributionIn(machine)?.UnitOf(Field!);

    public Distribution? DistributionIn(Machine machine) => (Key as DistributionKey)?.Get(machine);

    public Machine Set(Machine machine, Amount amount)
    {
        if (Key is NumberKey number)
        {
            machine = number.Set(machine, amount.Value);
            return amount.Unit is { } unit ? number.GivenUnit!.Value.Set(machine, unit) : machine;
        }

        var key = (DistributionKey)Key;
        return key.Of(machine) is var distribution && distribution.Type.IndexOf(Field!) >= 0
            ? key.Set(machine, distribution.With(Field!, amount))
            : throw Misfit(machine);
    }

    public ModelException Misfit(Machine machine) => new(
        Name,
        DistributionIn(machine)?.Type is { } type
            ? $"{Key.Name} is {type.Name}, which has no {Field}; it has {Phrase.List(FieldsOf(type))}"
            : $"{Key.Name} is missing");

    /// <summary>What a distribution of this type is given by, beside its type.</summary>
    public static IEnumerable<string> FieldsOf(DistributionType type) =>
        type == DistributionTypes.Table ? [ProbabilitiesField] : type.Fields.Select(field => field.Name);

    private static IEnumerable<string?> FieldsOf(ModelKey key) =>
        key is DistributionKey ? [null, TypeField, .. DistributionTypes.All.SelectMany(FieldsOf).Distinct()] : [null];

    private DistributionField? DeclarationIn(Machine machine) =>
        DistributionIn(machine)?.Type is { } type && type.IndexOf(Field!) is >= 0 and var index ? type.Fields[index] : null;
}
