using System.Diagnostics;
using System.Text.Json.Nodes;

namespace PmProd.Tests.Support;

/// <summary>A temporary folder in which the real <c>pmprod</c> runs. Disposing ends its processes and removes it.</summary>
public sealed class Workspace : IDisposable
{
    private readonly List<RunningProgram> started = [];

    public string Root { get; } = Directory.CreateTempSubdirectory("pmprod-test-").FullName;

    /// <summary>Variables for every process started from now on.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Task<Outcome> RunAsync(params string[] arguments) => Start(arguments).ExitAsync();

    /// <summary>Runs a command with <c>--json</c> that must succeed.</summary>
    public async Task<JsonNode> JsonAsync(params string[] arguments) => (await RunAsync([.. arguments, "--json"])).Succeeded().Json;

    public RunningProgram Start(params string[] arguments) =>
        StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "pmprod.dll"), .. arguments]);

    public RunningProgram StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Root };
        foreach (var inherited in start.Environment.Keys.Where(name => name.StartsWith("PMPROD_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        var running = new RunningProgram(start);
        lock (started)
        {
            started.Add(running);
        }

        return running;
    }

    public void Dispose()
    {
        started.ForEach(running => running.Dispose());
        Directory.Delete(Root, recursive: true);
    }
}
