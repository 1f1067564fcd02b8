using System.Text.RegularExpressions;

namespace PmProd.Silo.Security;

/// <summary>The server's secrets, so that they can be struck from text that libraries wrote.</summary>
internal sealed partial class Secrets(AccessToken? token, string? cluster)
{
    // Striking out a token such as "a" would garble the log and spell the token out by its gaps.
    private const int Shortest = 4;

    private readonly string[] known =
    [
        .. StorageSecret().Matches(cluster ?? "").Select(match => match.Value).Append(token?.Text ?? "")
            .SelectMany(secret => new[] { secret, Uri.EscapeDataString(secret), Uri.UnescapeDataString(secret) })
            .Where(secret => secret.Length >= Shortest).Distinct(),
    ];

    public string Strike(string text) =>
        known.Aggregate(text, (rest, secret) => rest.Replace(secret, "[secret]", StringComparison.Ordinal));

    [GeneratedRegex(@"(?<=(AccountKey|\bsig)\s*=\s*)[^;&\s]+", RegexOptions.IgnoreCase)]
    private static partial Regex StorageSecret();
}
