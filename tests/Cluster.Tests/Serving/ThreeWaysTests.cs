using System.CommandLine;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using PmProd.Client.Shell;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Silo.Hosting;

namespace PmProd.Cluster.Tests;

/// <summary>A cluster of one silo on Azurite, serving HTTP from inside the test's process.</summary>
public sealed class ServedCluster : IAsyncLifetime
{
    private Azurite? storage;
    private WebApplication? server;

    public string ConnectionString => storage!.ConnectionString;

    public string Url => server!.Urls.First();

    public async Task InitializeAsync()
    {
        storage = await Azurite.StartAsync();
        var settings = new ConfigurationBuilder().AddCommandLine(["urls=http://127.0.0.1:0"]).Build();
        server = SiloServer.Build(new SiloOptions { Cluster = ConnectionString }, new ServerOptions(settings));
        await server.StartAsync();
    }

    public async Task DisposeAsync()
    {
        await server!.StopAsync();
        await server.DisposeAsync();
        storage!.Dispose();
    }
}

public sealed class ThreeWaysTests(ServedCluster cluster) : IClassFixture<ServedCluster>, IDisposable
{
    private const string Name = "50% a/b </script> Süd";

    private readonly Workspace folder = new();

    [Fact]
    public async Task Every_study_command_prints_the_same_embedded_on_a_cluster_and_through_a_server()
    {
        var file = folder.Write("study.yaml", Paper.Yaml + "sweep: {capacity: [1, 3], cost_ratio: [0.2, 0.5], backlog_cost: [5, 10]}");
        var (csv, page) = (folder.PathOf("rows.csv"), folder.PathOf("report.html"));
        (int Exit, string[] Arguments)[] session =
        [
            (1, ["run", file, "--name", Name]),
            (0, ["list"]),
            (0, ["status", Name, "--json"]),
            (0, ["show", Name, "5"]),
            (0, ["surface", Name, "--metric", "cost", "--x", "cost_ratio", "--y", "backlog_cost", "--json"]),
            (0, ["sensitivity", Name, "--metric", "cost", "--where", "capacity=3"]),
            (0, ["discover", Name, "--where", "status=failed"]),
            (0, ["robust", Name]),
            (0, ["export", Name, "--out", csv, "--curves"]),
            (0, ["report", Name, "--out", page]),
            (2, ["surface", Name, "--metric", "cots", "--x", "capacity"]),
            (2, ["show", Name, "8"]),
            (0, ["cancel", Name]),
            (1, ["resume", Name]),
            (0, ["delete", Name]),
            (2, ["status", Name]),
            (0, ["prune"]),
        ];
        Assert.Equal(
            Commands().Where(command => command.Options.Any(option => option.Name == "--server")).Select(command => command.Name).Order(),
            session.Select(step => step.Arguments[0]).Distinct().Order());

        var embedded = await PlayAsync("--data", folder.PathOf("data"));
        Assert.Equal(embedded, await PlayAsync("--cluster", cluster.ConnectionString));
        Assert.Equal(embedded, await PlayAsync("--server", cluster.Url));

        async Task<string> PlayAsync(string option, string location)
        {
            var printed = new List<string>();
            foreach (var (exit, arguments) in session)
            {
                printed.Add(await RunAsync(exit, [.. arguments, option, location]));
            }

            return string.Join('\n', [.. printed, File.ReadAllText(csv)]);
        }
    }

    [Fact]
    public async Task The_example_program_submits_a_study_and_reads_a_surface()
    {
        folder.Environment["PMPROD_CLUSTER"] = cluster.ConnectionString;
        var output = Path.GetRelativePath(Repository.File("tests/Cluster.Tests"), AppContext.BaseDirectory);

        var example = await folder.StartProgram("dotnet", Repository.File($"examples/OrleansClient/{output}/OrleansClient.dll"))
            .ExitAsync();

        double Cost(double backlog) => Solver.Solve(Paper.Untruncated with { BacklogCost = backlog }, default).Cost;
        Assert.Contains("from-csharp: Completed, 9 scenarios", example.Succeeded().Output);
        Assert.Contains($"cost_ratio 0.5: cost {Cost(5):F2} to {Cost(20):F2}", example.Output);

        await RunAsync(0, ["delete", "from-csharp", "--server", cluster.Url]);
        await RunAsync(0, ["prune", "--server", cluster.Url]);
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<Command> Commands() =>
        typeof(PmProdCommand).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(PmProdCommand)) && !type.IsAbstract)
            .Select(type => (Command)Activator.CreateInstance(type)!);

    /// <summary>What a command prints, but for its progress and the time of day.</summary>
    private static async Task<string> RunAsync(int exit, string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var code = await new CommandLine(Commands()).RunAsync(arguments, output, error);
        Assert.True(code == exit, $"{arguments[0]} {arguments[^2]} exited with {code}: {error}");
        var messages = Regex.Matches(error.ToString(), "^(error|warning): .*", RegexOptions.Multiline);
        return Regex.Replace($"{output}{string.Join('\n', messages)}", @"\d{4}-\d\d-\d\d[T ][\d:.+Z-]+", "TIME");
    }
}
