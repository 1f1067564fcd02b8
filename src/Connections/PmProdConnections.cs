using PmProd.Connections;
using PmProd.Silo.Hosting;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains;

/// <summary>The three ways to open a <see cref="PmProdClient"/>. None touches a store or a network until the client is used.</summary>
public static class PmProdConnections
{
    extension(PmProdClient)
    {
        /// <summary>The studies in a data folder, as with <c>--data</c>. They are solved in this process.</summary>
        /// <exception cref="InputException">The path is empty, or an option is out of range.</exception>
        public static PmProdClient ForFolder(string path, FolderOptions? options = null) =>
            Open(new SiloOptions { DataFolder = Given(path, nameof(path)), SolverThreads = (options ?? new()).SolverThreads });

        /// <summary>The studies behind a server's HTTP API, as with <c>--server</c>, and with its token if it has one.</summary>
        /// <exception cref="InputException">The address or the token is malformed.</exception>
        public static PmProdClient ForServer(string address, string? token = null) =>
            Over(new HttpStudyService(Given(address, nameof(address)), token));

        /// <summary>The cluster on an Azure Storage connection string or account URL, as with <c>--cluster</c>.</summary>
        /// <exception cref="InputException">The connection is malformed.</exception>
        public static PmProdClient ForCluster(string connection, ClusterTls? tls = null) =>
            Open(new SiloOptions { Cluster = Given(connection, nameof(connection)), Tls = tls?.Files });
    }

    internal static PmProdClient Open(SiloOptions options) =>
        options.Cluster is null ? Over(new EmbeddedStudyService(options)) : ClusterConnection.Open(options);

    internal static string Given(string text, string name) =>
        string.IsNullOrWhiteSpace(text) ? throw new InputException("this cannot be empty", name) : text;

    private static PmProdClient Over<T>(T service)
        where T : IStudyService, IAsyncDisposable => new(service, service.DisposeAsync);
}

/// <summary>How a client solves the studies in a data folder.</summary>
public sealed record FolderOptions
{
    private const int MostThreads = 1024;

    /// <summary>How many scenarios are solved at once, from 1 to 1,024. The default is one for each core.</summary>
    /// <exception cref="InputException">It is out of range.</exception>
    public int SolverThreads
    {
        get;
        init => field = value is >= 1 and <= MostThreads
            ? value
            : throw new InputException($"{value} is not a whole number from 1 to {MostThreads}", nameof(SolverThreads));
    } = Environment.ProcessorCount;
}

/// <summary>The PEM files with which a client joins a cluster that uses mutual TLS.</summary>
/// <param name="certificate">The path of this client's certificate.</param>
/// <param name="key">The path of its private key.</param>
/// <param name="authority">The path of the authority that signed every peer's certificate.</param>
public sealed class ClusterTls(string certificate, string key, string authority)
{
    internal TlsFiles Files { get; } = new(
        PmProdConnections.Given(certificate, nameof(certificate)),
        PmProdConnections.Given(key, nameof(key)),
        PmProdConnections.Given(authority, nameof(authority)));
}
