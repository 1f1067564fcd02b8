using System.Text.RegularExpressions;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Files;

/// <summary>Amounts as a model spells them: a number, a time, <c>14000/h</c>, <c>500 per 8 h</c> or <c>50000 units</c>.</summary>
internal static partial class AmountText
{
    private const int Longest = 96;

    /// <summary>The amount that the text means under this decimal mark; null if it means none.</summary>
    /// <param name="text">The text.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="isSpread">Whether it is a standard deviation, of which 8 hours have the root of 8 times as much as one.</param>
    public static Amount? Parse(string text, DecimalMark mark, bool isSpread = false)
    {
        if (NumberText.Parse(text, mark) is { } plain)
        {
            return plain;
        }

        if (text.Length > Longest || Parts().Match(text) is not { Success: true } parts
            || NumberText.Parse(parts.Groups["number"].Value, mark) is not { Unit: null } number)
        {
            return null;
        }

        if (parts.Groups["per"] is not { Success: true, Value: var per })
        {
            return number with { Unit = parts.Groups["items"].Success ? Unit.Items : null };
        }

        var length = Clock.FindUnit(per) is { } word ? new Amount(1, word) : NumberText.Parse(per, mark);
        return length is { Unit: { } unit, Value: > 0 and var count }
            ? new Amount(count == 1 ? number.Value : Digits.Round(number.Value / (isSpread ? Math.Sqrt(count) : count)), Clock.RateOf(unit))
            : null;
    }

    [GeneratedRegex(
        @"^(?<number>[^/]+?) \s* (?<items>units?|pcs|pieces|parts|items)?"
        + @"((\s*/|\s+per\s)\s*unit)? ((\s*/|\s+(per|an?)\s)\s*(?<per>[^/]+))?$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Parts();
}
