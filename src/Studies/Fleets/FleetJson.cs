using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Studies.Fleets;

/// <summary>A fleet's result as JSON, with the fields of <see cref="FleetFields"/> at top level.</summary>
internal static class FleetJson
{
    /// <summary>A stored row, which has no figures by machine.</summary>
    public static JsonObject Write(ScenarioResult row)
    {
        var json = new JsonObject { [FleetList.CrewsKey] = row.Fleet!.Crews };
        foreach (var field in FleetFields.All)
        {
            json[field.Name] = ResultJson.Value(field, field.Get(row) ?? double.NaN);
        }

        json["warnings"] = ResultJson.Texts(row.Warnings);
        return json;
    }

    public static JsonObject Write(FleetResult fleet)
    {
        var json = Write(FleetFields.Row(fleet));
        json[FleetList.MachinesKey] = JsonSerializer.SerializeToNode(fleet.Machines, ProductJson.Options);
        return json;
    }
}
