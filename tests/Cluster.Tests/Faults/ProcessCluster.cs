using System.Text.RegularExpressions;
using PmProd.Connections;
using PmProd.Silo.Hosting;
using PmProd.Studies.Service;

namespace PmProd.Cluster.Tests;

/// <summary>Silos as separate processes on an Azurite of their own, with an Orleans client in the test.</summary>
internal sealed class ProcessCluster : IAsyncDisposable
{
    // These silos are short-lived, so recompiling all but their hottest methods would cost more than it saves.
    private readonly Workspace workspace = new()
    {
        Environment = { ["PMPROD_SOLVER_THREADS"] = "1", ["DOTNET_TC_CallCountThreshold"] = "4000" },
    };

    private readonly Azurite azurite;
    private readonly Grains.PmProdClient client;

    private ProcessCluster(Azurite azurite)
    {
        this.azurite = azurite;
        (Blobs, Tables) = (new Relay(azurite.BlobPort), new Relay(azurite.TablePort));
        workspace.Environment["PMPROD_CLUSTER"] = azurite.ConnectionStringVia(Blobs.Port, Tables.Port);
        client = ClusterConnection.Open(Options);
    }

    /// <summary>For a client or a silo inside the test's process.</summary>
    public SiloOptions Options => new() { Cluster = azurite.ConnectionString };

    public Relay Blobs { get; }

    public Relay Tables { get; }

    public IStudyService Service => client.Service;

    /// <summary>The silos that were started, in that order.</summary>
    public List<SiloProcess> Silos { get; } = [];

    public static async Task<ProcessCluster> StartAsync() => new(await Azurite.StartAsync());

    /// <summary>Returns when the new silos have joined.</summary>
    public async Task AddSilosAsync(int count) => Silos.AddRange(await Task.WhenAll(Enumerable.Range(0, count).Select(async _ =>
    {
        var process = workspace.Start("serve", "--urls", "http://127.0.0.1:0");
        return new SiloProcess(process, new Uri((await process.PrintsAsync(@"Listening on (\S+)")).Groups[1].Value));
    })));

    public async ValueTask DisposeAsync()
    {
        workspace.Dispose();
        await client.DisposeAsync();
        Blobs.Dispose();
        Tables.Dispose();
        azurite.Dispose();
    }
}

internal sealed record SiloProcess(RunningProgram Process, Uri Url)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public async Task<bool> CoordinatesAsync() => await MetricAsync("pending") > 0;

    public Task<int> SolvedAsync() => MetricAsync("solved_total");

    private async Task<int> MetricAsync(string name)
    {
        var metrics = await Http.GetStringAsync(new Uri(Url, "/metrics"));
        return int.Parse(Regex.Match(metrics, $@"(?m)^pmprod_scenarios_{name}\S* (\d+)").Groups[1].Value, provider: null);
    }
}
