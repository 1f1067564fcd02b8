using System.Globalization;
using PmProd.Model.Parameters;

namespace PmProd.Model.Wording;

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
    public static string Quantity(Machine machine, double value, Unit unit) => unit switch
    {
        Unit.Share => Percent(value),
        Unit.None or Unit.Money or Unit.OwnTime => Number(value),
        Unit.ItemsPerPeriod => $"{Counted(value, "unit")} per {OnePeriod(machine)}",
        Unit.Age or Unit.Items or Unit.EventRate or Unit.ItemRate => Scale.Of(machine, unit).Text(value),
        _ when Clock.IsTime(unit) => Scale.Of(machine, unit).Text(value),
        _ => $"{Number(value)} {UnitName(machine, unit)}",
    };

    /// <summary>One period's length in its own unit: "4 hours", even where longer times are told in days.</summary>
    public static string Period(Machine machine) =>
        Clock.Period(machine) is { Unit: { } unit } period ? Counted(period.Value, Clock.Noun(unit)) : "1 period";

    /// <summary>Steps of wear in the machine's units: "168 running hours", "level 3", "a reading of 4.5" or "never".</summary>
    public static string Age(Machine machine, int? age) => age is null ? "never" : Quantity(machine, age.Value, Unit.Age);

    /// <summary>The same after "at" or "from": "an age of 168 hours", "level 3" or "a reading of 4.5".</summary>
    public static string Wear(Machine machine, int age) => $"{(machine.Condition is null ? "an age of " : "")}{Age(machine, age)}";

    /// <summary>When a period of the calendar starts: "day 6 at 08:00", "day 6", or without a period "period 5", counted from 0.</summary>
    public static string CalendarTime(Machine machine, int slot)
    {
        if (machine.PeriodHours is not { } hours)
        {
            return $"period {Count(slot)}";
        }

        var minutes = (long)Math.Round(slot * hours * 60);
        var day = $"day {Count((minutes / 1440) + 1)}";
        return hours % 24 == 0 ? day : $"{day} at {minutes / 60 % 24:00}:{minutes % 60:00}";
    }

    /// <summary>Two such values, with their unit said once: "1 to 99 periods".</summary>
    public static string Range(Machine machine, double low, double high, Unit unit)
    {
        if (unit == Unit.Age)
        {
            return Scale.Of(machine, unit).Range(low, high);
        }

        var from = Quantity(machine, low, unit);
        var to = Quantity(machine, high, unit);
        return from == to ? to : $"{from.Split(' ')[0]} to {to}";
    }

    /// <summary>The unit as an axis of unconverted values would carry it, such as "periods of 8 hours"; empty for a pure number.</summary>
    public static string UnitName(Machine machine, Unit unit) => (unit, Clock.Period(machine)) switch
    {
        (Unit.Money, _) => "cost units",
        (Unit.MoneyPerPeriod or Unit.PerPeriod or Unit.EventRate, _) => $"per {OnePeriod(machine)}",
        (Unit.MoneyPerItemPeriod, _) => $"per unit and {OnePeriod(machine)}",
        (Unit.Items, _) => "units",
        (Unit.ItemsPerPeriod or Unit.ItemRate, _) => $"units per {OnePeriod(machine)}",
        (Unit.Age, _) when machine.Condition is not null => "levels",
        (Unit.Age, _) when machine.Wear == WearBy.Output => "lots made",
        (Unit.Age, _) => (machine.Wear == WearBy.Running ? "running " : "") + UnitName(machine, Unit.Periods),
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
