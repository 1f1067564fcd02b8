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
        >= 1000 and < 1e15 => value.ToString("N0", CultureInfo.InvariantCulture),
        _ => value.ToString("G4", CultureInfo.InvariantCulture),
    };

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 scenario", "2,000 scenarios".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) =>
        Math.Abs(share) < 5e-5 ? "0%" : (share * 100).ToString(Math.Abs(share) < 0.01 ? "0.##" : "#,0.#", CultureInfo.InvariantCulture) + "%";

    /// <summary>A value of a key or result field, in the units that this machine was given in.</summary>
    public static string Quantity(Machine machine, double value, Unit unit) => unit switch
    {
        Unit.Share => Percent(value),
        Unit.None or Unit.Money or Unit.OwnTime => Number(value),
        _ => $"{Number(value)} {UnitName(machine, unit)}",
    };

    /// <summary>The unit as an axis would carry it; empty for a pure number.</summary>
    public static string UnitName(Machine machine, Unit unit) => (machine, unit) switch
    {
        (_, Unit.Money) => "cost units",
        (_, Unit.MoneyPerPeriod) or (_, Unit.PerPeriod) => "per period",
        (_, Unit.MoneyPerItemPeriod) => "per unit and period",
        (_, Unit.Items) => "units",
        (_, Unit.ItemsPerPeriod) => "units per period",
        (_, Unit.Periods) => "periods",
        (_, Unit.Share) => "%",
        _ => "",
    };
}
