using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Service.Tests;

/// <summary>The fixture was written by version 1.0.0 and stands for users' stores. Never write it anew.</summary>
public sealed class OldStoreTests
{
    [Fact]
    public async Task A_store_of_the_first_version_opens_and_takes_new_studies()
    {
        using var folder = new Workspace();
        File.Copy(
            Repository.File($"tests/Service.Tests/Fixtures/store-1/{SqliteDatabase.FileName}"), folder.PathOf(SqliteDatabase.FileName));
        await using var service = TestSilo.Beside(folder.Root);

        var study = Assert.Single(await service.ListAsync(default));
        var paper = (await service.AskAsync("press@1", new ScenarioQuery(0), default)).Result!;
        var robust = await service.RobustAsync("press@1", RobustObjective.Max, start: false, default);

        Assert.Equal(("press", 2, StudyState.Completed), (study.Name, study.Revision, study.State));
        Assert.Equal((1, 1, 1), (study.Solved, study.Reused, study.Failed));
        Assert.Equal((21, 121), (paper.SequentialLimit, paper.ControlLimits.Age.Count));
        Assert.Equal(0.564, paper.SequentialGapMax, precision: 3);
        Assert.True(paper is { CostPerPeriod: null, FillRate: null, Lot: null, CalendarLimits: null, ErrorBoundProven: null });
        Assert.Contains("must be above demand", (await service.AskAsync("press", new ScenarioQuery(0), default)).Error);
        Assert.Equal(0, robust!.Result!.Base.MaxRegret);
        Assert.Equal(StudyState.Completed, (await service.RunAsync(Sweeps.Of("press", 2))).State);
    }
}
