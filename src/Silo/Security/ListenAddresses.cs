using System.Net;
using PmProd.Studies;

namespace PmProd.Silo.Security;

/// <summary>Where the server listens: on loopback unless told otherwise, and nowhere else without a token.</summary>
internal static class ListenAddresses
{
    public const string Default = "http://localhost:5080";

    /// <summary>
    /// Reads each of ASP.NET Core's ways to set an address, in its order of precedence. The web server is given the result and sees
    /// none of those settings itself, so it cannot bind to an address that was not checked here.
    /// </summary>
    public static IReadOnlyList<string> Resolve(IConfiguration settings, AccessToken? token)
    {
        IEnumerable<string>[] sources =
        [
            Split(settings[WebHostDefaults.ServerUrlsKey]),
            settings.GetSection("Kestrel:Endpoints").GetChildren().SelectMany(endpoint => Split(endpoint["Url"])),
            [
                .. Split(settings[WebHostDefaults.HttpPortsKey]).Select(port => $"http://*:{port}"),
                .. Split(settings[WebHostDefaults.HttpsPortsKey]).Select(port => $"https://*:{port}"),
            ],
            [Default],
        ];
        return [.. sources.First(source => source.Any()).Select(url => Check(url, token))];
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    private static string Check(string url, AccessToken? token)
    {
        var address = Parse(url) ?? throw new InputException($"'{url}' is not an address to listen on, such as {Default}");
        if (token is null && !IsLoopback(address.Host))
        {
            throw new InputException(
                $"{url} can be reached from other machines, so it needs a token: set {AccessToken.Variable} "
                + $"(`openssl rand -hex 32` makes one), or listen on {Default}");
        }

        // "localhost" is two addresses, on which the web server cannot ask for one free port.
        return address.Port == 0 && address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            ? $"{address.Scheme}://127.0.0.1:0"
            : url;
    }

    private static BindingAddress? Parse(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);

            // A port that is not a number is taken as part of the host's name, and an unknown name means every interface.
            var hostIsValid = address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;
            return hostIsValid && address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort }
                ? address
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
