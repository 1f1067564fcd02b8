using System.Diagnostics;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Studies;
using PmProd.Studies.Service;
using Xunit.Abstractions;

// The fault tests mostly wait, so each is a class of its own and they wait together.
[assembly: CollectionBehavior(MaxParallelThreads = 6)]

namespace PmProd.Cluster.Tests;

/// <summary>A study is under way on two silos, and kept from finishing, when a fault strikes.</summary>
public abstract class FaultTest(ITestOutputHelper output) : IAsyncLifetime
{
    private protected const string Name = "drill";
    private const int Total = 400;

    private static readonly Lazy<Task<List<string>>> EmbeddedRows = new(async () =>
    {
        using var folder = new Workspace();
        await using var embedded = new EmbeddedStudyService(new SiloOptions { DataFolder = folder.Root });
        await embedded.RunAsync(Sweeps.Of(Name, Total));
        return await embedded.RowsAsync(Name);
    });

    private StudyStatus submitted = null!;

    private protected ProcessCluster Cluster { get; private set; } = null!;

    public async Task InitializeAsync() => Cluster = await ProcessCluster.StartAsync();

    public async Task DisposeAsync()
    {
        Cluster.Silos.ForEach(silo => output.WriteLine($"{silo.Url}:\n{silo.Process.Transcript}"));
        await Cluster.DisposeAsync();
    }

    private protected async Task BeginAsync()
    {
        await Cluster.AddSilosAsync(2);
        Cluster.Tables.SlowScenarios(TimeSpan.FromSeconds(4), after: Total / 2);
        submitted = await StudyWatching.PatientlyAsync(() => Cluster.Service.SubmitAsync(Sweeps.Of(Name, Total), default), default);
        foreach (var silo in Cluster.Silos)
        {
            await Eventually.Async(silo.SolvedAsync, solved => solved > 0, pauseMs: 500);
        }

        Assert.Equal(StudyState.Running, (await Cluster.Service.UntilAsync(Name, status => status.Done > 0)).State);
    }

    private protected async Task<SiloProcess> SiloAsync(bool coordinating) =>
        await Cluster.Silos.ToAsyncEnumerable().SingleAsync(async (silo, _) => await silo.CoordinatesAsync() == coordinating);

    /// <summary>Lets storage answer at full speed, and checks that the study ends as an embedded run does.</summary>
    private protected async Task RecoversAsync(Func<Task>? recover = null)
    {
        var recovery = Stopwatch.StartNew();
        await (recover?.Invoke() ?? Task.CompletedTask);
        Cluster.Tables.SlowScenarios(TimeSpan.Zero);
        var end = await Cluster.Service.FinishAsync(submitted);
        output.WriteLine($"{GetType().Name}: finished after {recovery.Elapsed.TotalSeconds:0.0} s");

        Assert.Equal((StudyState.Completed, Total, 0), (end.State, end.Solved + end.Reused, end.Failed));
        Assert.Equal(await EmbeddedRows.Value, await StudyWatching.PatientlyAsync(() => Cluster.Service.RowsAsync(Name), default));
    }
}

public sealed class KilledWorker(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Loses_nothing()
    {
        await BeginAsync();
        (await SiloAsync(coordinating: false)).Process.Kill();
        await RecoversAsync();
    }
}

public sealed class KilledCoordinator(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Loses_nothing()
    {
        await BeginAsync();
        (await SiloAsync(coordinating: true)).Process.Kill();
        await RecoversAsync();
    }
}

/// <summary>A frozen process keeps its connections open and says nothing, as a lost node does.</summary>
public sealed class FrozenCoordinator(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Loses_nothing_and_exits_when_it_wakes_to_find_itself_voted_dead()
    {
        await BeginAsync();
        var frozen = (await SiloAsync(coordinating: true)).Process;
        frozen.Signal("STOP");
        await RecoversAsync();

        frozen.Signal("CONT");

        var exit = await frozen.ExitAsync();
        Assert.Equal(FatalErrors.ExitCode, exit.ExitCode);
        Assert.Contains("must be restarted", exit.Error);
    }
}

public sealed class RollingRestart(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Loses_nothing()
    {
        await BeginAsync();
        foreach (var old in Cluster.Silos.ToList())
        {
            await Cluster.AddSilosAsync(1);
            old.Process.Signal("TERM");
            (await old.Process.ExitAsync()).Succeeded();
        }

        Assert.Equal(StudyState.Running, (await Cluster.Service.UntilAsync(Name, _ => true)).State);
        await RecoversAsync();
    }
}

public sealed class AllSilosKilled(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Loses_nothing_and_new_silos_go_on_with_no_client_asking()
    {
        await BeginAsync();
        Cluster.Silos.ForEach(silo => silo.Process.Kill());
        await RecoversAsync(async () =>
        {
            Cluster.Tables.SlowScenarios(TimeSpan.Zero);
            await Cluster.AddSilosAsync(2);
            await Eventually.Async(
                () => Task.WhenAll(Cluster.Silos[2..].Select(silo => silo.SolvedAsync())), solved => solved.Sum() > 0, pauseMs: 500);
        });
    }
}

public sealed class StorageOutage(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Of_30_seconds_loses_nothing()
    {
        await BeginAsync();
        Relay[] storage = [Cluster.Blobs, Cluster.Tables];
        Array.ForEach(storage, relay => relay.Cut());
        var outage = Task.Delay(TimeSpan.FromSeconds(30));
        Task[] requests = [Cluster.Service.StatusAsync(Name, default), Cluster.Service.SubmitAsync(Sweeps.Of("late", 1), default)];
        foreach (var request in requests)
        {
            Assert.True((await Assert.ThrowsAsync<ServiceException>(() => request)).MayPass);
        }

        await outage;
        Array.ForEach(storage, relay => relay.Mend());

        await RecoversAsync();
        Assert.DoesNotContain(Cluster.Silos, silo => silo.Process.HasExited);
    }
}

public sealed class JoiningSilo(ITestOutputHelper output) : FaultTest(output)
{
    [Fact]
    public async Task Shares_the_running_study_and_then_each_of_three_solves_a_fifth_of_20_shards()
    {
        await BeginAsync();
        await Cluster.AddSilosAsync(1);
        await Eventually.Async(Cluster.Silos[2].SolvedAsync, solved => solved > 0, pauseMs: 500);
        await RecoversAsync();

        // Twenty scenarios are twenty shards. The delay makes them equally long, however busy this machine is.
        var before = await Cluster.Service.SilosAsync(default);
        Cluster.Tables.SlowScenarios(TimeSpan.FromMilliseconds(750));
        await Cluster.Service.RunAsync(Sweeps.Of("spread", 20, from: 50));
        var shares = (await Cluster.Service.SilosAsync(default)).Zip(before, (now, then) => now.Solved - then.Solved).ToList();

        Assert.Equal((3, 20), (shares.Count, shares.Sum()));
        Assert.All(shares, share => Assert.InRange(share, 4, 12));
    }
}
