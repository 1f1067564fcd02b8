using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The form that launches a study, made from the declarations of the keys, and the example that it starts with.</summary>
internal sealed record StudyForm(
    IEnumerable<FormField> Keys, IEnumerable<FormType> Types, IEnumerable<FormChoice> Sweepable, JsonObject Model,
    IEnumerable<FormSweep> Sweep)
{
    private static readonly Machine Example = StudyFile.Parse(StudyFile.Template(), "example").Model;

    private static readonly FormField Probabilities = new(
        KeyPath.ProbabilitiesField, KeyPath.ProbabilitiesField, "of 1, 2, … periods", "Separated by commas.", FormFieldKind.List, true);

    public static StudyForm Describe() => new(
        ModelKeys.All.Select(key => key switch
        {
            NumberKey number =>
                new FormField(key.Name, key.Label, UnitName(number.Unit), key.Description, FormFieldKind.Number, key.Required),
            DistributionKey => new FormField(key.Name, key.Label, "", key.Description, FormFieldKind.Distribution, key.Required),
            _ => new FormField(key.Name, key.Label, "low, high", key.Description, FormFieldKind.List, key.Required),
        }),
        DistributionTypes.All.Select(type => new FormType(type.Name, FieldsOf(type))),
        KeyPath.All.Where(path => path.IsNumber).Select(path => new FormChoice(path.Name, path.Label)),
        MachineJson.Write(Example),
        [new(ModelKeys.PmCost.Name, From: 10, To: 90, Count: 17), new($"{ModelKeys.Life.Name}.shape", From: 1.5, To: 6, Count: 10)]);

    private static IEnumerable<FormField> FieldsOf(DistributionType type) => type == DistributionTypes.Table
        ? [Probabilities]
        : type.Fields.Select(field => new FormField(
            field.Name, field.Name, field.Alternative is { } other ? $"or give the {other}" : UnitName(field.Unit), field.Description,
            FormFieldKind.Number, field.Default is null));

    // A bare 8 is not 8%, so a share's field shows how to write one.
    private static string UnitName(Unit unit) => unit == Unit.Share ? "such as 8%" : Phrase.UnitName(Example, unit);
}

internal enum FormFieldKind
{
    Number,
    List,
    Distribution,
}

internal sealed record FormField(string Name, string Label, string Unit, string Description, FormFieldKind Kind, bool Required);

internal sealed record FormType(string Name, IEnumerable<FormField> Fields);

internal sealed record FormChoice(string Name, string Label);

internal sealed record FormSweep(string Key, double From, double To, int Count);
