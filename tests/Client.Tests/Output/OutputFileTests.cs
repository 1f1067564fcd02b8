using System.Runtime.Versioning;
using System.Text;
using PmProd.Client.Commands;
using PmProd.Client.Shell;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class OutputFileTests(OutputFileTests.Plant plant) : IClassFixture<OutputFileTests.Plant>
{
    private const string List = "Halle 2\nlabel;pm_cost\nSüd;4,5\nNord;6\n";

    [Theory]
    [InlineData("solve", "study.yaml", "--policy", "data/studies.db")]
    [InlineData("solve", "study.yaml", "--policy", "data/studies.db-wal")]
    [InlineData("solve", "study.yaml", "--policy", "data/policy.csv")]
    [InlineData("solve", "study.yaml", "--policy", "data/locks/policy.csv")]
    [InlineData("solve", "study.yaml", "--policy", "linked/policy.csv")]
    [InlineData("solve", "study.yaml", "--policy", "backup.bin")]
    [InlineData("solve", "study.yaml", "--policy", "machines.csv")]
    [InlineData("solve", "study.yaml", "--policy", "alias.csv")]
    [InlineData("export", "study", "--out", "machines.csv")]
    [InlineData("export", "study", "--out", "exported.csv")]
    [InlineData("export", "study", "--out", "data/rows.csv")]
    [InlineData("robust", "study", "--out", "machines.csv")]
    [InlineData("robust", "study", "--policy", "alias.csv")]
    [InlineData("report", "study", "--out", "no-ending")]
    [InlineData("schema", "--json", "--out", "study.yaml")]
    public async Task No_output_replaces_an_input_or_lands_in_a_store(string command, string subject, string option, string output)
    {
        var path = plant.Folder.PathOf(output);
        var before = File.Exists(path) ? File.ReadAllBytes(path) : null;

        var outcome = await plant.RunAsync(command, subject, option, path);

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith($"error: {path}: this ", outcome.Error);
        Assert.Equal(before, File.Exists(path) ? File.ReadAllBytes(path) : null);
    }

    [Theory]
    [InlineData("export", "study", "--out", "again.csv")]
    [InlineData("export", "study", "--out", "again.xlsx")]
    [InlineData("export", "study", "--out", "again.jsonl")]
    [InlineData("export", "study", "--out", "again.parquet")]
    [InlineData("report", "study", "--out", "again.html")]
    [InlineData("solve", "study.yaml", "--policy", "policy.csv")]
    [InlineData("schema", "--json", "--out", "schema.json")]
    public async Task An_earlier_output_is_replaced_and_keeps_its_permissions(string command, string subject, string option, string output)
    {
        const UnixFileMode Permissions = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        var path = plant.Folder.PathOf(output);
        (await plant.RunAsync(command, subject, option, path)).Succeeded();
        File.SetUnixFileMode(path, Permissions);

        (await plant.RunAsync(command, subject, option, path)).Succeeded();

        Assert.Equal(Permissions, File.GetUnixFileMode(path));
    }

    [Fact]
    public async Task Csv_gets_a_byte_order_mark_only_when_asked_and_the_user_is_told_when_Excel_needs_one()
    {
        var plain = await plant.RunAsync("export", "study", "--out", plant.Folder.PathOf("plain.csv"));
        var marked = await plant.RunAsync("export", "study", "--out", plant.Folder.PathOf("marked.csv"), "--bom");

        Assert.Contains("add --bom", plain.Error);
        Assert.Empty(marked.Error);
        Assert.Equal(
            [.. Encoding.UTF8.GetPreamble(), .. File.ReadAllBytes(plant.Folder.PathOf("plain.csv"))],
            File.ReadAllBytes(plant.Folder.PathOf("marked.csv")));
    }

    public sealed class Plant : IAsyncLifetime
    {
        public Workspace Folder { get; } = new();

        public async Task InitializeAsync()
        {
            Folder.Write("machines.csv", List);
            Folder.Write("study.yaml", $"{Paper.Yaml}\nscenarios: machines.csv\n");
            Folder.Write("no-ending", Paper.Yaml);
            (await RunAsync("run", "study.yaml", "--name", "study")).Succeeded();
            (await RunAsync("export", "study", "--out", Folder.PathOf("exported.csv"))).Succeeded();
            Folder.Write("refined.yaml", $"{Paper.Yaml}\nscenarios: {{file: exported.csv}}\n");
            File.Copy(Folder.PathOf("data/studies.db"), Folder.PathOf("backup.bin"));
            File.CreateSymbolicLink(Folder.PathOf("alias.csv"), "machines.csv");
            Directory.CreateSymbolicLink(Folder.PathOf("linked"), "data");
        }

        public async Task<Outcome> RunAsync(string command, string subject, params string[] options)
        {
            string[] store = command is "solve" or "schema" ? [] : ["--data", Folder.PathOf("data")];
            subject = subject.EndsWith(".yaml", StringComparison.Ordinal) ? Folder.PathOf(subject) : subject;
            using StringWriter output = new(), error = new();
            var code = await new CommandLine(AllCommands.Create()).RunAsync([command, subject, .. options, .. store], output, error);
            return new Outcome(code, output.ToString(), error.ToString());
        }

        public Task DisposeAsync()
        {
            Folder.Dispose();
            return Task.CompletedTask;
        }
    }
}
