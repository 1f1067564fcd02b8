using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;

namespace PmProd.Tests.Support;

/// <summary>An empty storage account of its own on Azurite, which <c>npm ci</c> installs.</summary>
public sealed class Azurite : IDisposable
{
    private const string Account = "pmprodtest";

    private readonly RunningProgram process;

    private Azurite()
    {
        var script = Repository.File("node_modules/azurite/dist/src/azurite.js");
        string[] options = ["--inMemoryPersistence", "--silent", "--skipApiVersionCheck", "--disableTelemetry"];
        var start = new ProcessStartInfo("node", [script, "--blobPort", "0", "--queuePort", "0", "--tablePort", "0", .. options])
        {
            WorkingDirectory = Path.GetTempPath(),
            Environment = { ["AZURITE_ACCOUNTS"] = $"{Account}:{Key}" },
        };
        process = File.Exists(script) ? new RunningProgram(start) : throw new InvalidOperationException("Azurite is missing; run npm ci.");
    }

    public string Key { get; } = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public int BlobPort { get; private set; }

    public int TablePort { get; private set; }

    public string ConnectionString => ConnectionStringVia(BlobPort, TablePort);

    public static async Task<Azurite> StartAsync()
    {
        var azurite = new Azurite();
        (azurite.BlobPort, azurite.TablePort) = (await azurite.PortAsync("Blob"), await azurite.PortAsync("Table"));
        return azurite;
    }

    /// <summary>The account, reached through other loopback ports.</summary>
    public string ConnectionStringVia(int blobPort, int tablePort) =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};"
        + $"BlobEndpoint=http://127.0.0.1:{blobPort}/{Account};TableEndpoint=http://127.0.0.1:{tablePort}/{Account}";

    public void Dispose() => process.Dispose();

    private async Task<int> PortAsync(string service) => int.Parse(
        (await process.PrintsAsync($@"{service} service is successfully listening at http://[\d.]+:(\d+)")).Groups[1].Value,
        CultureInfo.InvariantCulture);
}
