using System.Globalization;
using System.Text.RegularExpressions;
using PmProd.Model.Parameters;

namespace PmProd.PlantData.Tables;

/// <summary>
/// Lengths of time in several parts: <c>27:30</c>, <c>1 day, 3:30:00</c>, <c>1.03:30:00</c>, <c>1d 3h 30m</c>, <c>P1DT3H30M</c>.
/// </summary>
internal static partial class ElapsedText
{
    /// <summary>The length in hours; null if the text is not one.</summary>
    public static double? Hours(string text)
    {
        var match = text.Length > 64 ? Match.Empty : text.Contains(':') ? OnAClock().Match(text) : InWords().Match(text);
        double Part(string name) =>
            match.Groups[name] is { Success: true } part ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        return match.Success ? Digits.Round((24 * Part("d")) + Part("h") + (Part("m") / 60) + (Part("s") / 3600)) : null;
    }

    public static bool IsOnAClock(string text) => OnAClock().IsMatch(text);

    [GeneratedRegex(
        """
        ^( (?<d>[0-9]{1,6}) (\s*(days?|d)[,\s]* | [.\s](?=[0-9]{2}:[0-9]{2}:)) )?
        (?<h>[0-9]{1,9}) : (?<m>[0-5][0-9]) (: (?<s>[0-5][0-9]([.,][0-9]+)?) )?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OnAClock();

    // A bare "5m" could be months, so minutes must follow a larger part or be spelt out.
    [GeneratedRegex(
        """
        ^(?=.*[0-9]) (?![0-9]+\s*m$|P[0-9]+M$) P?
        ((?<d>[0-9]{1,6}) \s*(days?|d)[,\s]*)? T?
        ((?<h>[0-9]{1,9}(\.[0-9]+)?) \s*(hours?|hrs?|h)[,\s]*)?
        ((?<m>[0-9]{1,9}) \s*(minutes?|mins?|m|(?<=h[0-9]{2})$)[,\s]*)?
        ((?<s>[0-9]{1,9}(\.[0-9]+)?) \s*(seconds?|secs?|s))?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex InWords();
}
