using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Studies.Fleets;

namespace PmProd.Studies.Designs;

/// <summary>A design whose scenarios are the base machine with one value from each axis.</summary>
internal abstract class AxisDesign(Machine model, IReadOnlyList<Axis> axes) : Design
{
    private readonly int[] order = [.. Enumerable.Range(0, axes.Count).OrderBy(factor => axes[factor].Path.Precedence)];
    private Machine model = model;

    public Axis[] Axes { get; } = [.. axes];

    public override IReadOnlyList<Factor> Factors { get; } = [.. axes.Select(axis => axis.Factor)];

    public override Machine MachineAt(int scenario)
    {
        var machine = model;
        foreach (var factor in order)
        {
            machine = Axes[factor].Apply(machine, Value(scenario, factor));
        }

        return machine;
    }

    /// <summary>The same design around a base machine that differs only in its grid.</summary>
    public AxisDesign Around(Machine other)
    {
        var copy = (AxisDesign)MemberwiseClone();
        copy.model = other;
        return copy;
    }

    /// <summary>The same design, with each scenario as the common model of these machines.</summary>
    public AxisDesign Of(FleetList machines)
    {
        var copy = Around(model);
        copy.Fleet = machines;
        return copy;
    }

    /// <summary>Adds this design to a study file.</summary>
    public abstract void WriteTo(JsonObject study);

    protected JsonObject AxesToJson() => new(Axes.Select(axis => KeyValuePair.Create(axis.Path.Name, (JsonNode?)axis.ToJson())));
}
