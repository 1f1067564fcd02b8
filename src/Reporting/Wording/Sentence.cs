using System.Globalization;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Wording;

/// <summary>Parts of sentences that need no study.</summary>
internal static class Sentence
{
    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>An amount of money to four digits, which is more than a plant's inputs have.</summary>
    public static string Money(double amount) => Phrase.Number(Digits.Round(amount, 4));

    /// <summary>A stock as it follows "with": "3 units in stock", "no stock" or "2 units of backlog".</summary>
    public static string Stock(Machine machine, double stock) =>
        stock == 0 ? "no stock" : $"{Phrase.Quantity(machine, Math.Abs(stock), Unit.Items)} {(stock < 0 ? "of backlog" : "in stock")}";

    /// <summary>A period of the calendar, with its preposition: "on day 6 at 08:00 of the calendar".</summary>
    public static string When(Machine machine, int slot) =>
        $"{(machine.PeriodHours is null ? "in" : "on")} {Phrase.CalendarTime(machine, slot)} of the calendar";

    /// <summary>The first few of some names, and a count of the rest.</summary>
    public static string Some(IReadOnlyList<string> names, int most = 6) =>
        Phrase.List(names.Count <= most ? names : [.. names.Take(most - 1), $"{Phrase.Count(names.Count - most + 1)} more"]);

    /// <summary>A result field as the subject of a sentence.</summary>
    public static string Subject(ResultField field) =>
        field.Kind == FieldKind.Flag ? $"the share of scenarios with {field.Label}" : field.Label;

    /// <summary>An input with enough digits to tell 0.99999 from 1.</summary>
    public static string Input(InputValue value) => value.Number?.ToString("G7", CultureInfo.InvariantCulture) ?? value.ToString();

    /// <summary>What follows an input's numbers if they are a time that was given with a unit, such as " weeks".</summary>
    public static string TimeUnit(Factor input, double? last) =>
        input.Unit != Unit.Periods && Clock.IsTime(input.Unit) ? $" {Clock.Noun(input.Unit)}{(last == 1 ? "" : "s")}" : "";
}
