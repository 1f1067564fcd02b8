using System.IO.Compression;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

/// <summary>Input past each limit is refused by a real process whose heap is capped at 1 GB, before anything is stored.</summary>
public sealed class InputLimitTests : IDisposable
{
    private const string WithList = Paper.Yaml + "scenarios: list";

    private readonly Workspace workspace = new() { Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000" } };

    public void Dispose() => workspace.Dispose();

    [Fact]
    public Task A_sweep_of_too_many_scenarios() =>
        IsRefused(Paper.Yaml + "sweep: {cm_cost: {from: 1, to: 2, count: 1e9}}", "the limit is 10,000,000");

    [Fact]
    public Task A_list_of_too_many_scenarios()
    {
        File.WriteAllLines(workspace.PathOf("list"), Enumerable.Repeat("1", 10_000_001).Prepend("demand"));
        return IsRefused(WithList, "10,000,001 scenarios, but the limit is 10,000,000");
    }

    [Fact]
    public Task A_scenario_of_too_many_states() =>
        IsRefused(Paper.Yaml + "  max_age: 100000\n  inventory: [-100000, 100000]", "50,000,000");

    [Fact]
    public Task A_study_file_that_is_too_large() => IsRefused(Paper.Yaml + new string('#', 1 << 20), "larger than 1 MB");

    [Fact]
    public Task A_study_file_that_expands_without_end()
    {
        var doublings = Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n");
        return IsRefused("a0: &a0 [x]\n" + string.Concat(doublings), "once its aliases are expanded");
    }

    [Fact]
    public async Task A_list_or_log_that_is_too_large()
    {
        using (var sparse = File.Create(workspace.PathOf("list")))
        {
            sparse.SetLength((200 << 20) + 1);
        }

        await IsRefused(WithList, "larger than 200 MB, the limit for a scenario list");
        Assert.Contains("larger than 200 MB, the limit for a log", (await workspace.RunAsync("fit", "list")).Error);
    }

    [Fact]
    public Task A_workbook_that_unpacks_to_too_much()
    {
        using (var archive = ZipFile.Open(workspace.PathOf("list"), ZipArchiveMode.Create))
        using (var part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var written = 0; written <= 200; written++)
            {
                part.Write(megabyte);
            }
        }

        return IsRefused(WithList, "larger than 200 MB once unpacked");
    }

    private async Task IsRefused(string study, string limit)
    {
        var outcome = await workspace.RunAsync("run", workspace.Write("study.yaml", study));

        Assert.Contains(limit, outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
        Assert.False(Directory.Exists(workspace.PathOf(".pmprod")));
    }
}
