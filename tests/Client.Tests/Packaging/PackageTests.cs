using System.IO.Compression;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed class PackageTests : IDisposable
{
    // The tests' own build, so that packing does not compile everything again.
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    private static readonly string Version = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_installed_tool_runs_a_study_and_writes_a_report()
    {
        await PackAsync(Repository.File("src/Client"));
        await RunAsync("dotnet", "tool", "install", "PmProd", "--source", workspace.PathOf("packages"), "--tool-path", "tool");
        workspace.Write("press.yaml", Paper.Yaml + "sweep: {pm_cost: [20, 50]}");

        var run = await RunAsync(workspace.PathOf("tool/pmprod"), "run", "press.yaml", "--json");
        await RunAsync(workspace.PathOf("tool/pmprod"), "report", "press", "--out", "press.html");

        Assert.Equal(2, (int)run.Json["solved"]!);
        Assert.Contains("plotly.js", await File.ReadAllTextAsync(workspace.PathOf("press.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_program_in_the_manual_runs_on_the_packages_which_carry_their_XML_docs()
    {
        var libraries = Directory.GetDirectories(Repository.File("src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Where(project => Path.GetFileName(project) != "PmProd.Client.csproj").Select(project => $"<Project Path=\"{project}\" />");
        await PackAsync(workspace.Write("libraries.slnx", $"<Solution>{string.Concat(libraries)}</Solution>"));
        foreach (var library in Directory.GetFiles(workspace.PathOf("packages")))
        {
            await using var package = await ZipFile.OpenReadAsync(library);
            Assert.NotNull(package.GetEntry($"lib/net10.0/{Path.GetFileName(library).Replace($"{Version}.nupkg", "xml")}"));
        }

        var program = (await File.ReadAllTextAsync(Repository.File("docs/csharp.md"))).Split("```csharp\n")[1].Split("```")[0];
        workspace.Write("Program.cs", program);
        workspace.Write("study.yaml", Paper.Yaml + "sweep: {pm_cost: [20, 50]}");
        workspace.Write("user.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>packages</RestoreAdditionalProjectSources>
                <!-- A cache of its own, so that these packages are fresh and leave no trace. The others are at hand already. -->
                <RestorePackagesPath>cache</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{await PackageCacheAsync()}</RestoreAdditionalProjectFallbackFolders>
                <DefaultItemExcludes>cache/**</DefaultItemExcludes>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="PmProd.Connections" Version="{Version}" />
              </ItemGroup>
            </Project>
            """);

        var run = await RunAsync("dotnet", "run", "--disable-build-servers");

        Assert.InRange(program.Count(character => character == '\n'), 1, 15);
        Assert.Contains("study: Completed, 2 scenarios", run.Output, StringComparison.Ordinal);
        Assert.Contains($"pm_cost 50: PM at age {Solver.Solve(Paper.Untruncated).PmAge}\n", run.Output, StringComparison.Ordinal);
        Assert.Contains("lowest on average at pm_cost 20", run.Output, StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();

    private async Task<string> PackageCacheAsync() =>
        (await RunAsync("dotnet", "nuget", "locals", "global-packages", "--list")).Output.Split(": ", 2)[1].Trim();

    private Task<Outcome> PackAsync(string project) => RunAsync(
        "dotnet", "pack", project, "--no-build", "--disable-build-servers", "--configuration", Configuration,
        "--output", "packages");

    private async Task<Outcome> RunAsync(string program, params string[] arguments) =>
        (await workspace.StartProgram(program, arguments).ExitAsync()).Succeeded();
}
