using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Studies.Files;

namespace PmProd.Studies.Designs;

/// <summary>One value for a key: how it reads in a table, how a study file spells it, and what it does to a machine.</summary>
internal sealed record Setting(string Text, Func<JsonNode?> ToJson, Func<Machine, Machine> Apply);

/// <summary>The values that one input of a design takes.</summary>
internal abstract class Axis(KeyPath path, Factor factor)
{
    public KeyPath Path { get; } = path;

    public Factor Factor { get; } = factor;

    /// <summary>Sets this input to a value as <see cref="Design.Value"/> gives it.</summary>
    public abstract Machine Apply(Machine machine, double value);

    /// <summary>The value at a position from 0 up to 1, for a sample. Every level is as likely.</summary>
    public virtual double Pick(double position) => Factor.Levels![(int)(position * Factor.Levels.Count)];

    public abstract JsonNode ToJson();

    /// <summary>A value as a scenario list would spell it.</summary>
    public abstract string Spell(double value);
}

/// <summary>Numbers, all bare or all in one unit.</summary>
internal class NumberAxis(KeyPath path, Machine model, Unit? unit, IReadOnlyList<double>? levels)
    : Axis(path, new Factor(path.Name, path.Label, unit ?? path.UnitIn(model) ?? path.Measure(model).Unit, levels, null))
{
    /// <summary>The range that the values came from, which is shorter to write than they would be.</summary>
    public JsonObject? Range { get; init; }

    public override Machine Apply(Machine machine, double value) => Path.Set(machine, new Amount(value, unit));

    public override JsonNode ToJson() =>
        Range?.DeepClone() ?? new JsonArray([.. Factor.Levels!.Select(level => MachineJson.Write(new Amount(level, unit)))]);

    public override string Spell(double value) => new Amount(value, unit).ToString();
}

/// <summary>Values that are not all numbers, such as distributions. A level is an index into them.</summary>
internal sealed class ChoiceAxis(KeyPath path, IReadOnlyList<Setting> choices)
    : Axis(
        path, new Factor(
            path.Name, path.Label, Unit.None, [.. choices.Select((_, index) => (double)index)], [.. choices.Select(choice => choice.Text)]))
{
    public override Machine Apply(Machine machine, double value) => choices[(int)value].Apply(machine);

    public override JsonNode ToJson() => new JsonArray([.. choices.Select(choice => choice.ToJson())]);

    public override string Spell(double value) => choices[(int)value].Text;
}
