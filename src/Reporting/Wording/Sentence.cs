using System.Globalization;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>Parts of sentences that need no study.</summary>
internal static class Sentence
{
    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A result field as the subject of a sentence.</summary>
    public static string Subject(ResultField field) =>
        field.Kind == FieldKind.Flag ? $"the share of scenarios with {field.Label}" : field.Label;

    /// <summary>An input with enough digits to tell 0.99999 from 1.</summary>
    public static string Input(InputValue value) => value.Number?.ToString("G7", CultureInfo.InvariantCulture) ?? value.ToString();

    /// <summary>What follows an input's numbers if they are a time that was given with a unit, such as " weeks".</summary>
    public static string TimeUnit(Factor input, double? last) =>
        input.Unit != Unit.Periods && Clock.IsTime(input.Unit) ? $" {Clock.Noun(input.Unit)}{(last == 1 ? "" : "s")}" : "";
}
