using System.Globalization;
using System.Text.RegularExpressions;
using PmProd.Model.Parameters;

namespace PmProd.PlantData.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Numbers as people write them: <c>1e3</c>, <c>1_000</c>, <c>1 234,5</c>, <c>95%</c>, <c>$40</c>, <c>36 h</c>.</summary>
internal static partial class NumberText
{
    private const int Longest = 64;
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>The finite amount that the text means under this decimal mark; null if it means none.</summary>
    public static Amount? Parse(string text, DecimalMark mark)
    {
        text = Letters.Narrow(text);
        if ((mark == DecimalMark.Point || !text.Contains('.')) && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var plain))
        {
            return double.IsFinite(plain) ? new Amount(plain + 0.0) : null;
        }

        if (text.Length > Longest || Spelled().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var word = match.Groups["unit"].Value;
        var unit = word is "" or "%" ? null : Clock.FindUnit(word);
        if (Ungrouped(match.Groups["digits"].Value, mark) is not { } digits || (unit is null && word is not ("" or "%")))
        {
            return null;
        }

        // Shifting the exponent, unlike dividing by 100, gives the very number that 0.07 would.
        var exponent = match.Groups["exponent"] is { Success: true } given ? int.Parse(given.Value, CultureInfo.InvariantCulture) : 0;
        exponent -= word == "%" ? 2 : 0;
        var value = double.Parse(FormattableString.Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? new Amount((match.Groups["minus"].Success ? -value : value) + 0.0, unit) : null;
    }

    /// <summary>A level of confidence as a share, whether it was written 0.95, 0,95, 95% or 95; null if the text is no number.</summary>
    public static double? Level(string text) => Parse(text.Replace(',', '.'), DecimalMark.Point)?.Value switch
    {
        >= 50 and var percent => Digits.Round(percent / 100),
        var share => share,
    };

    /// <summary>The amount that the text means with a decimal point, or else with a decimal comma.</summary>
    public static Amount? UnderEitherMark(string text) => Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    /// <summary>Whether the text is an amount under either mark.</summary>
    public static bool IsNumber(string text) => UnderEitherMark(text) is not null;

    /// <summary>Why a number that reads differently under the two marks cannot be used.</summary>
    public static string Ambiguity(string text) =>
        $"{Suggestion.Quote(text)} is {Parse(text, DecimalMark.Comma)} with a decimal comma, "
        + $"but {Parse(text, DecimalMark.Point)} with a decimal point";

    private static string? Ungrouped(string digits, DecimalMark mark)
    {
        var parts = digits.Replace("_", "", StringComparison.Ordinal).Split(mark == DecimalMark.Point ? '.' : ',');
        var whole = parts[0];
        var fraction = parts.Length > 1 ? parts[1] : "";
        return parts.Length <= 2 && fraction.All(char.IsAsciiDigit) && (whole.All(char.IsAsciiDigit) || Grouped().IsMatch(whole))
            ? $"0{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}0"
            : null;
    }

    [GeneratedRegex(
        """
        ^[\s'“”‘’]* (\p{Sc}\s*)? ((?<minus>[-−–])|\+)? (\p{Sc}\s*)?
        (?<digits>[.,]?[0-9]([0-9.,_'’\s]*[0-9])?[.,]?) ([eE](?<exponent>[-+]?[0-9]{1,4}))?
        \s* ((?<unit>%|[a-zA-Z]+)|\p{Sc})? [\s“”‘’]*$
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spelled();

    // Thousands, or lakhs and crores, with one kind of separator.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,'’\s])(([0-9]{3}\1)*|([0-9]{2}\1)*)[0-9]{3}$")]
    private static partial Regex Grouped();
}
