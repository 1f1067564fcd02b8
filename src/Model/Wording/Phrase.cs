using System.Globalization;

namespace PmProd.Model;

/// <summary>How numbers read in every sentence, table and message.</summary>
internal static class Phrase
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>About four significant digits, with thousands separated.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-4 or >= 1e15 => value.ToString("0.###E0", CultureInfo.InvariantCulture),
        >= 999.95 => value.ToString("N0", CultureInfo.InvariantCulture),
        _ => value.ToString("G4", CultureInfo.InvariantCulture),
    };

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 scenario", "2,000 scenarios".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) =>
        Math.Abs(share) < 5e-5
            ? "0%"
            : (share * 100).ToString(Math.Abs(share) < 0.01 ? "0.##" : "#,0.#", CultureInfo.InvariantCulture) + "%";

    /// <summary>Words in a row, the last joined by a conjunction: "a, b or c".</summary>
    public static string List(IEnumerable<string> words, string conjunction = "and") => words.ToList() switch
    {
        { Count: > 1 } all => $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}",
        var all => string.Concat(all),
    };

    /// <summary>
    /// A value of a key or result field, in the units that this machine was given in: 21 periods of 8 h are "168 hours".
    /// </summary>
    public static string Quantity(Machine machine, double value, Unit unit) => (unit, Clock.Period(machine)) switch
    {
        (Unit.Share, _) => Percent(value),
        (Unit.None or Unit.Money or Unit.OwnTime, _) => Number(value),
        (Unit.Periods, { } period) => Counted(value * period.Value, Clock.Noun(period.Unit!.Value)),
        (Unit.Items, _) => Counted(value, "unit"),
        (Unit.ItemsPerPeriod, _) => $"{Counted(value, "unit")} per {OnePeriod(machine)}",
        _ when Clock.IsTime(unit) => Counted(value, Clock.Noun(unit)),
        _ => $"{Number(value)} {UnitName(machine, unit)}",
    };

    /// <summary>An age in the machine's units, or "never".</summary>
    public static string Age(Machine machine, int? age) => age is null ? "never" : Quantity(machine, age.Value, Unit.Periods);

    /// <summary>Two such values, with their unit said once: "1 to 99 periods".</summary>
    public static string Range(Machine machine, double low, double high, Unit unit)
    {
        var (from, to) = (Quantity(machine, low, unit), Quantity(machine, high, unit));
        return from == to ? to : $"{from.Split(' ')[0]} to {to}";
    }

    /// <summary>The unit as an axis of unconverted values would carry it, such as "periods of 8 hours"; empty for a pure number.</summary>
    public static string UnitName(Machine machine, Unit unit) => (unit, Clock.Period(machine)) switch
    {
        (Unit.Money, _) => "cost units",
        (Unit.MoneyPerPeriod or Unit.PerPeriod, _) => $"per {OnePeriod(machine)}",
        (Unit.MoneyPerItemPeriod, _) => $"per unit and {OnePeriod(machine)}",
        (Unit.Items, _) => "units",
        (Unit.ItemsPerPeriod, _) => $"units per {OnePeriod(machine)}",
        (Unit.Periods, { Value: 1 }) => $"{OnePeriod(machine)}s",
        (Unit.Periods, not null) => $"periods of {OnePeriod(machine)}",
        (Unit.Share, _) => "%",
        _ when Clock.IsRate(unit) => $"per {Clock.Noun(Clock.TimeOf(unit))}",
        _ => Clock.IsTime(unit) ? $"{Clock.Noun(unit)}s" : "",
    };

    private static string Counted(double value, string noun) => $"{Number(value)} {noun}{(Number(value) is "1" or "-1" ? "" : "s")}";

    private static string OnePeriod(Machine machine) => Clock.Period(machine) switch
    {
        null => "period",
        { Value: 1 } period => Clock.Noun(period.Unit!.Value),
        { } period => Counted(period.Value, Clock.Noun(period.Unit!.Value)),
    };
}
