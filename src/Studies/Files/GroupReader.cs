using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads a random demand, a condition or a practice, and the lists that they hold.</summary>
internal static class GroupReader
{
    /// <summary>A machine that has this group and nothing else.</summary>
    public static Machine Read(GroupKey group, Node node)
    {
        var map = node as MapNode ?? throw node.Error($"{group.Name} must be keys and values, such as {Example(group)}");
        var machine = group.Empty ?? new Machine();
        var type = TypeOf(group, map);
        if (type is not null)
        {
            machine = group.Type!.Set(machine, type);
        }

        var names = group.FieldsOf(type).Select(field => field.ShortName);
        var fields = map.Named($"{type ?? group.Name} field", type is null ? [.. names] : [KeyPath.TypeField, .. names]);
        fields.Remove(KeyPath.TypeField);
        var given = fields.Select(field => (Path: KeyPath.Of($"{group.Name}.{field.Key}"), field.Value.Value)).ToList();
        KeyPath.CheckDistinct(given.Select(field => (field.Path, field.Value.Place)));
        foreach (var (path, value) in given)
        {
            machine = SettingReader.Read(path, value, machine).Apply(machine);
        }

        try
        {
            group.Check(machine);
            return machine;
        }
        catch (ModelException error)
        {
            throw (given.Find(field => field.Path.Name == error.Key).Value ?? node).Error(error.Message);
        }
    }

    /// <summary>A list's numbers, all in one unit.</summary>
    public static (double[] Values, Unit? Unit) ReadList(KeyPath path, Node node, Machine model)
    {
        var items = node is ListNode { Items.Count: > 0 } list ? list.Items : throw node.Error($"{path.Name} must be a list of numbers");
        var amounts = items.Select(item => NumberReader.InRange(path, item, model)).ToList();

        // 0 is the same in every unit.
        var unit = RangeReader.CommonUnit(path, amounts.Where(amount => amount != default), node, model);
        return ([.. amounts.Select(amount => RangeReader.Convert(path, amount, unit, model))], unit);
    }

    public static double[][] ReadTransitions(TransitionsKey key, Node node)
    {
        var rows = node is ListNode { Items: [ListNode, ..] } list
            ? list.Items
            : throw node.Error($"{key.Name} must be a list of rows, such as [[0.9, 0.1, 0], [0, 0.8, 0.2]]");
        return [.. rows.Select((row, level) =>
        {
            var items = (row as ListNode)?.Items ?? throw row.Error($"each row of {key.Name} must be a list of chances");
            double[] chances = [.. items.Select(item => NumberReader.Bare(key.Name, item, NumberRange.Share))];
            row.Check(() => key.CheckRow(chances, level, rows.Count));
            return chances;
        })];
    }

    public static string ReadWord(WordKey key, Node node) => node is TextNode { Text: var word }
        ? Suggestion.Choose(key.Name, word, key.Words, node.Error)
        : throw node.Error($"{key.Name} must be one word: {Phrase.List(key.Words, "or")}");

    private static string? TypeOf(GroupKey group, MapNode map) =>
        group.Type is not { } key ? null
        : map[KeyPath.TypeField] is { } type ? ReadWord(key, type)
        : group == ModelKeys.Condition ? map[ConditionKeys.FailsAt.ShortName] is null ? ConditionKeys.Table : ConditionKeys.Reading
        : throw map.Error($"{group.Name} needs a type, as in {Example(group)}; the types are {Phrase.List(key.Words)}");

    private static string Example(GroupKey group) =>
        group == ModelKeys.Condition ? "{type: gamma, mean: 0.3, sd: 0.4, fails_at: 7}"
        : group == ModelKeys.Practice ? "{pm_age: 400 h, hold: 50}"
        : "{type: poisson, mean: 2}";
}
