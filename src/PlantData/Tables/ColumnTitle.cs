using System.Text.RegularExpressions;
using PmProd.Model.Parameters;

namespace PmProd.PlantData.Tables;

/// <summary>
/// A column's title, parted into a name and what it says of the values: <c>Time (h)</c>, <c>time_hours</c>, <c>rate [%]</c>.
/// </summary>
/// <param name="Text">The whole title.</param>
/// <param name="Name">The title without its remark.</param>
/// <param name="Remark">What stood in brackets, or a unit of time at the end; empty if nothing did.</param>
internal sealed partial record ColumnTitle(string Text, string Name, string Remark)
{
    // Beside the English words: German, French, Spanish, Italian, Dutch and Portuguese.
    private static readonly (Unit Unit, string[] Words)[] ForeignUnits =
    [
        (Model.Parameters.Unit.Minutes, ["minuten", "minutos", "minuti"]),
        (Model.Parameters.Unit.Hours, ["std", "stunden", "betriebsstunden", "heures", "horas", "ore", "uur", "uren"]),
        (Model.Parameters.Unit.Days, ["tage", "tagen", "jours", "días", "dias", "giorni", "dagen"]),
        (Model.Parameters.Unit.Weeks, ["wochen", "semaines", "semanas", "settimane", "weken"]),
    ];

    public Unit? Unit { get; } = FindUnit(Remark is ['i' or 'I', 'n', ' ', .. var unit] ? unit : Remark);

    /// <summary>The title's words in lower case, however they are joined.</summary>
    public IEnumerable<string> Words => Word().Matches(Text).Select(word => word.Value.ToLowerInvariant());

    /// <summary>Whether the numbers below are in thousands or the like, as under <c>life (1000 h)</c> or <c>cost (k€)</c>.</summary>
    public bool IsScaled => Scale().IsMatch(Remark) || Words.Any(word => word is "thousand" or "thousands" or "million" or "millions");

    public static Unit? FindUnit(string word) => Clock.FindUnit(word)
        ?? ForeignUnits.Where(unit => unit.Words.Contains(word.TrimEnd('.').ToLowerInvariant())).Select(unit => (Unit?)unit.Unit)
            .FirstOrDefault();

    public static ColumnTitle Of(string text)
    {
        var narrow = text.Length > 200 ? "" : Letters.Narrow(text);
        var parts = Bracketed().Match(narrow) is { Success: true } bracketed ? bracketed : Suffixed().Match(narrow);
        var name = parts.Groups["name"].Value.Trim();
        var remark = parts.Groups["remark"].Value.Trim();
        return parts.Success && (parts.Groups["bracket"].Success || Clock.FindUnit(remark) is not null)
            ? new(text, name, remark)
            : new(text, text, "");
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![0-9])1[ ,.']?000|['’]000|\b10\^|^[kKMT] ?(\p{Sc}|EUR|USD|GBP|CHF)|\p{Sc} ?[kKM]$|^k ?(h|hrs|hours)$")]
    private static partial Regex Scale();

    [GeneratedRegex(@"^(?<name>[^(\[]+)(?<bracket>[(\[])(?<remark>[^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    // In "Time to F or S" and "F/S", the last letter is one of two choices and no unit.
    [GeneratedRegex(
        @"^(?<name>.+?)([\s_]+in)?([\s_/,-]+|(?<=[a-z])(?=[A-Z]))(?<!(?i:[\s_]or[\s_]|(^|[\s_])f\s?[/_-]\s?))(?<remark>[A-Za-z]+)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Suffixed();
}
