using System.Globalization;
using System.Text.RegularExpressions;

namespace PmProd.PlantData.Tables;

/// <summary>The order of day, month and year in a date that is all numbers.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>Dates as people and spreadsheets write them, with or without a time of day, under any system locale.</summary>
internal static partial class DateText
{
    private const int FirstYear = 1900;
    private const int LastYear = 2200;

    // The starts of the months' names in English, German, French, Spanish, Italian, Dutch and Portuguese.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "maa", "mrt"], ["apr", "avr", "abr"],
        ["may", "mai", "mag", "mei"], ["jun", "juin", "giu"], ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"],
        ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "déc", "dic"],
    ];

    public static IReadOnlyList<DateOrder> Orders { get; } = Enum.GetValues<DateOrder>();

    public static bool IsDate(string text) => Orders.Any(order => Parse(text, order) is not null);

    /// <summary>Whether a date starts with its year or names its month, and so reads the same under every order.</summary>
    public static bool ShowsOrder(string text) => !NumbersAlone().IsMatch(text);

    /// <summary>
    /// The moment that the text means if its numbers are in this order; null if it means none. A spelling that shows its own
    /// order, such as 2025-03-04 or 4 March 2025, is the same under all. With a zone, the moment is in UTC.
    /// </summary>
    public static DateTime? Parse(string text, DateOrder order)
    {
        // Most long logs are written so, and the pattern below takes ten times as long.
        if (text is [_, _, _, _, '-', ..]
            && DateTime.TryParseExact(text, IsoFormat(text), CultureInfo.InvariantCulture, DateTimeStyles.None, out var iso))
        {
            return iso.Year is >= FirstYear and <= LastYear ? iso : null;
        }

        if (text.Length is < 6 or > 64 || Spelled().Match(text) is not { Success: true } match || Day(match, order) is not { } day)
        {
            return null;
        }

        var time = match.Groups["time"] is { Success: true } given ? TimeOfDay(given.Value) : TimeSpan.Zero;
        var zone = match.Groups["sign"].Success
            ? new TimeSpan(Number(match.Groups["hours"].Value), Number("0" + match.Groups["minutes"].Value), 0)
                * (match.Groups["sign"].Value == "-" ? -1 : 1)
            : TimeSpan.Zero;
        return day + time - zone;
    }

    /// <summary>A time such as 14:30, 14.30, 143000 or 2:30:15 PM; null if the text is not one.</summary>
    public static TimeSpan? TimeOfDay(string text)
    {
        if (Clock().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (hour, minute, half) =
            (Number(match.Groups["hour"].Value), Number("0" + match.Groups["minute"].Value), match.Groups["half"].Value.ToLowerInvariant());
        var seconds = double.Parse("0" + match.Groups["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var time = new TimeSpan(half == "" ? hour : (hour % 12) + (half == "p" ? 12 : 0), minute, 0) + TimeSpan.FromSeconds(seconds);
        var isClock = half == "" ? match.Groups["minute"].Success : hour <= 12;
        return isClock && minute < 60 && seconds < 61 && time <= TimeSpan.FromDays(1) ? time : null;
    }

    private static string IsoFormat(string text) => text.Length switch
    {
        10 => "yyyy-MM-dd",
        16 => "yyyy-MM-dd HH:mm",
        _ => text.Contains('T') ? "s" : "yyyy-MM-dd HH:mm:ss",
    };

    private static DateTime? Day(Match match, DateOrder order)
    {
        var a = match.Groups["a"].Value;
        var b = match.Groups["b"].Value;
        var c = match.Groups["c"].Value;
        var (year, month, day) = char.IsLetter(a[0]) ? (c, a, b)
            : a.Length == 4 ? (a, b, c)
            : char.IsLetter(b[0]) ? (c, b, a)
            : order == DateOrder.Dmy ? (c, b, a)
            : order == DateOrder.Mdy ? (c, a, b)
            : (a, b, c);
        if (year.Length is not (2 or 4) || day.Length > 2 || char.IsLetter(day[0]))
        {
            return null;
        }

        var y = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Number(year));
        var d = Number(day);
        var m = char.IsLetter(month[0])
            ? 1 + Array.FindIndex(Months, starts => starts.Any(start => month.StartsWith(start, StringComparison.OrdinalIgnoreCase)))
            : Number(month);
        return y is >= FirstYear and <= LastYear && m is >= 1 and <= 12 && d >= 1 && d <= DateTime.DaysInMonth(y, m)
            ? new DateTime(y, m, d)
            : null;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        ( (?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2})
        | (?<a>[0-9]{1,2})(?<b>\p{L}{3})(?<c>[0-9]{4})
        | (?<a>[0-9]{4}|[0-9]{1,2}|\p{L}{3,10})(st|nd|rd|th)?(\s+de\s+|[-/.年\s]+)
          (?<b>[0-9]{1,2}|\p{L}{3,10})(st|nd|rd|th)?(\s+de\s+|[-/.月\s]+|,\s+)(?<c>[0-9]{4}|[0-9]{1,2})[.日]? )
        ((T|,?\s+(at\s+)?|[_:]|(?<=^[0-9]{8})(?=[0-9]{4}([0-9]{2})?$))(?<time>[0-9][0-9:.,h]*(\s*[ap]\.?m\.?)?))?
        \s*(Z|UTC|GMT)?((?<=:[0-9.]+\s*[a-z]*|T[0-9]+)(?<sign>[+-])(?<hours>[01][0-9]):?(?<minutes>[0-5][0-9])?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spelled();

    [GeneratedRegex(@"^(?i:(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?[0-9]{1,2}[-/.年\s]+[0-9]{1,2}[-/.月\s]")]
    private static partial Regex NumbersAlone();

    [GeneratedRegex(
        """
        ^( (?<hour>[0-9]{1,2})([:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2}([.,][0-9]+)?))?)?
         | (?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})? )
        \s*((?<half>[ap])\.?m\.?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Clock();
}
