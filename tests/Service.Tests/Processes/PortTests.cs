using System.Globalization;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Service.Tests;

/// <summary>Whoever reaches a silo's port can call any grain, so a silo on a data folder must have none.</summary>
public sealed class PortTests : IDisposable
{
    private const string Listening = "0A";

    private static readonly string[] SocketTables = ["/proc/net/tcp", "/proc/net/tcp6"];

    private readonly Workspace workspace = new() { Environment = { ["PMPROD_SOLVER_THREADS"] = "1" } };

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_running_command_listens_on_no_port()
    {
        workspace.Write("s.yaml", Paper.Yaml + "sweep: {cm_cost: {from: 101, to: 1000100, step: 1}}");
        await using var store = TestSilo.Beside(workspace.PathOf(".pmprod"));

        var run = workspace.Start("run", "s.yaml");
        await store.UntilAsync("s", status => status.Done > 0);

        Assert.Empty(PortsOf(run));
        Assert.False(run.HasExited);
    }

    [Fact]
    public async Task A_server_listens_only_for_HTTP()
    {
        var server = workspace.Start("serve", "--urls", "http://127.0.0.1:0");
        var address = new Uri((await server.PrintsAsync(@"Listening on (\S+)")).Groups[1].Value);

        Assert.Equal([address.Port], PortsOf(server));
    }

    // Linux lists each socket with its local address, state and inode in columns 1, 3 and 9.
    private static List<int> PortsOf(RunningProgram program)
    {
        var open = new DirectoryInfo($"/proc/{program.Id}/fd").EnumerateFileSystemInfos().Select(file => file.LinkTarget).ToHashSet();
        return
        [
            .. SocketTables.Where(File.Exists).SelectMany(table => File.ReadLines(table).Skip(1))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(socket => socket[3] == Listening && open.Contains($"socket:[{socket[9]}]"))
                .Select(socket => int.Parse(socket[1].Split(':')[1], NumberStyles.HexNumber, CultureInfo.InvariantCulture)),
        ];
    }
}
