using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Service.Tests;

public sealed class UpgradeTests : IDisposable
{
    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(StudyState.Running)]
    [InlineData(StudyState.Cancelled)]
    public async Task A_study_that_an_earlier_solver_began_goes_on_as_a_new_revision_that_copies_nothing(StudyState left)
    {
        await StoreAsync(Solver.Version - 1, revision => revision.Without([0, 1]) with { State = left });
        using var solver = new HeldSolver(_ => false);
        await using var silo = new TestSilo(folder.Root, solver.Solve);

        // A server resumes a running study by itself.
        await (left == StudyState.Running ? Task.CompletedTask : silo.Service.ResumeAsync("s", default));

        var renewed = await silo.Service.UntilAsync("s", status => status.State == StudyState.Completed);
        var old = await silo.Service.StatusAsync("s@1", default);
        Assert.Equal((2, 5, 5), (renewed.Revision, renewed.Solved, solver.Solves));
        Assert.Equal((StudyState.Cancelled, 3, 2), (old.State, old.Done, old.ReplacedBy));
        Assert.Equal(3, (await silo.Service.RowsAsync("s@1")).Count);
    }

    [Fact]
    public async Task A_study_that_a_later_solver_began_is_not_resumed()
    {
        await StoreAsync(Solver.Version + 1, revision => revision.Without([0]));
        await using var service = TestSilo.Beside(folder.Root);

        Assert.Contains("newer version", (await Assert.ThrowsAsync<ServiceException>(() => service.ResumeAsync("s", default))).Message);
    }

    [Fact]
    public async Task A_search_in_an_earlier_solvers_study_measures_regret_against_this_solvers_optima()
    {
        await StoreAsync(Solver.Version - 1, revision => revision);
        await using var service = TestSilo.Beside(folder.Root);
        await service.RunAsync(Sweeps.Of("fresh", 5));

        Assert.Equal(await RegretAsync("fresh"), await RegretAsync("s"));
        Assert.Equal(1, (await service.ResumeAsync("s", default)).Revision);

        async Task<double> RegretAsync(string name) => (await Eventually.Async(
            () => service.RobustAsync(name, RobustObjective.Max, start: true, default),
            search => search!.State != StudyState.Running))!.Result!.Base.MaxRegret;
    }

    /// <summary>Leaves the study "s" as another solver would, whose costs are a tenth lower.</summary>
    private async Task StoreAsync(int solverVersion, Func<Revision, Revision> change)
    {
        await using (var silo = new TestSilo(folder.Root, (machine, stop) => Cheaper(Solver.Solve(machine, stop))))
        {
            await silo.Service.RunAsync(Sweeps.Of("s", 5));
        }

        TestSilo.Alter(folder.Root, "DELETE FROM records WHERE kind = 'scenario'");
        using var data = new DataFolder(new SqliteDatabase(folder.Root));
        await new StudyRecords(data.Store).UpdateAsync(
            await data.Library.FindAsync("s", default),
            revision => change(revision) with { SolverVersion = solverVersion, Content = "another solver's hash" },
            default);

        static ScenarioResult Cheaper(ScenarioResult result) => result with { Cost = result.Cost * 0.9 };
    }
}
