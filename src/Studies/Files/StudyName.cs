using System.Text;
using System.Text.RegularExpressions;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Files;

/// <summary>What a study may be called. Stores hash names and pages escape them, so almost any text will do.</summary>
internal static partial class StudyName
{
    public const int Longest = 100;

    /// <summary>The name, trimmed and in one Unicode spelling.</summary>
    /// <exception cref="InputException">The name cannot be used.</exception>
    public static string Check(string name) =>
        Fault(name.Trim()) is { } fault ? throw new InputException(fault) : Letters.Composed(name).Trim();

    /// <summary>Why a name cannot be used; null if it can.</summary>
    public static string? Fault(string name) => name switch
    {
        "" => "a study's name cannot be empty",
        { Length: > Longest } => $"a study's name can have at most {Longest} characters",

        // Clients and proxies resolve these in a URL's path, however they are escaped.
        "." or ".." => $"a study cannot be named '{name}'",
        _ when name.EnumerateRunes().Any(rune => Rune.IsControl(rune) || rune == Rune.ReplacementChar) =>
            "a study's name cannot hold control characters or broken text",
        _ when Revision().IsMatch(name) =>
            $"a study's name cannot end in @ and a number, because {Suggestion.Quote(name)} means a revision",
        _ => null,
    };

    [GeneratedRegex("@[0-9]+$")]
    private static partial Regex Revision();
}
