using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>Turns hours, days and a yearly interest rate into the periods and the discount that the model works in.</summary>
internal static class Clock
{
    private const double Day = 86_400;
    private const double Year = 365 * Day;

    private static readonly (Unit Unit, double Seconds, string Noun, string[] Short)[] Units =
    [
        (Unit.Periods, double.NaN, "period", []),
        (Unit.Seconds, 1, "second", ["s", "sec", "secs"]),
        (Unit.Minutes, 60, "minute", ["min", "mins"]),
        (Unit.Hours, 3600, "hour", ["h", "hr", "hrs"]),
        (Unit.Days, Day, "day", ["d"]),
        (Unit.Weeks, 7 * Day, "week", ["w", "wk", "wks"]),
        (Unit.Months, Year / 12, "month", ["mo"]),
        (Unit.Years, Year, "year", ["y", "yr", "yrs"]),
    ];

    /// <summary>Every word that <see cref="FindUnit"/> knows.</summary>
    public static IEnumerable<string> Words => Units.SelectMany(unit => unit.Short.Concat([unit.Noun, unit.Noun + "s"]));

    public static bool IsTime(Unit unit) => unit is Unit.Periods or >= Unit.Seconds;

    /// <summary>Whether this is so much an hour, a day or the like. So much a period is a bare number.</summary>
    public static bool IsRate(Unit unit) => unit is >= Unit.PerSecond and <= Unit.PerYear;

    public static Unit Of(TimeUnit unit) =>
        Enum.IsDefined(unit) ? Unit.Seconds + (int)unit : throw new ArgumentOutOfRangeException(nameof(unit));

    public static Unit RateOf(Unit time) => time == Unit.Periods ? Unit.PerPeriod : Unit.PerSecond + (time - Unit.Seconds);

    public static Unit TimeOf(Unit rate) => rate == Unit.PerPeriod ? Unit.Periods : Unit.Seconds + (rate - Unit.PerSecond);

    public static string Noun(Unit unit) => Describe(unit).Noun;

    public static Unit? FindUnit(string word)
    {
        word = word.ToLowerInvariant();
        return Units.Where(unit => word == unit.Noun || word == unit.Noun + "s" || unit.Short.Contains(word))
            .Select(unit => (Unit?)unit.Unit).FirstOrDefault();
    }

    /// <summary>The length of this machine's period; null if it gives none.</summary>
    public static Amount? Period(Machine machine) =>
        machine is { Period: { } length, PeriodUnit: { } unit } ? new Amount(length, unit) : null;

    /// <summary>A time in another unit. A bare number is taken to be in that unit already.</summary>
    public static double Convert(Amount time, Unit to) =>
        time.Unit is not { } from || from == to ? time.Value : Digits.Round(time.Value * Describe(from).Seconds / Describe(to).Seconds);

    /// <summary>A rate in another unit. The standard deviation of a total grows with the root of time.</summary>
    public static double ConvertRate(Amount rate, Unit to, bool isSpread)
    {
        var ratio = rate.Unit is { } from && from != to ? Describe(TimeOf(to)).Seconds / Describe(TimeOf(from)).Seconds : 1;
        return ratio == 1 ? rate.Value : Digits.Round(rate.Value * (isSpread ? Math.Sqrt(ratio) : ratio));
    }

    /// <summary>How many periods a time lasts, which must lie in <paramref name="range"/>.</summary>
    public static double ToPeriods(string key, Amount time, Amount? period, NumberRange range)
    {
        if (time.Unit is null or Unit.Periods)
        {
            return time.Value;
        }

        if (period is not { } length)
        {
            throw new ModelException(key, $"{key} is {time}, so the model needs the length of a period, such as period: 8 h");
        }

        // Fewer digits than a conversion keeps, so that 8 h in periods of 1/3 day is exactly 1.
        var periods = Digits.Round(Convert(time, length.Unit!.Value) / length.Value, 13);
        var needed = range.Whole ? "a whole number of periods" : "at least one period";
        return range.Contains(periods) || periods > range.Max || periods <= 0
            ? periods
            : throw new ModelException(
                key,
                $"{key} is {time}, or {Phrase.Number(periods)} periods of {length}, but must be {needed}; change it, "
                + "or shorten the period");
    }

    /// <summary>The discount for one period at the machine's effective yearly interest rate.</summary>
    public static double Discount(Machine machine)
    {
        var period = Period(machine)
            ?? throw new ModelException("interest_rate", "interest_rate needs the length of a period, such as period: 1 day");
        var rate = machine.InterestRate!.Value;
        var discount = Digits.Round(Math.Pow(1 + rate, -Convert(period, Unit.Years)));
        return ModelKeys.Discount.Range.Contains(discount)
            ? discount
            : throw new ModelException(
                "interest_rate",
                $"interest_rate {Phrase.Percent(rate)} with a period of {period} gives a discount of 0; use a shorter period");
    }

    private static (Unit Unit, double Seconds, string Noun, string[] Short) Describe(Unit unit) =>
        Array.Find(Units, known => known.Unit == unit);
}
