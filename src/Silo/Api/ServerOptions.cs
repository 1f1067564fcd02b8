using System.Globalization;
using PmProd.PlantData.Tables;
using PmProd.Silo.Security;
using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>How a silo serves HTTP.</summary>
internal sealed class ServerOptions
{
    private const string LogLevelVariable = "PMPROD_LOG_LEVEL";
    private const int MostRequestsPerSecond = 1_000_000;

    /// <exception cref="InputException">Names the setting that is wrong.</exception>
    public ServerOptions(IConfiguration settings)
    {
        Token = AccessToken.Parse(settings[AccessToken.Variable]);
        Addresses = ListenAddresses.Resolve(settings, Token);
        Certificates = new ConfigurationBuilder()
            .AddInMemoryCollection(settings.GetSection("Kestrel").AsEnumerable(makePathsRelative: true)
                .Where(setting => setting.Key.StartsWith("Certificates:", StringComparison.OrdinalIgnoreCase)))
            .Build();
        RequestsPerSecond = settings[RateLimit.Variable] is not { Length: > 0 } rate ? RateLimit.DefaultPerSecond
            : int.TryParse(rate, CultureInfo.InvariantCulture, out var limit) && limit is >= 1 and <= MostRequestsPerSecond ? limit
            : throw new InputException($"'{rate}' is not a whole number from 1 to {MostRequestsPerSecond}", RateLimit.Variable);
        LogLevel = settings[LogLevelVariable] is not { Length: > 0 } word ? LogLevel.Warning
            : Suggestion.Match(word, Enum.GetNames<LogLevel>()) is { } level ? Enum.Parse<LogLevel>(level)
            : throw new InputException(Suggestion.Unknown("level", word, Enum.GetNames<LogLevel>()), LogLevelVariable);
    }

    public AccessToken? Token { get; }

    public IReadOnlyList<string> Addresses { get; }

    /// <summary>Of the web server's own settings, only those that give it a certificate for HTTPS.</summary>
    public IConfiguration Certificates { get; }

    public int RequestsPerSecond { get; }

    public LogLevel LogLevel { get; }

    /// <summary>The environment, under the names that ASP.NET Core reads it by, overridden by the arguments.</summary>
    /// <exception cref="InputException">An argument is not <c>--urls</c>, <c>--data</c> or <c>--cluster</c> with its value.</exception>
    public static IConfiguration Settings(params string[] arguments) => new ConfigurationBuilder()
        .AddEnvironmentVariables("DOTNET_")
        .AddEnvironmentVariables("ASPNETCORE_")
        .AddEnvironmentVariables()
        .AddInMemoryCollection(Overrides(arguments))
        .Build();

    // ASP.NET Core's own reader takes any word, so a misspelt --cluster would start a lone silo in silence.
    private static Dictionary<string, string?> Overrides(string[] arguments)
    {
        var words = arguments.SelectMany(word => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word]);
        var overrides = new Dictionary<string, string?>();
        foreach (var pair in words.Chunk(2))
        {
            switch (pair)
            {
                case ["--urls", var urls]:
                    overrides[WebHostDefaults.ServerUrlsKey] = urls;
                    break;
                case ["--data", var folder]:
                    overrides["PMPROD_DATA"] = folder;
                    overrides["PMPROD_CLUSTER"] = "";
                    break;
                case ["--cluster", var connection]:
                    overrides["PMPROD_CLUSTER"] = connection;
                    break;
                default:
                    throw new InputException("a silo takes only --urls URL, and --data DIR or --cluster CONNECTION");
            }
        }

        return overrides;
    }
}
