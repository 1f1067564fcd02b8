using System.Globalization;
using System.Net;
using PmProd.Studies;

namespace PmProd.Silo.Hosting;

/// <summary>Where a silo keeps its studies, and how it meets its peers.</summary>
internal sealed record SiloOptions
{
    public const string DefaultDataFolder = ".pmprod";

    /// <summary>The folder of the SQLite store, used when there is no <see cref="Cluster"/>.</summary>
    public string DataFolder { get; init; } = DefaultDataFolder;

    /// <summary>An Azure Storage connection string or account URL. It may hold a secret.</summary>
    public string? Cluster { get; init; }

    /// <summary>The address at which peers and clients reach this silo.</summary>
    public IPAddress AdvertisedIp { get; init; } = IPAddress.Loopback;

    /// <summary>The port for other silos; a free one if null.</summary>
    public int? SiloPort { get; init; }

    /// <summary>The port for Orleans clients; a free one if null.</summary>
    public int? GatewayPort { get; init; }

    /// <summary>If given, both ports demand mutual TLS.</summary>
    public TlsFiles? Tls { get; init; }

    /// <summary>How many scenarios are solved at once.</summary>
    public int SolverThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether a silo on a data folder goes on with its interrupted studies when it starts. A cluster always does.</summary>
    public bool ResumesAtStart { get; init; } = true;

    public static SiloOptions FromEnvironment() => From(Environment.GetEnvironmentVariable);

    /// <exception cref="InputException">Names the setting that is wrong.</exception>
    public static SiloOptions From(Func<string, string?> settings)
    {
        return new SiloOptions
        {
            DataFolder = Text("PMPROD_DATA") ?? DefaultDataFolder,
            Cluster = Text("PMPROD_CLUSTER"),
            AdvertisedIp = Address("PMPROD_ADVERTISED_IP") ?? IPAddress.Loopback,
            SiloPort = Number("PMPROD_SILO_PORT", IPEndPoint.MaxPort),
            GatewayPort = Number("PMPROD_GATEWAY_PORT", IPEndPoint.MaxPort),
            SolverThreads = Number("PMPROD_SOLVER_THREADS", 1024) ?? Environment.ProcessorCount,
            Tls = (Text("PMPROD_TLS_CERT"), Text("PMPROD_TLS_KEY"), Text("PMPROD_TLS_CA")) switch
            {
                (null, null, null) => null,
                ({ } certificate, { } key, { } authority) => new TlsFiles(certificate, key, authority),
                _ => throw new InputException("mutual TLS needs all three of PMPROD_TLS_CERT, PMPROD_TLS_KEY and PMPROD_TLS_CA"),
            },
        };

        string? Text(string name) => settings(name)?.Trim() is { Length: > 0 } text ? text : null;

        int? Number(string name, int most) =>
            Text(name) is not { } text ? null
            : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
            : throw new InputException($"'{text}' is not a whole number from 1 to {most}", name);

        IPAddress? Address(string name) =>
            Text(name) is not { } text ? null
            : IPAddress.TryParse(text, out var address) && !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any) ? address
            : throw new InputException($"'{text}' is not an IP address at which other silos can reach this one", name);
    }

    /// <summary>Leaves the settings out, so that the connection string cannot reach a log.</summary>
    public override string ToString() => nameof(SiloOptions);
}

/// <summary>Paths of PEM files: this peer's certificate, its private key, and the authority that signed every peer's.</summary>
internal sealed record TlsFiles(string Certificate, string Key, string Authority);
