using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads one value of any key, wherever it stands: in the model, on an axis, in a list's cell or after <c>--set</c>.</summary>
internal static partial class SettingReader
{
    /// <summary>Leaves a part of the grid to the product. A value may follow it, as in <c>auto 2 h</c>.</summary>
    public const string Auto = "auto";

    public const string Never = "never";

    private static readonly string[] TypeNames = [.. DistributionTypes.All.Select(type => type.Name)];

    /// <summary>The value, checked as far as it can be alone. <paramref name="model"/> supplies types and units.</summary>
    public static Setting Read(KeyPath path, Node node, Machine model)
    {
        if (IsPlainNumber(path, node))
        {
            var amount = NumberReader.InRange(path, node, model);
            return new Setting(amount.ToString(), () => MachineJson.Write(amount), machine => path.Set(machine, amount));
        }

        if (path.Target == PracticeKeys.PmAge)
        {
            return new Setting(Never, () => Never, machine => PracticeKeys.PmAge.Set(PracticeKeys.PmAge.Clear(machine), null));
        }

        if (IsNothing(path, node))
        {
            return new Setting("none", () => null, path.Target.Clear);
        }

        return (path.Target, path.Field) switch
        {
            (NumberKey key, _) => ReadAuto(path, key, (TextNode)node, model),
            (WordKey key, _) => ReadWord(key, node),
            (ListKey key, _) => ReadList(path, key, Unfold(node), model),
            (TransitionsKey key, _) => ReadTransitions(key, Unfold(node)),
            (GroupKey key, _) => ReadGroup(key, Unfold(node)),
            (CalendarKey key, _) => ReadCalendar(key, Unfold(node)),
            (StockRangeKey key, _) => ReadStockRange(key, Unfold(node)),
            (DistributionKey key, KeyPath.TypeField) => ReadType(key, node),
            (DistributionKey key, KeyPath.ProbabilitiesField) => ReadProbabilities(path, key, Unfold(node)),
            _ => ReadDistribution((DistributionKey)path.Key, Unfold(node)),
        };
    }

    /// <summary>Whether this value has to be a number: the path takes one, and it is no word or map that may stand in its place.</summary>
    public static bool IsPlainNumber(KeyPath path, Node node) => path.IsNumber && !IsNothing(path, node) && (path.Target, node) switch
    {
        (GroupKey, MapNode) => false,
        (GroupKey, TextNode { Text: var text }) => !text.StartsWith('{') && !text.EndsWith(')'),
        (NumberKey { Auto: not GridParts.None }, TextNode { Text: var text }) => !text.StartsWith(Auto, StringComparison.OrdinalIgnoreCase),
        (_, TextNode { Text: var text }) => path.Target != PracticeKeys.PmAge || !text.Equals(Never, StringComparison.OrdinalIgnoreCase),
        _ => true,
    };

    // A discount left blank is more likely a slip than a wish for the long-run cost.
    private static bool IsNothing(KeyPath path, Node node) =>
        node is TextNode { IsNothing: true, Text: var text }
        && path.Field != KeyPath.TypeField
        && (path.Target == ModelKeys.Discount ? text != "" : path.Target.IsOptional || path.Target == ModelKeys.BacklogCost);

    // The value is shown and stored as a machine that has it would spell it.
    private static Setting SettingOf(ModelKey key, Func<Machine, Machine> apply)
    {
        var example = apply(new Machine());
        return new Setting(MachineJson.Spell(key, example), () => MachineJson.Write(key, example), apply);
    }

    private static Setting ReadAuto(KeyPath path, NumberKey key, TextNode node, Machine model)
    {
        var rest = node.Text[Auto.Length..].Trim();
        Amount? chosen = rest == "" ? null : NumberReader.InRange(path, node with { Text = rest }, model);
        var text = $"{Auto} {chosen}".Trim();
        return new Setting(text, () => text, machine => key.WithAuto(path.Fitting(machine), chosen));
    }

    private static Setting ReadWord(WordKey key, Node node)
    {
        var word = GroupReader.ReadWord(key, node);
        return new Setting(word, () => word, machine => key.Set(machine, word));
    }

    private static Setting ReadList(KeyPath path, ListKey key, Node node, Machine model)
    {
        var (values, unit) = GroupReader.ReadList(path, node, model);
        Amount[] amounts = [.. values.Select(value => new Amount(value, unit))];
        return new Setting(
            $"[{string.Join(", ", amounts)}]",
            () => new JsonArray([.. amounts.Select(MachineJson.Write)]),
            machine => key.WithUnit(key.Set(path.Fitting(machine), values), unit ?? key.UnitIn(machine)));
    }

    private static Setting ReadTransitions(TransitionsKey key, Node node)
    {
        var rows = GroupReader.ReadTransitions(key, node);
        return SettingOf(key, machine => TransitionsKey.With(machine, rows));
    }

    private static Setting ReadGroup(GroupKey key, Node node)
    {
        var read = GroupReader.Read(key, node);
        return SettingOf(key, machine => key.Copy(machine, read));
    }

    private static Setting ReadCalendar(CalendarKey key, Node node)
    {
        var entries = ValueList.Of(CalendarReader.Read(node));
        return SettingOf(key, machine => machine with { Calendar = entries });
    }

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
        return SettingOf(key, machine => key.Set(machine, range));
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
            machine => key.Set(path.Fitting(machine), table));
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
        node.Check(() => distribution.Check(key.Name));
        return SettingOf(key, machine => key.Set(machine, distribution));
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
        var table = Distribution.Table(items.Select(item => NumberReader.Bare(name, item, NumberRange.Share)));
        node.Check(() => table.Check(key.Name));
        return table;
    }

    [GeneratedRegex(@"^([A-Za-z_]+)\s*\((.*)\)$")]
    private static partial Regex Call();
}
