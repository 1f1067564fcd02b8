using System.Text;

namespace PmProd.PlantData.Tables;

/// <summary>
/// Gives one spelling to text that looks the same. <see cref="string.Normalize()"/> cannot: it does nothing in a program that,
/// like this one, runs without the system's locale data.
/// </summary>
internal static class Letters
{
    // For each combining accent, the European letters that take it, and what they become.
    private static readonly Dictionary<char, (string Plain, string Accented)> Accents = new()
    {
        ['\u0300'] = ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ['\u0301'] = ("AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUuИи", "ĂăĔĕĞğĬĭŎŏŬŭЙй"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyYЕеІі", "ÄËÏÖÜäëïöüÿŸЁёЇї"),
        ['\u030A'] = ("AaUu", "ÅåŮů"),
        ['\u030B'] = ("OoUu", "ŐőŰű"),
        ['\u030C'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0326'] = ("SsTt", "ȘșȚț"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    /// <summary>Joins accents to their letters, which macOS stores apart, and turns no-break spaces into spaces.</summary>
    public static string Composed(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (composed.Length > 0 && Accents.TryGetValue(letter, out var accent) && accent.Plain.IndexOf(composed[^1]) is >= 0 and var i)
            {
                composed[^1] = accent.Accented[i];
            }
            else
            {
                composed.Append(letter is '\u00A0' or '\u202F' ? ' ' : letter);
            }
        }

        return composed.ToString();
    }

    /// <summary>Turns the full-width letters, digits and brackets of East Asian keyboards into ASCII.</summary>
    public static string Narrow(string text) =>
        Ascii.IsValid(text)
            ? text
            : string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter));
}
