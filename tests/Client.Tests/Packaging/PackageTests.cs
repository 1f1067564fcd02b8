using System.IO.Compression;

namespace PmProd.Client.Tests;

public sealed class PackageTests : IDisposable
{
    // The tests' own build, so that packing does not compile everything again.
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_installed_tool_runs_a_study_and_writes_a_report()
    {
        await PackAsync("src/Client");
        await RunAsync("dotnet", "tool", "install", "PmProd", "--source", workspace.PathOf("packages"), "--tool-path", "tool");
        workspace.Write("press.yaml", Paper.Yaml + "sweep: {pm_cost: [20, 50]}");

        var run = await RunAsync(workspace.PathOf("tool/pmprod"), "run", "press.yaml", "--json");
        await RunAsync(workspace.PathOf("tool/pmprod"), "report", "press", "--out", "press.html");

        Assert.Equal(2, (int)run.Json["solved"]!);
        Assert.Contains("plotly.js", await File.ReadAllTextAsync(workspace.PathOf("press.html")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Model")]
    [InlineData("PlantData")]
    [InlineData("Studies")]
    [InlineData("Grains.Interfaces")]
    public async Task A_library_packs_with_its_XML_docs(string project)
    {
        await PackAsync($"src/{project}");

        await using var package = await ZipFile.OpenReadAsync(Assert.Single(Directory.GetFiles(workspace.PathOf("packages"))));
        Assert.NotNull(package.GetEntry($"lib/net10.0/PmProd.{project}.dll"));
        Assert.NotNull(package.GetEntry($"lib/net10.0/PmProd.{project}.xml"));
    }

    public void Dispose() => workspace.Dispose();

    private Task<Outcome> PackAsync(string project) => RunAsync(
        "dotnet", "pack", Repository.File(project), "--no-build", "--disable-build-servers", "--configuration", Configuration, "--output", "packages");

    private async Task<Outcome> RunAsync(string program, params string[] arguments) =>
        (await workspace.StartProgram(program, arguments).ExitAsync()).Succeeded();
}
