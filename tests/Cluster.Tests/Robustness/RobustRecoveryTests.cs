using System.Text.Json;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Cluster.Tests;

/// <summary>A search is stopped half way, and must still end as an undisturbed one does.</summary>
public sealed class RobustRecoveryTests : IDisposable
{
    private const string Name = "policy";

    // More scenarios than the panel holds, so that the finalists are costed in a round of their own.
    private static readonly Study Study = Sweeps.Of(Name, 200);

    private static readonly Lazy<Task<RobustStatus>> Undisturbed = new(async () =>
    {
        using var folder = new Workspace();
        await using var embedded = new EmbeddedStudyService(new SiloOptions { DataFolder = folder.Root });
        await embedded.RunAsync(Study);
        Assert.Null(await FollowAsync(embedded, start: false));
        await FollowAsync(embedded, start: true);
        return await UntilAsync(embedded, status => status.Result is not null);
    });

    private readonly Workspace workspace = new();

    private SiloOptions Folder => new() { DataFolder = workspace.PathOf(".pmprod") };

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_search_goes_on_unasked_after_its_silo_is_killed()
    {
        await using var cluster = await ProcessCluster.StartAsync();
        await cluster.AddSilosAsync(1);
        await StudyWatching.PatientlyAsync(() => cluster.Service.RunAsync(Study), default);

        // These put the search's grain, and the grain that lists silos, on the silo that is to be killed.
        await FollowAsync(cluster.Service, start: false);
        await cluster.Service.SilosAsync(default);
        await using var survivor = new HoldingSilo(cluster.Options);
        await survivor.StartAsync();
        await Eventually.Async(() => cluster.Service.SilosAsync(default), silos => silos.Count(silo => silo.State == "active") == 2);
        await HalfWayAsync(cluster.Service, survivor);

        cluster.Silos[0].Process.Kill();
        survivor.Release();

        await EndsUndisturbedAsync(survivor.Service);
    }

    [Fact]
    public async Task A_search_in_a_data_folder_is_taken_up_where_its_silo_left_it()
    {
        RobustStatus stopped;
        await using (var silo = new HoldingSilo(Folder))
        {
            await silo.Service.RunAsync(Study);
            stopped = await HalfWayAsync(silo.Service, silo);
        }

        await using var restarted = new EmbeddedStudyService(Folder);
        var stored = (await FollowAsync(restarted, start: false))!;
        Assert.Equal(StudyState.Interrupted, stored.State);
        Assert.InRange(stored.Done, stopped.Done, (await Undisturbed.Value).Done - 1);
        Assert.Equal(stored.Done, (await FollowAsync(restarted, start: true))!.Done);
        await EndsUndisturbedAsync(restarted);
        Assert.Null(await restarted.RobustAsync(Name, RobustObjective.Mean, start: false, default));
    }

    [Fact]
    public async Task Cancelling_stops_a_search_and_its_batches_until_it_is_started_again()
    {
        await using var silo = new HoldingSilo(Folder);
        await silo.Service.RunAsync(Study);
        var stopped = await HalfWayAsync(silo.Service, silo);

        Assert.Contains("search for one policy is cancelled", (await workspace.RunAsync("cancel", Name)).Succeeded().Output);

        await silo.UntilHoldingAsync(count => count == 0);
        await UntilAsync(silo.Service, status => status.State == StudyState.Cancelled);
        Assert.Equal(StudyState.Completed, (await silo.Service.StatusAsync(Name, default)).State);
        silo.Release();
        Assert.InRange((await FollowAsync(silo.Service, start: true))!.Done, stopped.Done, long.MaxValue);
        await EndsUndisturbedAsync(silo.Service);
    }

    [Fact]
    public async Task Deleting_a_study_stops_its_search()
    {
        await using var silo = new HoldingSilo(Folder);
        await silo.Service.RunAsync(Study);
        await HalfWayAsync(silo.Service, silo);

        await silo.Service.DeleteAsync(Name, default);

        await silo.UntilHoldingAsync(count => count == 0);
    }

    private static async Task<RobustStatus> HalfWayAsync(IStudyService service, HoldingSilo silo)
    {
        await FollowAsync(service, start: true);
        await silo.UntilHoldingAsync(count => count > 0);
        return await UntilAsync(service, status => status is { State: StudyState.Running, Done: > 0 });
    }

    private static async Task EndsUndisturbedAsync(IStudyService service) => Assert.Equal(
        JsonSerializer.Serialize(await Undisturbed.Value),
        JsonSerializer.Serialize(await UntilAsync(service, status => status.State is StudyState.Completed or StudyState.Failed)));

    private static Task<RobustStatus> UntilAsync(IStudyService service, Func<RobustStatus, bool> condition) =>
        Eventually.Async(async () => (await FollowAsync(service, start: false))!, condition, pauseMs: 200);

    private static Task<RobustStatus?> FollowAsync(IStudyService service, bool start) =>
        StudyWatching.PatientlyAsync(() => service.RobustAsync(Name, RobustObjective.Max, start, default), default);
}
