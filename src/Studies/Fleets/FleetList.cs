using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Studies.Fleets;

/// <summary>A fleet's machines as its file lists them: each is the common model with some values of its own, which always win.</summary>
internal sealed record FleetList(IReadOnlyList<FleetRow> Rows, int Seed)
{
    public const string CrewsKey = "crews";
    public const string MachinesKey = "machines";
    public const string SeedKey = "seed";
    public const string CountKey = "count";

    /// <summary>The fleet around a common model, which carries its crews. It may be impossible.</summary>
    /// <exception cref="ModelException">A machine's own values cannot be applied to that model.</exception>
    public Fleet Around(Machine common)
    {
        var machines = Rows.Select(
            row => new FleetMachine(row.Label, Roster.Named(row.Label, () => row.Apply(common with { Crews = null })), row.Count));
        return new Fleet((int)FleetKeys.Crews.Of(common), [.. machines]) { Seed = Seed };
    }

    public JsonObject ToJson(Machine common) => new()
    {
        [CrewsKey] = common.Crews,
        [SeedKey] = Seed,
        [MachinesKey] = new JsonArray([.. Rows.Select(row => row.ToJson())]),
    };
}

/// <summary>One row of a fleet's list.</summary>
internal sealed record FleetRow(string Label, int Count, IReadOnlyList<(KeyPath Path, Setting Value)> Own, Place Place)
{
    public Machine Apply(Machine common) =>
        Own.OrderBy(own => own.Path.Precedence).Aggregate(common, (machine, own) => own.Value.Apply(machine));

    public JsonObject ToJson() => new(
    [
        new(RowColumns.Label, Label),
        new(FleetList.CountKey, Count),
        .. Own.Select(own => KeyValuePair.Create(own.Path.Name, own.Value.ToJson())),
    ]);
}
