using System.Text.Json.Nodes;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A machine as the <c>model</c> of a study file spells it.</summary>
internal static class MachineJson
{
    public static JsonObject Write(Machine machine) =>
        new(ModelKeys.All.Where(key => key.IsSet(machine)).Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Write(key, machine))));

    public static JsonNode Write(Amount amount) =>
        amount.Unit is null ? JsonValue.Create(amount.Value) : JsonValue.Create(amount.ToString());

    public static JsonArray Write(IEnumerable<double> numbers) => new([.. numbers.Select(number => JsonValue.Create(number))]);

    public static JsonArray Write(StockRange range) => Write([range.Low, range.High]);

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

    private static JsonNode Write(ModelKey key, Machine machine) => key switch
    {
        NumberKey number => Write(new Amount(number.Of(machine), number.GivenUnit?.Get(machine))),
        DistributionKey distribution => Write(distribution.Of(machine)),
        _ => Write(((StockRangeKey)key).Get(machine)!.Value),
    };
}
