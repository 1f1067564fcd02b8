using System.Text;
using PmProd.Client.Commands;
using PmProd.Client.Shell;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed class StartUpTests
{
    [Fact]
    public void Every_command_is_listed() => Assert.Equal(
        typeof(PmProdCommand).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(PmProdCommand)) && !type.IsAbstract).ToHashSet(),
        AllCommands.Create().Select(command => command.GetType()).ToHashSet());

    [Theory]
    [InlineData("--help")]
    [InlineData("solve", "s.yaml")]
    public async Task Help_and_solve_load_neither_Orleans_nor_AspNet(params string[] arguments)
    {
        using var workspace = new Workspace();
        workspace.Write("s.yaml", Paper.Yaml);

        // The runtime's own trace of its loader, which holds each assembly's path in UTF-16.
        workspace.Environment["DOTNET_EnableEventPipe"] = "1";
        workspace.Environment["DOTNET_EventPipeConfig"] = "Microsoft-Windows-DotNETRuntime:0x8:4";
        workspace.Environment["DOTNET_EventPipeOutputPath"] = workspace.PathOf("loads");
        (await workspace.RunAsync(arguments)).Succeeded();

        var loads = Encoding.ASCII.GetString([.. File.ReadAllBytes(workspace.PathOf("loads")).Where(part => part != 0)]);
        Assert.Contains("System.CommandLine.dll", loads);
        Assert.DoesNotMatch(@"(Orleans|Microsoft\.AspNetCore)[\w.]*\.dll", loads);
    }
}
