using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>A named value, in words.</summary>
internal sealed record Fact(string Label, string Text)
{
    /// <summary>The keys that the machine gives, in the units that it gives them in.</summary>
    public static IReadOnlyList<Fact> Inputs(Machine machine) => [.. InputWording.Facts(machine)];

    public static Fact Of(ResultField field, Machine machine, ScenarioResult result)
    {
        var scale = new ResultScales(machine).Of(field);
        return new Fact(scale.Label, field.Get(result) switch
        {
            null => field.NullMeans!,
            { } flag when field.Kind == FieldKind.Flag => flag == 0 ? "no" : "yes",
            { } value when field.Unit is Unit.Money or Unit.Age => scale.Text(value),
            { } value => Phrase.Quantity(machine, value, field.Unit),
        });
    }

    /// <summary>Users' text at a length that a page can carry many of.</summary>
    public static string Clip(string text, int longest = 200) =>
        text.Length <= longest ? text : text[..(char.IsLowSurrogate(text[longest]) ? longest - 1 : longest)] + "…";
}
