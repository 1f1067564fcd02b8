using System.Text;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Studies.Results;

namespace PmProd.Studies.Designs;

/// <summary>Scenarios given one by one. <paramref name="columns"/> holds each axis's value in every scenario.</summary>
internal sealed class ListDesign(Machine model, IReadOnlyList<Axis> axes, double[][] columns, string[]? labels, int count)
    : AxisDesign(model, axes)
{
    public override DesignKind Kind => DesignKind.List;

    public override int Count => count;

    public override bool HasLabels => labels is not null;

    public override double Value(int scenario, int factor) => columns[factor][scenario];

    public override string? Label(int scenario) => labels?[scenario] is { Length: > 0 } label ? label : null;

    /// <summary>Writes the list as CSV inside one string, which a million rows can afford.</summary>
    public override void WriteTo(JsonObject study)
    {
        var text = new StringBuilder()
            .AppendJoin(',', Axes.Select(axis => axis.Path.Name).Concat(HasLabels ? [RowColumns.Label] : [])).Append('\n');
        for (var scenario = 0; scenario < count; scenario++)
        {
            for (var factor = 0; factor < Axes.Length; factor++)
            {
                var value = Axes[factor].Spell(columns[factor][scenario]);
                text.Append(value.Contains(',') ? Quoted(value) : value).Append(',');
            }

            if (labels is null)
            {
                text.Length--;
            }

            text.Append(labels is null ? "" : Quoted(labels[scenario])).Append('\n');
        }

        study["scenarios"] = text.ToString();
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
