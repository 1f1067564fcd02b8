using System.Numerics;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads the axes of a sweep or a sample.</summary>
internal static class AxisReader
{
    public static GridDesign ReadSweep(Node node, Machine model)
    {
        // The count comes first, so that a study past the limit is refused before any axis is listed.
        var entries = Entries("sweep", node, model);
        var count = entries.Aggregate(BigInteger.One, (product, entry) => product * Size(entry.Path, entry.Node, entry.Model));
        return count <= StudyLimits.Scenarios
            ? new GridDesign(model, [.. entries.Select(entry => ReadLevels(entry.Path, entry.Node, entry.Model))])
            : throw node.Error($"{StudyLimits.TooManyScenarios(count)}; use fewer values, or a sample in place of the sweep");
    }

    /// <summary>Each varied key with its values, and the machine whose types and units they are read against.</summary>
    public static List<(KeyPath Path, Node Node, Machine Model)> Entries(string section, Node node, Machine model)
    {
        var map = node as MapNode ?? throw node.Error($"{section} must give values for keys, such as discount: [0.9, 0.95]");
        var entries = map.Entries.Concat(map.Merged).SelectMany(Flatten).ToList();
        KeyPath.CheckDistinct(entries.Select(entry => (entry.Path, entry.Place)));
        var paths = entries.Select(entry => entry.Path).ToList();
        return [.. entries.Select(entry => (entry.Path, entry.Node, ModelFor(entry.Path, paths, model, entry.Place)))];
    }

    /// <summary>The machine to read a path's values against: none, if the distribution that holds the field varies too.</summary>
    public static Machine ModelFor(KeyPath path, IEnumerable<KeyPath> varied, Machine model, Place place) =>
        varied.Any(other => other.Key == path.Key && other.Precedence == 0 && path.Precedence > 0) ? new Machine()
        : varied.Any(other => other.Key == path.Key && other.Precedence < path.Precedence) ? path.AppliesTo(model) ? model : new Machine()
        : path.AppliesTo(model) ? model
        : throw place.Error(path.Misfit(model).Message);

    /// <summary>An axis of listed or evenly spaced values.</summary>
    public static Axis ReadLevels(KeyPath path, Node node, Machine model)
    {
        if (Size(path, node, model) is var size && size > StudyLimits.Scenarios)
        {
            throw node.Error(StudyLimits.TooManyScenarios(size));
        }

        var axis = AsRange(path, node) is { } map ? Spaced(path, map, model) : Listed(path, Items(path, node), node, model);
        return Repeated(axis) is { } value ? throw node.Error($"{path.Name} has the value {value} twice{CommaAdvice(node)}") : axis;
    }

    /// <summary>The node as a range of numbers; null if it is something else, such as a list or one random demand.</summary>
    public static MapNode? AsRange(KeyPath path, Node node) =>
        path.IsNumber && node is MapNode map && (path.Target is not GroupKey || map[KeyPath.TypeField] is null) ? map : null;

    private static string CommaAdvice(Node node) =>
        node is ListNode list && list.Items.Any(item => item is TextNode { TouchesComma: true }) ? $". {TextNode.CommaAdvice}" : "";

    // life: {shape: [2, 3]} means life.shape: [2, 3].
    private static IEnumerable<(KeyPath Path, Place Place, Node Node)> Flatten(Entry entry)
    {
        var path = KeyPath.Find(entry.Key, entry.Place);
        return path is { Key: DistributionKey or GroupKey, Field: null } && entry.Value is MapNode { Entries.Count: > 0 } map
            && map[KeyPath.TypeField] is null && !(path.IsNumber && (map["from"] ?? map["to"]) is not null)
            ? map.Entries.Select(field => (KeyPath.Find($"{path.Name}.{field.Key}", field.Place), field.Place, field.Value))
            : [(path, entry.Place, entry.Value)];
    }

    private static BigInteger Size(KeyPath path, Node node, Machine model)
    {
        if (AsRange(path, node) is not { } map)
        {
            return Items(path, node).Count;
        }

        var range = RangeReader.Read(path, map, model);
        return range is { Step: null, Count: null } ? throw node.Error($"the range of {path.Name} needs a step or a count") : range.Size;
    }

    private static IReadOnlyList<Node> Items(KeyPath path, Node node) => node switch
    {
        ListNode { Items: [] } or TextNode { Text: "" } => throw node.Error($"{path.Name} has no values; an axis needs at least one"),
        ListNode list when !IsOneValue(path, list) => list.Items,
        _ => [node],
    };

    // Where a value is itself a list, an axis is a list of lists.
    private static bool IsOneValue(KeyPath path, ListNode list) => (path.Target, list.Items[0]) switch
    {
        (CalendarKey, MapNode) or (TransitionsKey, ListNode { Items: [TextNode, ..] }) => true,
        (_, TextNode { IsNothing: false, Text: not ['[', ..] }) =>
            path.Target is StockRangeKey or ListKey || path.Field == KeyPath.ProbabilitiesField,
        _ => false,
    };

    private static NumberAxis Spaced(KeyPath path, MapNode node, Machine model)
    {
        var range = RangeReader.Read(path, node, model);
        var values = range.Values();
        foreach (var value in values)
        {
            NumberReader.CheckRange(path, new Amount(value, range.Unit), node, model);
        }

        return new NumberAxis(path, model, range.Unit, values) { Range = range.ToJson() };
    }

    private static Axis Listed(KeyPath path, IReadOnlyList<Node> items, Node node, Machine model)
    {
        if (!path.IsNumber || items.Any(item => !SettingReader.IsPlainNumber(path, item)))
        {
            return new ChoiceAxis(path, [.. items.Select(item => SettingReader.Read(path, item, model))]);
        }

        var amounts = items.Select(item => NumberReader.ForKey(path, item, model)).ToList();
        var unit = RangeReader.CommonUnit(path, amounts, node, model);
        var values = amounts.Select(amount => RangeReader.Convert(path, amount, unit, model)).ToArray();
        foreach (var (value, item) in values.Zip(items))
        {
            NumberReader.CheckRange(path, new Amount(value, unit), item, model);
        }

        return new NumberAxis(path, model, unit, values);
    }

    private static string? Repeated(Axis axis)
    {
        if (axis.Factor.Categories is { } texts)
        {
            return texts.CountBy(text => text).FirstOrDefault(text => text.Value > 1).Key;
        }

        // A range is in order already, and may be too long to copy.
        var levels = axis is NumberAxis { Range: null } ? [.. axis.Factor.Levels!.Order()] : axis.Factor.Levels!;
        return Enumerable.Range(1, levels.Count - 1).Where(i => levels[i] == levels[i - 1]).Select(i => axis.Spell(levels[i]))
            .FirstOrDefault();
    }
}
