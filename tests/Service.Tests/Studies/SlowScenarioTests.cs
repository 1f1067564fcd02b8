using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Service.Tests;

public sealed class SlowScenarioTests : IDisposable
{
    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Slow_scenarios_on_every_core_neither_time_out_nor_stall_the_rest()
    {
        var callTimeout = TimeSpan.FromSeconds(3);
        using var solver = new HeldSolver(machine => machine.PmCost is 10 or 10.1 or 10.2);
        await using var silo = new TestSilo(folder.Root, services => services
            .AddSingleton<ScenarioSolver>(solver.Solve)
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = callTimeout));

        var status = await StudyWatching.PatientlyAsync(() => silo.Service.SubmitAsync(Sweeps.Of("slow", 200), default), default);
        await solver.UntilHoldingAsync(count => count == 3);
        await Task.WhenAll(silo.Service.UntilAsync("slow", now => now.Done == 197), Task.Delay(callTimeout * 1.5));
        solver.Release();

        Assert.Equal(StudyState.Completed, (await silo.Service.FinishAsync(status)).State);
        Assert.Equal(200, solver.Solves);
    }

    [Fact]
    public async Task Cancelling_from_another_command_stops_a_slow_solve_and_resuming_finishes()
    {
        using var solver = new HeldSolver(machine => machine.PmCost == 10);
        await using var silo = new TestSilo(folder.Root, solver.Solve);
        await using var other = TestSilo.Beside(folder.Root);
        await silo.Service.SubmitAsync(Sweeps.Of("slow", 20), default);
        await other.UntilAsync("slow", status => status.Done == 19);
        Assert.Equal(19, (await other.AskAsync("slow", new RowsQuery(), default)).Total);
        Assert.Equal(19, (await silo.Service.AskAsync("slow", new RowsQuery(), default)).Total);

        Assert.Equal(StudyState.Cancelled, (await other.CancelAsync("slow", default)).State);
        await solver.UntilHoldingAsync(count => count == 0);
        solver.Release();

        var resumed = await silo.Service.FinishAsync(await silo.Service.ResumeAsync("slow", default));
        Assert.Equal((StudyState.Completed, 20), (resumed.State, resumed.Solved));
    }

    [Fact]
    public async Task A_small_study_finishes_behind_one_that_fills_every_core()
    {
        using var solver = new HeldSolver(machine => machine.PmCost < 60);
        await using var silo = new TestSilo(folder.Root, solver.Solve);
        await silo.Service.SubmitAsync(Sweeps.Of("huge", 4_000), default);
        await solver.UntilHoldingAsync(count => count >= 2);

        Assert.Equal(10, (await silo.Service.RunAsync(Sweeps.Of("small", 10, from: 60))).Solved);
        Assert.Equal(0, (await silo.Service.StatusAsync("huge", default)).Done);
    }

    [Fact]
    public async Task A_new_revision_stops_the_old_one_which_cannot_be_resumed()
    {
        using var solver = new HeldSolver(machine => machine.PmCost == 10);
        await using var silo = new TestSilo(folder.Root, solver.Solve);
        await silo.Service.SubmitAsync(Sweeps.Of("s", 5), default);
        await solver.UntilHoldingAsync(count => count == 1);

        Assert.Equal(2, (await silo.Service.RunAsync(Sweeps.Of("s", 5, from: 20))).Revision);
        await solver.UntilHoldingAsync(count => count == 0);
        var old = await silo.Service.StatusAsync("s@1", default);
        Assert.Equal((StudyState.Cancelled, 2), (old.State, old.ReplacedBy));
        Assert.Equal(
            ServiceFault.Conflict, (await Assert.ThrowsAsync<ServiceException>(() => silo.Service.ResumeAsync("s@1", default))).Fault);
    }

    [Fact]
    public async Task Deleting_a_running_study_from_another_command_stops_it()
    {
        using var solver = new HeldSolver(machine => machine.PmCost == 10);
        await using var silo = new TestSilo(folder.Root, solver.Solve);
        await using var other = TestSilo.Beside(folder.Root);
        await silo.Service.SubmitAsync(Sweeps.Of("s", 5), default);
        await other.UntilAsync("s", status => status.Done == 4);
        await solver.UntilHoldingAsync(count => count == 1);

        await other.DeleteAsync("s", default);

        await solver.UntilHoldingAsync(count => count == 0);
        Assert.Empty(await silo.Service.ListAsync(default));
        Assert.Equal(4, await other.PruneAsync(default));
    }

    [Fact]
    public async Task An_interrupted_study_stays_so_until_a_server_starts()
    {
        using var solver = new HeldSolver(machine => machine.PmCost == 10);
        await using var other = TestSilo.Beside(folder.Root);
        await using (var first = new TestSilo(folder.Root, solver.Solve))
        {
            await first.Service.SubmitAsync(Sweeps.Of("s", 5), default);
            Assert.Equal(StudyState.Running, (await other.UntilAsync("s", status => status.Done == 4)).State);
        }

        await other.UntilAsync("s", status => status.State == StudyState.Interrupted);
        await other.RunAsync(Sweeps.Of("another", 1, from: 50));
        Assert.Equal(StudyState.Interrupted, (await other.StatusAsync("s", default)).State);

        await using var server = new TestSilo(folder.Root);
        Assert.Equal(5, (await server.Service.UntilAsync("s", status => status.State == StudyState.Completed)).Solved);
    }

    [Fact]
    public async Task A_machine_that_breaks_the_solver_is_a_failed_row()
    {
        await using var silo = new TestSilo(
            folder.Root,
            (machine, stop) => machine.PmCost == 10.01 ? throw new ArithmeticException("no root") : Solver.Solve(machine, stop));

        var status = await silo.Service.RunAsync(Sweeps.Of("s", 3));

        Assert.Equal((StudyState.Completed, 2, 1), (status.State, status.Solved, status.Failed));
        Assert.Equal("the solver failed: no root", (await silo.Service.AskAsync("s", new ScenarioQuery(1), default)).Error);
    }
}
