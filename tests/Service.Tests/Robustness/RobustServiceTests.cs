using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Service.Tests;

public sealed class RobustServiceTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task An_unfinished_study_is_refused_and_one_with_no_solved_scenario_fails_with_the_reason()
    {
        await using var service = TestSilo.Beside(workspace.Root);
        await service.StoreAsync(Sweeps.Of("waiting", 10), default);
        var refusal = await Assert.ThrowsAsync<ServiceException>(
            () => service.RobustAsync("waiting", RobustObjective.Max, start: true, default));
        Assert.Equal(ServiceFault.Conflict, refusal.Fault);

        await service.RunAsync(StudyFile.Parse(Paper.Yaml + "sweep: {demand: [3, 4]}", "hopeless.yaml"));
        await service.RobustAsync("hopeless", RobustObjective.Max, start: true, default);
        var failed = (await Eventually.Async(
            () => service.RobustAsync("hopeless", RobustObjective.Max, start: false, default),
            status => status!.State != StudyState.Running))!;
        Assert.Equal((StudyState.Failed, "hopeless has no solved scenario to find a policy for"), (failed.State, failed.Error));
    }
}
