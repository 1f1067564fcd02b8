using System.Text.Json;
using PmProd.Model;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Files;

/// <summary>A value in a study file, whether that was YAML or JSON.</summary>
internal abstract record Node(Place Place)
{
    public static Node From(JsonElement json, Place place) => json.ValueKind switch
    {
        JsonValueKind.Object =>
            new MapNode(place, [.. json.EnumerateObject().Select(item => new Entry(item.Name, place, From(item.Value, place)))]),
        JsonValueKind.Array => new ListNode(place, [.. json.EnumerateArray().Select(item => From(item, place))]),
        _ => new TextNode(place, json.ToString()),
    };

    public InputException Error(string cause) => Place.Error(cause);

    /// <summary>Runs one of the model's checks, and blames this value if it fails.</summary>
    public void Check(Action check)
    {
        try
        {
            check();
        }
        catch (ModelException error)
        {
            throw Error(this is TextNode { TouchesComma: true } ? $"{error.Message}. {TextNode.CommaAdvice}" : error.Message);
        }
    }
}

/// <summary>A word or a number.</summary>
internal sealed record TextNode(Place Place, string Text) : Node(Place)
{
    public const string CommaAdvice =
        "Inside [ ] a decimal comma splits a number in two: write 0.95, not 0,95, and a space after each comma";

    /// <summary>Whether only a comma parts this from the digits beside it, as in <c>[0,95]</c>.</summary>
    public bool TouchesComma { get; init; }

    /// <summary>The mark that the table around this value uses; null in a study file.</summary>
    public DecimalMark? Mark { get; init; }

    public bool IsNothing => Text.Length <= 4 && Text.ToLowerInvariant() is "" or "~" or "null" or "none";
}

internal sealed record ListNode(Place Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Entry(string Key, Place Place, Node Value);

internal sealed record MapNode(Place Place, IReadOnlyList<Entry> Entries) : Node(Place)
{
    /// <summary>Entries taken from another map by YAML's <c>&lt;&lt;</c>, which this map's own override.</summary>
    public IReadOnlyList<Entry> Merged { get; init; } = [];

    public Node? this[string name] =>
        Entries.Concat(Merged).FirstOrDefault(entry => Suggestion.Plain(entry.Key) == Suggestion.Plain(name))?.Value;

    /// <summary>The entries in the file's order, each under its proper name. An unknown or repeated key is refused.</summary>
    public OrderedDictionary<string, Entry> Named(string kind, IReadOnlyCollection<string> names)
    {
        var named = new OrderedDictionary<string, Entry>();
        foreach (var (entry, isOwn) in Entries.Select(entry => (entry, true)).Concat(Merged.Select(entry => (entry, false))))
        {
            var name = Suggestion.Choose(kind, entry.Key, names, entry.Place.Error);
            if (!named.TryAdd(name, entry) && isOwn)
            {
                throw entry.Place.Error($"{name} is given twice{(named[name].Place.Line is { } first ? $", first on line {first}" : "")}");
            }
        }

        return named;
    }
}
