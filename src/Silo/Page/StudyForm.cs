using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Silo.Page;

/// <summary>The form that launches a study, made from the declarations of the keys, and the examples that it can start from.</summary>
internal sealed record StudyForm(IEnumerable<FormField> Keys, IEnumerable<FormChoice> Sweepable, FormExample Plant, FormExample Paper)
{
    private static readonly FormField Probabilities = new(
        KeyPath.ProbabilitiesField, KeyPath.ProbabilitiesField, "of 1, 2, … periods", "Separated by commas.", FormFieldKind.List, true);

    // Keys that most plants have, though the model can do without them.
    private static readonly ModelKey[] Usual =
        [ModelKeys.LostSaleCost, ModelKeys.MaxBacklog, ModelKeys.MaxStock, ModelKeys.Wear, ModelKeys.Condition, ModelKeys.Practice];

    public static StudyForm Describe() => new(
        ModelKeys.All.Select(FieldOf),
        KeyPath.All.Where(path => path.IsNumber).Select(path => new FormChoice(path.Name, path.Label)),
        FormExample.Of(StudyTemplate.Plant, new() { ["cm_cost"] = new(3000, 9000, 4), ["life.shape"] = new(1.5, 3.5, 5) }),
        FormExample.Of(StudyTemplate.Paper, new() { ["pm_cost"] = new(10, 90, 17), ["life.shape"] = new(1.5, 6, 10) }));

    private static FormField FieldOf(ModelKey key)
    {
        var field = new FormField(key.ShortName, key.Label, "", key.Description, FormFieldKind.Text, key.Required || Usual.Contains(key));
        return key switch
        {
            NumberKey number => field with { Hint = Hint(number) },
            ListKey => field with { Kind = FormFieldKind.List, Hint = "separated by commas" },
            WordKey word => field with { Kind = FormFieldKind.Word, Words = word.Words },
            DistributionKey => field with { Kind = FormFieldKind.Group, Types = DistributionTypes.All.Select(TypeOf) },
            GroupKey group => field with { Kind = FormFieldKind.Group, Types = TypesOf(group), Replaces = group.Alternative },
            TransitionsKey => field with { Kind = FormFieldKind.Long, Hint = "such as [[0.9, 0.1, 0], [0, 0.8, 0.2]]" },
            CalendarKey =>
                field with { Kind = FormFieldKind.Long, Hint = "such as [{for: 5 days}, {for: 2 days, capacity: 0, demand: 0}]" },
            _ => field with { Kind = FormFieldKind.List, Hint = "low, high" },
        };
    }

    private static IEnumerable<FormType> TypesOf(GroupKey group)
    {
        if (group.Type is null)
        {
            return [new FormType("", "", group.Fields.Select(FieldOf))];
        }

        var untyped = group.Constant is { } constant ? new FormType("", "constant", [FieldOf(constant)]) : new FormType("", "none", []);
        return group.Type.Words.Select(type => new FormType(type, type.Replace('_', ' '), group.FieldsOf(type).Select(FieldOf)))
            .Prepend(untyped);
    }

    private static FormType TypeOf(DistributionType type) =>
        new(type.Name, type.Name, type == DistributionTypes.Table ? [Probabilities] : type.Fields.Select(FieldOf));

    private static FormField FieldOf(DistributionField field) => new(
        field.Name, field.Name, Hint(field), field.Description, FormFieldKind.Text, field.Default is null);

    private static string Hint(DistributionField field) =>
        field.Alternative is { } other ? $"or give the {other}"
        : field.Name == "step" ? "only for times with no unit"
        : Hint(field.Unit);

    private static string Hint(NumberKey key) =>
        key.Auto != GridParts.None ? "with rates, chosen for you"
        : key.IsSpread ? "of a day's total: 50/day"
        : key.Unit == Unit.MoneyPerItemPeriod ? "for each unit, such as 2/day"
        : key.TakesRate ? "such as 5/h, or per period"
        : Hint(key.Unit);

    // A bare 8 is not 8%, so a share's field shows how to write one.
    private static string Hint(Unit unit) => unit switch
    {
        Unit.Share => "such as 8%",
        Unit.Periods or Unit.OwnTime => "such as 4 h, or periods",
        _ => Phrase.UnitName(new Machine(), unit),
    };
}

internal enum FormFieldKind
{
    Text,

    /// <summary>Text that needs a whole line, such as a calendar.</summary>
    Long,
    List,
    Word,

    /// <summary>Fields of its own, which may depend on a type.</summary>
    Group,
}

internal sealed record FormField(string Name, string Label, string Hint, string Description, FormFieldKind Kind, bool IsProminent)
{
    public IEnumerable<string> Words { get; init; } = [];

    public IEnumerable<FormType> Types { get; init; } = [];

    /// <summary>The key that is left out while this one is given.</summary>
    public string? Replaces { get; init; }
}

/// <summary>One way to give a group. An empty name writes no <c>type</c>.</summary>
internal sealed record FormType(string Name, string Label, IEnumerable<FormField> Fields);

internal sealed record FormChoice(string Name, string Label);

internal sealed record FormSweep(double From, double To, int Count);

internal sealed record FormExample(JsonObject Model, OrderedDictionary<string, FormSweep> Sweep)
{
    public static FormExample Of(StudyTemplate template, OrderedDictionary<string, FormSweep> sweep) =>
        new(MachineJson.Write(template.AsWritten().Model), sweep);
}
