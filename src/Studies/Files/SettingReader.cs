using System.Text.RegularExpressions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Reads one value of any key, wherever it stands: in the model, on an axis, in a list's cell or after <c>--set</c>.</summary>
internal static partial class SettingReader
{
    private static readonly string[] TypeNames = [.. DistributionTypes.All.Select(type => type.Name)];

    /// <summary>The value, checked as far as it can be alone. <paramref name="model"/> supplies types and units.</summary>
    public static Setting Read(KeyPath path, Node node, Machine model)
    {
        if (node is TextNode { IsNothing: true } && path.Key is { Required: false, Alternative: null })
        {
            return new Setting("none", () => null, machine => Clear(path.Key, machine));
        }

        if (path.IsNumber)
        {
            var amount = NumberReader.InRange(path, node, model);
            return new Setting(amount.ToString(), () => MachineJson.Write(amount), machine => path.Set(machine, amount));
        }

        return (path.Key, path.Field) switch
        {
            (StockRangeKey key, _) => ReadStockRange(key, Unfold(node)),
            (DistributionKey key, KeyPath.TypeField) => ReadType(key, node),
            (DistributionKey key, KeyPath.ProbabilitiesField) => ReadProbabilities(path, key, Unfold(node)),
            _ => ReadDistribution((DistributionKey)path.Key, Unfold(node)),
        };
    }

    private static Machine Clear(ModelKey key, Machine machine) =>
        key is NumberKey number
            ? number.Set(number.GivenUnit?.Set(machine, null) ?? machine, null)
            : ((StockRangeKey)key).Set(machine, null);

    // An option or a cell holds a list or a distribution as text: in YAML, or as an export prints it.
    private static Node Unfold(Node node)
    {
        if (node is not TextNode { Text: var text })
        {
            return node;
        }

        if (Call().Match(text) is { Success: true } call)
        {
            var type = call.Groups[1].Value;
            var arguments = call.Groups[2].Value.Replace("=", ": ", StringComparison.Ordinal).Replace(";", ", ", StringComparison.Ordinal);
            text = arguments.Contains(':') ? $"{{type: {type}, {arguments}}}" : $"{{type: {type}, probabilities: [{arguments}]}}";
        }

        return text is ['{' or '[', ..] ? YamlReader.ReadValue(text, node.Place) : node;
    }

    private static Setting ReadStockRange(StockRangeKey key, Node node)
    {
        var range = node is ListNode { Items: [var low, var high] }
            ? new StockRange(NumberReader.Bare(key.Name, low, NumberRange.Any), NumberReader.Bare(key.Name, high, NumberRange.Any))
            : throw node.Error($"{key.Name} must be [low, high], such as [-40, 80]");
        node.Check(() => key.Check(key.Set(new Machine(), range)));
        return new Setting(
            $"[{Phrase.Exact(range.Low)}, {Phrase.Exact(range.High)}]", () => MachineJson.Write(range), machine => key.Set(machine, range));
    }

    private static Setting ReadType(DistributionKey key, Node node)
    {
        var type = TypeOf(key, node);
        return new Setting(type.Name, () => type.Name, machine => key.Set(machine, key.Get(machine)?.As(type) ?? new Distribution(type)));
    }

    private static Setting ReadProbabilities(KeyPath path, DistributionKey key, Node node)
    {
        var table = TableOf(key, node);
        return new Setting(
            $"[{string.Join(", ", table.Probabilities.Select(Phrase.Exact))}]",
            () => MachineJson.Write(table.Probabilities),
            machine => path.AppliesTo(machine) ? key.Set(machine, table) : throw path.Misfit(machine));
    }

    private static Setting ReadDistribution(DistributionKey key, Node node)
    {
        if (node is not MapNode map || map[KeyPath.TypeField] is not { } typeNode)
        {
            throw node.Error(
                $"{key.Name} must be a distribution with a type, such as {{type: fixed, value: 3}}; "
                + $"the types are {Phrase.List(TypeNames)}");
        }

        var type = TypeOf(key, typeNode);
        var fields = map.Named($"{type.Name} field", [KeyPath.TypeField, .. KeyPath.FieldsOf(type)]);
        fields.Remove(KeyPath.TypeField);
        var distribution = type == DistributionTypes.Table
            ? TableOf(key, fields.GetValueOrDefault(KeyPath.ProbabilitiesField)?.Value ?? node)
            : WithFields(key, type, fields);

        // Times with units wait for the period, which may vary.
        if (distribution.Given.All(given => given.Amount.Unit is null))
        {
            node.Check(() => distribution.Check(key.Name));
        }

        return new Setting(distribution.ToString(), () => MachineJson.Write(distribution), machine => key.Set(machine, distribution));
    }

    private static Distribution WithFields(DistributionKey key, DistributionType type, OrderedDictionary<string, Entry> fields)
    {
        var given = fields.Select(field => (Path: KeyPath.Of($"{key.Name}.{field.Key}"), field.Value.Value)).ToList();
        KeyPath.CheckDistinct(given.Select(field => (field.Path, field.Value.Place)));
        var blank = key.Set(new Machine(), new Distribution(type));
        return key.Of(
            given.Aggregate(blank, (machine, field) => field.Path.Set(machine, NumberReader.InRange(field.Path, field.Value, blank))));
    }

    private static DistributionType TypeOf(DistributionKey key, Node node)
    {
        var word = (node as TextNode)?.Text ?? throw node.Error($"{key.Name}.type must be one word: {Phrase.List(TypeNames, "or")}");
        return DistributionTypes.Find(Suggestion.Choose($"{key.Name}.type", word, TypeNames, node.Error))!;
    }

    private static Distribution TableOf(DistributionKey key, Node node)
    {
        var name = $"{key.Name}.{KeyPath.ProbabilitiesField}";
        var items = (node as ListNode)?.Items ?? throw node.Error($"{name} must be a list, such as [0.5, 0.3, 0.2]");
        var table = Distribution.Table(items.Select(item => NumberReader.Bare(name, item, new NumberRange(0, 1))));
        node.Check(() => table.Check(key.Name));
        return table;
    }

    [GeneratedRegex(@"^([A-Za-z]+)\s*\((.*)\)$")]
    private static partial Regex Call();
}
