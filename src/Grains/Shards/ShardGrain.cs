using Microsoft.Extensions.Hosting;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Derives a range of scenarios from the design, has their grains solve them, and stores the results as one block.</summary>
[GrainType("shard")]
[RandomPlacement]
internal sealed class ShardGrain(
    IGrainFactory grains, Definitions definitions, BlockStore blocks, SolveGate gate, Instruments instruments,
    IHostApplicationLifetime lifetime)
    : Grain, IShardGrain, IDisposable
{
    /// <summary>Enough that the cores stay busy while results wait for their commit.</summary>
    private const int InFlightPerCore = 32;

    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(500);

    /// <summary>Longer than it takes to replace a lost coordinator, so that its successor finds slow solves still running.</summary>
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
    private readonly Lock counting = new();
    private Task<Tally>? work;
    private Tally tally;

    public async Task<ShardReport> WorkAsync(ShardOrder order, CancellationToken cancellation)
    {
        // The hint that placed this shard must not follow its calls.
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        stop.CancelAfter(GiveUpAfter);

        // Outside the grain's single thread, since hashing and decoding for many cores needs more than one.
        var token = stop.Token;
        work ??= Task.Run(() => ReuseOrSolveAsync(order, token), token);
        if (await Task.WhenAny(work, Task.Delay(ReportEvery, cancellation)) == work)
        {
            DeactivateOnIdle();
            return new ShardReport(await work, IsStraggling: false);
        }

        lock (counting)
        {
            // A full count means that the block is stored, so it is held back until then.
            var left = order.Count - tally.Done;
            return left == 0
                ? new ShardReport(default, false)
                : new ShardReport(tally, left <= gate.RunningWithNoneWaiting(order.RevisionId));
        }
    }

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return stop.CancelAsync();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    private async Task<Tally> ReuseOrSolveAsync(ShardOrder order, CancellationToken cancellation)
    {
        if (await blocks.ReuseAsync(order, cancellation) is { } errors)
        {
            var failed = errors.Count(error => error is not null);
            return Count(new Tally(0, errors.Length - failed, failed));
        }

        var design = (await definitions.StudyAsync(order.RevisionId, cancellation)).Design;
        var rows = new ResultBlock[order.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = gate.Cores * InFlightPerCore, CancellationToken = cancellation };
        await Parallel.ForAsync(0, order.Count, options, async (row, token) =>
        {
            (rows[row], var wasStored) = await SolveAsync(design, order.First + row, order.RevisionId, token);
            Count(rows[row].Errors[0] is not null ? new Tally(0, 0, 1) : wasStored ? new Tally(0, 1, 0) : new Tally(1, 0, 0));
        });
        await blocks.WriteAsync(order.RevisionId, order.Shard, ResultRows.Join(order.First, rows));
        return tally;
    }

    private async Task<ScenarioOutcome> SolveAsync(Design design, int scenario, string revisionId, CancellationToken cancellation)
    {
        try
        {
            var machine = design.MachineAt(scenario).Canonical();
            return await grains.GetGrain<IScenarioGrain>(ScenarioKey.Of(machine)).SolveAsync(machine, revisionId, cancellation);
        }
        catch (ModelException impossible)
        {
            return new ScenarioOutcome(ResultRows.Failed(impossible.Message), WasStored: false);
        }
    }

    private Tally Count(Tally more)
    {
        // A solve is counted in the metrics by the silo that did it.
        instruments.Count(more with { Solved = 0 });
        lock (counting)
        {
            return tally += more;
        }
    }
}
