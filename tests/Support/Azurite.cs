using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;

namespace PmProd.Tests.Support;

/// <summary>An empty storage account of its own on Azurite, which <c>npm ci</c> installs.</summary>
public sealed class Azurite : IDisposable
{
    private const string Account = "pmprodtest";

    private readonly string? folder;

    private Azurite(string? folder) => this.folder = folder;

    public RunningProgram Process { get; private set; } = null!;

    public string Key { get; } = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public int BlobPort { get; private set; }

    public int TablePort { get; private set; }

    public string ConnectionString => ConnectionStringVia(BlobPort, TablePort);

    /// <param name="folder">Where it saves the account every few seconds; with null it keeps that in memory.</param>
    public static async Task<Azurite> StartAsync(string? folder = null)
    {
        var azurite = new Azurite(folder);
        await azurite.LaunchAsync();
        return azurite;
    }

    /// <summary>Kills it, which loses the writes that it has acknowledged but not saved, and starts it on the same ports.</summary>
    public Task CrashAsync()
    {
        Process.Kill();
        return LaunchAsync();
    }

    /// <summary>The account, reached through other loopback ports.</summary>
    public string ConnectionStringVia(int blobPort, int tablePort) =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};"
        + $"BlobEndpoint=http://127.0.0.1:{blobPort}/{Account};TableEndpoint=http://127.0.0.1:{tablePort}/{Account}";

    public void Dispose() => Process.Dispose();

    private async Task LaunchAsync()
    {
        var script = Repository.File("node_modules/azurite/dist/src/azurite.js");
        string[] ports = ["--blobPort", $"{BlobPort}", "--queuePort", "0", "--tablePort", $"{TablePort}"];
        string[] persistence = folder is null ? ["--inMemoryPersistence"] : ["--location", folder];
        string[] options = ["--silent", "--skipApiVersionCheck", "--disableTelemetry"];
        var start = new ProcessStartInfo("node", [script, .. ports, .. persistence, .. options])
        {
            WorkingDirectory = Path.GetTempPath(),
            Environment = { ["AZURITE_ACCOUNTS"] = $"{Account}:{Key}" },
        };
        Process = File.Exists(script) ? new RunningProgram(start) : throw new InvalidOperationException("Azurite is missing; run npm ci.");
        BlobPort = await PortAsync("Blob");
        TablePort = await PortAsync("Table");
    }

    private async Task<int> PortAsync(string service) => int.Parse(
        (await Process.PrintsAsync($@"{service} service is successfully listening at http://[\d.]+:(\d+)")).Groups[1].Value,
        CultureInfo.InvariantCulture);
}
