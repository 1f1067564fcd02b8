using System.Text.Json;
using PmProd.Client;
using PmProd.Silo;
using PmProd.Studies;

namespace PmProd.Service.Tests;

public sealed class RobustServiceTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_search_outlives_its_silo_and_ends_as_an_undisturbed_one_does()
    {
        RobustStatus undisturbed, stopped;
        await using (var service = Open())
        {
            await service.RunAsync(Sweeps.Of("calm", 1000));
            await service.RunAsync(Sweeps.Of("stopped", 1000));
            Assert.Null(await service.RobustAsync("calm", RobustObjective.Max, start: false, default));
            undisturbed = await SearchAsync(service, "calm", status => status.State != StudyState.Running);
            stopped = await SearchAsync(service, "stopped", status => status.Done > 0);
        }

        await using var restarted = Open();
        var stored = await restarted.RobustAsync("stopped", RobustObjective.Max, start: false, default);
        Assert.Equal(StudyState.Interrupted, stored!.State);
        Assert.InRange(stored.Done, stopped.Done, undisturbed.Done - 1);
        Assert.Equal(stored.Done, (await restarted.RobustAsync("stopped", RobustObjective.Max, start: true, default))!.Done);

        var resumed = await SearchAsync(restarted, "stopped", status => status.State != StudyState.Running);
        Assert.Equal((StudyState.Completed, 1000), (undisturbed.State, undisturbed.Result!.Scenarios));
        Assert.Equal(JsonSerializer.Serialize(undisturbed), JsonSerializer.Serialize(resumed));
        Assert.Null(await restarted.RobustAsync("stopped", RobustObjective.Mean, start: false, default));
    }

    [Fact]
    public async Task An_unfinished_study_is_refused_and_one_with_no_solved_scenario_fails_with_the_reason()
    {
        await using var service = Open();
        await service.StoreAsync(Sweeps.Of("waiting", 10), default);
        var refusal = await Assert.ThrowsAsync<ServiceException>(
            () => service.RobustAsync("waiting", RobustObjective.Max, start: true, default));
        Assert.Equal(ServiceFault.Conflict, refusal.Fault);

        await service.RunAsync(StudyFile.Parse(Paper.Yaml + "sweep: {demand: [3, 4]}", "hopeless.yaml"));
        var failed = await SearchAsync(service, "hopeless", status => status.State != StudyState.Running);
        Assert.Equal((StudyState.Failed, "hopeless has no solved scenario to find a policy for"), (failed.State, failed.Error));
    }

    private static async Task<RobustStatus> SearchAsync(EmbeddedStudyService service, string name, Func<RobustStatus, bool> until)
    {
        await service.RobustAsync(name, RobustObjective.Max, start: true, default);
        return await Eventually.Async(
            async () => (await service.RobustAsync(name, RobustObjective.Max, start: false, default))!, until, pauseMs: 5);
    }

    private EmbeddedStudyService Open() => new(new SiloOptions { DataFolder = workspace.PathOf("data") });
}
