using PmProd.Model.Parameters;

namespace PmProd.Model.Distributions;

/// <summary>One value of a distribution's <c>type</c>. <see cref="DistributionTypes"/> declares them all.</summary>
internal sealed class DistributionType(
    string name, IReadOnlyList<DistributionField> fields, Func<Distribution, Func<double, double>> logSurvival)
{
    public string Name { get; } = name;

    /// <summary>The numeric fields. A table has none: it has <see cref="Distribution.Probabilities"/>.</summary>
    public IReadOnlyList<DistributionField> Fields { get; } = fields;

    /// <summary>Whether its times are real numbers, which a <c>step</c> cuts into periods.</summary>
    public bool IsContinuous => IndexOf("step") >= 0;

    public Func<Distribution, Func<double, double>> LogSurvival { get; } = logSurvival;

    /// <summary>Checks what no single field's range can; given the distribution and the model key that holds it.</summary>
    public Action<Distribution, string>? CheckTogether { get; init; }

    public int IndexOf(string field)
    {
        for (var i = 0; i < Fields.Count; i++)
        {
            if (Fields[i].Name == field)
            {
                return i;
            }
        }

        return -1;
    }
}

internal sealed record DistributionField(string Name, string Description, Unit Unit, NumberRange Range)
{
    public double? Default { get; init; }

    /// <summary>The field that says the same thing another way. Setting one clears the other.</summary>
    public string? Alternative { get; init; }
}
