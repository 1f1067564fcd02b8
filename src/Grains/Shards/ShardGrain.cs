using Microsoft.Extensions.Hosting;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Studies;

namespace PmProd.Grains.Shards;

/// <summary>Keeps a <see cref="ShardRun"/> going on this silo for as long as its coordinator asks about it.</summary>
[GrainType("shard")]
[RandomPlacement]
internal sealed class ShardGrain(
    IGrainFactory grains, Definitions definitions, BlockStore blocks, SolveGate gate, Instruments instruments,
    IHostApplicationLifetime lifetime)
    : Grain, IShardGrain, IDisposable
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(500);

    /// <summary>Longer than it takes to replace a lost coordinator, so that its successor finds slow solves still running.</summary>
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
    private (ShardRun Run, Task<ScenarioCounts> End)? started;

    public async Task<ShardReport> WorkAsync(ShardOrder order, CancellationToken cancellation)
    {
        SolverStamp.Require();
        stop.CancelAfter(GiveUpAfter);
        started ??= Start(order, stop.Token);
        var (run, end) = started.Value;
        if (await Task.WhenAny(end, Task.Delay(ReportEvery, cancellation)) != end)
        {
            return run.Interim();
        }

        DeactivateOnIdle();
        return new ShardReport(await end, IsStraggling: false);
    }

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return stop.CancelAsync();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    private (ShardRun, Task<ScenarioCounts>) Start(ShardOrder order, CancellationToken cancellation)
    {
        // The hint that placed this shard must not follow its calls.
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);

        // Outside the grain's single thread, since deriving and hashing machines for many cores needs more than one.
        var run = new ShardRun(order, grains, definitions, blocks, gate, instruments);
        return (run, Task.Run(() => run.RunAsync(cancellation), cancellation));
    }
}
