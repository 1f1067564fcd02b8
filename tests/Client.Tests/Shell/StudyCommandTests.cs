using PmProd.Client.Commands;
using PmProd.Client.Shell;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;

namespace PmProd.Client.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    private string Data => workspace.PathOf("data");

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_study_is_run_shown_listed_deleted_and_pruned()
    {
        var run = (await OnDataAsync("run", workspace.Write("press.yaml", Sweeps.Yaml(3)))).Succeeded();
        Assert.StartsWith("press: completed, 3 scenarios (3 solved, 0 reused, 0 failed).", run.Output);
        Assert.Contains("Total cost:", run.Output);
        Assert.Contains("3 of 3 scenarios (100%)", run.Error);

        Assert.StartsWith(
            """{"name":"press","state":"completed","total":3,"solved":3,"reused":0,"failed":0,""",
            (await OnDataAsync("status", "press", "--json")).Output);
        Assert.Matches(@"press +1 +completed +3 +3 +0", (await OnDataAsync("list")).Output);
        Assert.Contains("pm_cost = 10.01", (await OnDataAsync("show", "press", "1")).Succeeded().Output);
        Assert.NotEmpty((await OnDataAsync("show", "press", "1", "--json")).Json["control_limits"]!["age"]!.AsArray());
        Assert.Equal("completed", (string?)(await OnDataAsync("cancel", "press", "--json")).Json["state"]);
        Assert.Equal(3, (int?)(await OnDataAsync("resume", "press", "--json")).Succeeded().Json["solved"]);
        Assert.Equal("press", (string?)(await OnDataAsync("delete", "press", "--json")).Json["deleted"]);
        Assert.Equal(3, (int?)(await OnDataAsync("prune", "--json")).Json["removed"]);
    }

    [Fact]
    public async Task A_revision_that_was_replaced_is_not_said_to_be_resumable()
    {
        await using (var store = new EmbeddedStudyService(new SiloOptions { DataFolder = Data }))
        {
            await store.StoreAsync(Sweeps.Of("s", 2), default);
            await store.StoreAsync(Sweeps.Of("s", 3), default);
        }

        Assert.EndsWith(
            "Revision 2 has replaced it; to finish this one, run its file again.\n", (await OnDataAsync("status", "s@1")).Output);
        Assert.EndsWith("pmprod resume s goes on with it.\n", (await OnDataAsync("status", "s")).Output);
    }

    [Fact]
    public async Task A_varied_time_is_shown_with_its_unit()
    {
        var study = workspace.Write("s.yaml", Paper.Yaml + "  period: 8 h\nsweep: {max_age: [30 days, 40 days]}");
        (await OnDataAsync("run", study)).Succeeded();

        Assert.Contains("max_age = 40 days", (await OnDataAsync("show", "s", "1")).Output);
        Assert.Matches(
            @"PM age \(hours\)\s+max_age \(days\) +count +mean.*\s+30 +1 +136 ",
            (await OnDataAsync("surface", "s", "--metric", "pm_age", "--x", "max_age")).Output);
    }

    [Fact]
    public async Task Failed_scenarios_give_exit_code_1_and_their_reasons()
    {
        var run = await OnDataAsync("run", workspace.Write("s.yaml", Paper.Yaml + "sweep: {capacity: [1, 3]}"), "--json");

        Assert.Equal((ExitCode.Failed, 1, 1), (run.ExitCode, (int)run.Json["solved"]!, (int)run.Json["failed"]!));
        Assert.Contains("scenario 0: capacity is 1, but must be above demand", run.Error);
        Assert.Equal(ExitCode.Failed, (await OnDataAsync("show", "s", "0")).ExitCode);
    }

    [Theory]
    [InlineData(ExitCode.Done, "list")]
    [InlineData(ExitCode.Done, "prune")]
    [InlineData(ExitCode.BadInput, "status", "x")]
    [InlineData(ExitCode.BadInput, "cancel", "x")]
    [InlineData(ExitCode.BadInput, "resume", "x")]
    [InlineData(ExitCode.BadInput, "resume", "x", "--detach")]
    [InlineData(ExitCode.BadInput, "delete", "x")]
    [InlineData(ExitCode.BadInput, "show", "x", "0")]
    [InlineData(ExitCode.BadInput, "run", "absent.yaml")]
    public async Task Only_running_a_study_creates_the_data_folder(int exitCode, params string[] arguments)
    {
        Assert.Equal(exitCode, (await OnDataAsync(arguments)).ExitCode);
        Assert.False(Path.Exists(Data));
    }

    [Theory]
    [InlineData("did you mean status?", "statsu")]
    [InlineData("did you mean --detach?", "run", "s.yaml", "--detatch")]
    [InlineData("FILE is missing", "run")]
    [InlineData("--name", "run", "s.yaml", "--name")]
    [InlineData("SCENARIO is missing", "show", "s")]
    [InlineData("--runs is 'many', but must be a whole number", "simulate", "s.yaml", "--runs", "many")]
    [InlineData("--from is 'low', but must be a number", "surface", "s", "--metric", "curves", "--from", "low")]
    [InlineData("give only one", "list", "--data", "a", "--server", "http://127.0.0.1:1")]
    [InlineData("--data is empty", "list", "--data", "")]
    [InlineData("neither an Azure Storage connection string", "list", "--cluster", "nonsense")]
    public async Task A_mistyped_command_line_is_bad_input(string cause, params string[] arguments)
    {
        var outcome = await RunAsync(arguments);

        Assert.Equal((ExitCode.BadInput, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task Every_commands_help_ends_with_examples()
    {
        foreach (var command in AllCommands.Create())
        {
            Assert.Contains($"Examples:\n  pmprod {command.Name}", (await RunAsync(command.Name, "--help")).Succeeded().Output);
        }
    }

    private static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exitCode = await new CommandLine(AllCommands.Create()).RunAsync(arguments, output, error);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    private Task<Outcome> OnDataAsync(params string[] arguments) => RunAsync([.. arguments, "--data", Data]);
}
