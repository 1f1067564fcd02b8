using System.Globalization;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The parts from which analyses build their sentences.</summary>
internal static class Sentence
{
    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A result field as the subject of a sentence.</summary>
    public static string Subject(ResultField field) =>
        field.Kind == FieldKind.Flag ? $"the share of scenarios with {field.Label}" : field.Label;

    /// <summary>A value or a mean of a result field, with its unit.</summary>
    public static string Value(Machine machine, ResultField field, double value) =>
        Phrase.Quantity(machine, value, field.Kind == FieldKind.Flag ? Unit.Share : field.Unit);

    /// <summary>An input with enough digits to tell 0.99999 from 1.</summary>
    public static string Input(InputValue value) => value.Number?.ToString("G7", CultureInfo.InvariantCulture) ?? value.ToString();

    /// <summary>What follows an input's numbers if they are a time that was given with a unit, such as " weeks".</summary>
    public static string TimeUnit(Factor input, double? last) =>
        input.Unit != Unit.Periods && Clock.IsTime(input.Unit) ? $" {Clock.Noun(input.Unit)}{(last == 1 ? "" : "s")}" : "";

    public static string Nothing(ResultField field) => $"No scenario here has a value of {field.Name}.";

    public static string Constant(Machine machine, ResultField field, double value, int count) =>
        $"{Capital(Subject(field))} does not vary: it is {Value(machine, field, value)} in "
        + (count == 1 ? "the one scenario that has a value." : $"all {Phrase.Count(count)} scenarios that have a value.");
}
