using System.Text.Json.Nodes;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Silo.Api;

/// <summary>What a study asks, for a client that offers its inputs and results as choices.</summary>
internal sealed record StudyDefinition(
    string Name, int Total, DesignKind Design, JsonObject Model, IReadOnlyList<Factor> Factors, IReadOnlyList<FieldDefinition> Fields)
{
    public static StudyDefinition Of(Study study) => new(
        study.Name, study.Design.Count, study.Design.Kind, MachineJson.Write(study.Model), study.Design.Factors,
        [.. study.Design.Fields.Select(field =>
            new FieldDefinition(field.Name, field.Label, AsStored(field.Unit), field.Kind, field.NullMeans))]);

    // Rows are not converted, so they count and go by periods.
    private static Unit AsStored(Unit unit) => unit switch
    {
        Unit.Age => Unit.Periods,
        Unit.EventRate => Unit.PerPeriod,
        Unit.ItemRate => Unit.ItemsPerPeriod,
        _ => unit,
    };
}

internal sealed record FieldDefinition(string Name, string Label, Unit Unit, FieldKind Kind, string? NullMeans);
