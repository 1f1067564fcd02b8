using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using PmProd.Studies;

namespace PmProd.Silo.Security;

/// <summary>The shared secret that opens a server. It is a class so that printing the options around it cannot reveal it.</summary>
internal sealed class AccessToken
{
    public const string Variable = "PMPROD_TOKEN";

    private readonly byte[] digest;

    private AccessToken(string text) => (Text, digest) = (text, Digest(text));

    public string Text { get; }

    /// <summary>
    /// Null if no token is given. Space around it is dropped, since a secret made from a file often ends in a line break.
    /// </summary>
    public static AccessToken? Parse(string? text) => text?.Trim() switch
    {
        null or "" => null,
        var trimmed when trimmed.All(c => c is >= ' ' and <= '~') => new AccessToken(trimmed),
        _ => throw new InputException("an HTTP header carries only printable ASCII; make a token with `openssl rand -hex 32`", Variable),
    };

    public bool Matches(string? offered) => offered is not null && Same(Digest(offered.Trim()), digest);

    /// <summary>What a browser keeps in place of the token. Every silo with this token honours it until it expires.</summary>
    public string Ticket(DateTimeOffset expires) => Ticket(expires.ToUnixTimeSeconds());

    public bool Honours(string? ticket, DateTimeOffset now) =>
        ticket is not null
        && long.TryParse(ticket.Split('.')[0], CultureInfo.InvariantCulture, out var expires)
        && expires > now.ToUnixTimeSeconds()
        && Same(Digest(ticket), Digest(Ticket(expires)));

    private string Ticket(long expires) =>
        $"{expires}.{Convert.ToHexStringLower(HMACSHA256.HashData(digest, Encoding.UTF8.GetBytes($"pmprod ticket {expires}")))}";

    // Comparing digests keeps the time taken independent of the secret's length as well as its content.
    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static bool Same(byte[] left, byte[] right) => CryptographicOperations.FixedTimeEquals(left, right);
}
