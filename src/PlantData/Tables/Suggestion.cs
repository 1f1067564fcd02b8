using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>Matches words as people type them, and finds the one that a mistyped word was meant to be.</summary>
internal static class Suggestion
{
    /// <summary>A word without case, spaces and punctuation: <c>Backlog Cost</c> and <c>backlog_cost</c> are the same.</summary>
    public static string Plain(string word) =>
        string.Concat(Letters.Narrow(Letters.Composed(word)).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The candidate that the word spells, in any case and punctuation; null if none.</summary>
    public static string? Match(string word, IEnumerable<string> candidates)
    {
        var plain = Plain(word);
        return candidates.FirstOrDefault(candidate => Plain(candidate) == plain);
    }

    /// <summary>As <see cref="Match"/>, but any other word is an error, which <paramref name="error"/> makes from its cause.</summary>
    public static string Choose(string kind, string word, IReadOnlyCollection<string> candidates, Func<string, InputException> error) =>
        Match(word, candidates) ?? throw error(Unknown(kind, word, candidates));

    /// <summary>The candidate that the word most resembles; null if none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var plain = Plain(Shorten(word));
        return candidates.Select(candidate => (Candidate: candidate, Distance: Distance(plain, Plain(candidate))))
            .Where(match => match.Distance <= (plain.Length + 1) / 3)
            .OrderBy(match => match.Distance).Select(match => match.Candidate).FirstOrDefault();
    }

    /// <summary>The cause of an error about an unknown word, with the nearest valid one or else all of them.</summary>
    public static string Unknown(string kind, string word, IReadOnlyCollection<string> candidates) =>
        $"unknown {kind} {Quote(word)}; "
        + (Nearest(word, candidates) is { } nearest ? $"did you mean {nearest}?" : $"use {Phrase.List(candidates, "or")}");

    /// <summary>A user's text as a message shows it: quoted, on one line, and not too long.</summary>
    public static string Quote(string text) => $"'{Shorten(text).ReplaceLineEndings(" ")}'";

    private static string Shorten(string text) => text.Length > 60 ? text[..57] + "..." : text;

    // A word cut short, such as "backlog" for "backlog_cost", is as near as two typing errors.
    private static int Distance(string word, string candidate) =>
        Math.Min(
            Fastenshtein.Levenshtein.Distance(word, candidate),
            word.Length > 2 && candidate.StartsWith(word, StringComparison.Ordinal) ? 2 : int.MaxValue);
}
