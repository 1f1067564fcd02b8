using PmProd.Client.Shell;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;

namespace PmProd.Service.Tests;

/// <summary>Real processes on one data folder.</summary>
public sealed class InterruptionTests : IAsyncLifetime, IDisposable
{
    // With one solver thread, several times longer than it takes to see progress and act on it.
    private const int Total = 4_000;

    private static readonly Lazy<Task<List<string>>> Undisturbed = new(async () =>
    {
        using var folder = new Workspace();
        await using var service = TestSilo.Beside(folder.Root);
        await service.RunAsync(Sweeps.Of("s", Total));
        return await service.RowsAsync("s");
    });

    private readonly Workspace workspace = new() { Environment = { ["PMPROD_SOLVER_THREADS"] = "1" } };
    private readonly EmbeddedStudyService store;

    public InterruptionTests()
    {
        workspace.Write("s.yaml", Sweeps.Yaml(Total));
        store = TestSilo.Beside(workspace.PathOf(".pmprod"));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => store.DisposeAsync().AsTask();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task After_ctrl_c_and_kill_9_the_same_command_gives_the_rows_of_an_undisturbed_run()
    {
        var interrupted = workspace.Start("run", "s.yaml");
        await store.UntilAsync("s", status => status.Done > 0);
        interrupted.Signal("INT");
        Assert.Equal(ExitCode.Interrupted, (await interrupted.ExitAsync()).ExitCode);
        var afterCtrlC = await store.StatusAsync("s", default);

        var killed = workspace.Start("run", "s.yaml");
        var reported = await store.UntilAsync("s", status => status.Done > afterCtrlC.Done);
        killed.Kill();
        var afterKill = await store.StatusAsync("s", default);

        Assert.Equal((StudyState.Interrupted, StudyState.Interrupted), (afterCtrlC.State, afterKill.State));
        Assert.InRange(afterKill.Done, reported.Done, Total - 1);
        var end = await workspace.JsonAsync("run", "s.yaml");
        Assert.Equal(("completed", Total), ((string?)end["state"], (int)end["solved"]! + (int)end["reused"]!));
        Assert.Equal(await Undisturbed.Value, await store.RowsAsync("s"));
    }

    [Fact]
    public async Task A_second_run_takes_over_from_a_killed_one_beside_a_third_of_another_study()
    {
        workspace.Write("other.yaml", Sweeps.Yaml(300));
        var (first, other) = (workspace.Start("run", "s.yaml"), workspace.Start("run", "other.yaml", "--json"));
        await store.UntilAsync("s", status => status.Done > 0);
        var second = await store.SubmitAsync(Sweeps.Of("s", Total), default);

        first.Kill();

        Assert.Equal((StudyState.Running, StudyState.Completed), (second.State, (await store.FinishAsync(second)).State));
        Assert.Equal("completed", (string?)(await other.ExitAsync()).Succeeded().Json["state"]);
        Assert.Equal(await Undisturbed.Value, await store.RowsAsync("s"));
        Assert.Equal((await Undisturbed.Value).Take(300), await store.RowsAsync("other"));
    }

    [Fact]
    public async Task A_detached_study_finishes_after_its_command_has_returned()
    {
        workspace.Write("short.yaml", Sweeps.Yaml(1_000));

        var started = await workspace.JsonAsync("run", "short.yaml", "--detach", "--name", "it's detached");

        Assert.Equal("running", (string?)started["state"]);
        Assert.Equal(1_000, (await store.UntilAsync("it's detached", status => status.State != StudyState.Running)).Solved);
    }
}
