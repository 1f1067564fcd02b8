using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>A machine as the <c>model</c> of a study file spells it.</summary>
internal static class MachineJson
{
    public static JsonObject Write(Machine machine) => Write(ModelKeys.All, machine);

    public static JsonNode Write(Amount amount) =>
        amount.Unit is null ? JsonValue.Create(amount.Value) : JsonValue.Create(amount.ToString());

    public static JsonArray Write(IEnumerable<double> numbers) => new([.. numbers.Select(number => JsonValue.Create(number))]);

    public static JsonObject Write(Distribution distribution)
    {
        var json = new JsonObject { [KeyPath.TypeField] = distribution.Type.Name };
        foreach (var (field, amount) in distribution.Given)
        {
            json[field.Name] = Write(amount);
        }

        if (distribution.Type == DistributionTypes.Table)
        {
            json[KeyPath.ProbabilitiesField] = Write(distribution.Probabilities);
        }

        return json;
    }

    /// <summary>The value of a key that the machine gives.</summary>
    public static JsonNode Write(ModelKey key, Machine machine) => key switch
    {
        NumberKey number when number.IsAuto(machine) => $"{SettingReader.Auto} {number.AmountIn(machine)}".Trim(),
        NumberKey number => Write(number.AmountIn(machine)!.Value),
        WordKey word => word.Get(machine)!,
        ListKey list => new JsonArray([.. list.NumbersIn(machine).Select(value => Write(new Amount(value, list.UnitIn(machine))))]),
        TransitionsKey => new JsonArray([.. machine.Condition!.Transitions!.Select(Write)]),
        DistributionKey distribution => Write(distribution.Of(machine)),
        GroupKey { Constant: { } constant } when constant.IsSet(machine) => Write(constant, machine),
        GroupKey group => Write(group.Fields.Where(field => field != ConditionKeys.Type || machine.Condition!.IsReading), machine),
        CalendarKey => new JsonArray([.. machine.Calendar!.Select(Write)]),
        _ => Write([machine.Inventory!.Value.Low, machine.Inventory.Value.High]),
    };

    /// <summary>The same value on one line, as a table shows it and an option or a cell reads it back.</summary>
    public static string Spell(ModelKey key, Machine machine) => key switch
    {
        DistributionKey distribution => distribution.Of(machine).ToString(),
        GroupKey when key == ModelKeys.AnyDemand && machine.RandomDemand is { } demand => demand.ToString(),
        _ => Spell(Write(key, machine)),
    };

    private static string Spell(JsonNode? json) => json switch
    {
        JsonObject map => $"{{{string.Join(", ", map.Select(entry => $"{entry.Key}: {Spell(entry.Value)}"))}}}",
        JsonArray list => $"[{string.Join(", ", list.Select(Spell))}]",
        _ => json!.GetValueKind() == JsonValueKind.String ? json.GetValue<string>() : json.ToJsonString(),
    };

    private static JsonObject Write(IEnumerable<ModelKey> keys, Machine machine) =>
        new(keys.Where(key => key.IsSet(machine)).Select(key => KeyValuePair.Create(key.ShortName, (JsonNode?)Write(key, machine))));

    private static JsonObject Write(CalendarEntry entry)
    {
        var json = Write(CalendarKey.EntryKeys, entry.Changes);
        json.Insert(0, entry.Length.Unit is null ? CalendarReader.Periods : CalendarReader.For, Write(entry.Length));
        if (!entry.AllowsPm)
        {
            json[CalendarReader.Pm] = false;
        }

        return json;
    }
}
