using Microsoft.Extensions.DependencyInjection;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;

namespace PmProd.Service.Tests;

public sealed class MemoryTests : IDisposable
{
    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Large_scenarios_take_turns_under_a_cap_that_holds_only_one()
    {
        folder.Write(
            "large.yaml", $"{Paper.Yaml}  inventory: [-10000, 10000]\n  max_age: 100\nsweep:\n  pm_cost: [40, 45, 50, 55]\n");
        folder.Environment["DOTNET_GCHeapHardLimit"] = $"{160 << 20:X}";
        folder.Environment["PMPROD_SOLVER_THREADS"] = "4";

        Assert.Equal(4, (int)(await folder.JsonAsync("run", "large.yaml"))["solved"]!);
    }

    [Fact]
    public async Task A_scenario_that_runs_out_of_memory_is_solved_again_alone()
    {
        var running = 0;
        var tries = 0;
        await using var silo = new TestSilo(folder.Root, Solve);

        var status = await silo.Service.RunAsync(Sweeps.Of("s", 200));

        Assert.Equal((StudyState.Completed, 200, 2), (status.State, status.Solved, tries));

        ScenarioResult Solve(Machine machine, CancellationToken cancellation)
        {
            var isAlone = Interlocked.Increment(ref running) == 1;
            try
            {
                var isShort = machine.PmCost == 10.5 && (Interlocked.Increment(ref tries) == 1 || !isAlone);
                return isShort ? throw new InsufficientMemoryException() : Solver.Solve(machine, cancellation);
            }
            finally
            {
                Interlocked.Decrement(ref running);
            }
        }
    }

    [Fact]
    public async Task A_scenario_that_cannot_fit_fails_the_study_after_the_rest_and_leaves_no_row_to_copy()
    {
        await using (var small = new TestSilo(folder.Root, services => services.AddSingleton<ScenarioSolver>(SolveSmall)))
        {
            var stopped = await small.Service.RunAsync(Sweeps.Of("s", 20));

            Assert.Equal((StudyState.Failed, 19, 0), (stopped.State, stopped.Solved, stopped.Failed));
            Assert.Matches("^scenario 1: solving needs more than the .* MB of memory", stopped.Error);
        }

        await using var large = TestSilo.Beside(folder.Root);
        var twin = await large.RunAsync(Sweeps.Of("twin", 20));
        var resumed = await large.FinishAsync(await large.ResumeAsync("s", default));

        Assert.Equal((1, 19, 0), (twin.Solved, twin.Reused, twin.Failed));
        Assert.Equal((StudyState.Completed, 0), (resumed.State, resumed.Failed));

        static ScenarioResult SolveSmall(Machine machine, CancellationToken cancellation) =>
            machine.PmCost == 10.01 ? throw new InsufficientMemoryException() : Solver.Solve(machine, cancellation);
    }
}
