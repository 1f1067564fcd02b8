using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Results;

namespace PmProd.Studies.Results;

/// <summary>A scenario's result as JSON, with the fields of <see cref="ResultFields"/> at top level.</summary>
internal static class ResultJson
{
    public static JsonObject Write(ScenarioResult result)
    {
        var json = new JsonObject();
        foreach (var field in ResultFields.All)
        {
            json[field.Name] = Value(field, field.Get(result) ?? double.NaN);
        }

        json["control_limits"] = new JsonObject
        {
            ["inventory"] = new JsonArray([.. result.ControlLimits.Inventory.Select(stock => JsonValue.Create(stock))]),
            ["age"] = Ages(result.ControlLimits.Age),
        };
        json["calendar_limits"] = result.CalendarLimits is { } limits ? new JsonArray([.. limits.Select(Ages)]) : null;
        json["warnings"] = Texts(result.Warnings);
        return json;
    }

    /// <summary>A value from a result column, in which NaN stands for null.</summary>
    public static JsonNode? Value(ResultField field, double value) => !double.IsFinite(value) ? null : field.Kind switch
    {
        FieldKind.Flag => JsonValue.Create(value != 0),
        FieldKind.Whole => JsonValue.Create((int)value),
        _ => JsonValue.Create(value),
    };

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonArray Ages(IEnumerable<int?> ages) => new([.. ages.Select(age => JsonValue.Create(age))]);
}
