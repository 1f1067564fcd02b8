using System.Text.Json;
using PmProd.Client;
using PmProd.Silo;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

public sealed class RobustRecoveryTests
{
    private const string Name = "policy";

    [Fact]
    public async Task A_search_goes_on_unasked_after_its_silo_is_killed_and_ends_as_an_embedded_one_does()
    {
        await using var cluster = await ProcessCluster.StartAsync();
        await cluster.AddSilosAsync(1);
        await StudyWatching.PatientlyAsync(() => cluster.Service.RunAsync(Sweeps.Of(Name, 100)), default);
        await Eventually.Async(() => FollowAsync(cluster.Service, start: true), status => status!.Done > 0, pauseMs: 5);
        cluster.Silos[0].Process.Kill();

        await cluster.AddSilosAsync(1);
        var recovered = await Eventually.Async(
            () => FollowAsync(cluster.Service, start: false), status => status!.Result is not null, pauseMs: 300);

        using var folder = new Workspace();
        await using var embedded = new EmbeddedStudyService(new SiloOptions { DataFolder = folder.Root });
        await embedded.RunAsync(Sweeps.Of(Name, 100));
        var expected = await Eventually.Async(() => FollowAsync(embedded, start: true), status => status!.Result is not null);
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(recovered));
    }

    private static Task<RobustStatus?> FollowAsync(IStudyService service, bool start) =>
        StudyWatching.PatientlyAsync(() => service.RobustAsync(Name, RobustObjective.Max, start, default), default);
}
