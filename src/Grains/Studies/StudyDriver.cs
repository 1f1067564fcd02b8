using System.Collections.Concurrent;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Grains.Studies;

/// <summary>Takes a revision through its unfinished shards, and writes their progress to its record now and then.</summary>
internal sealed class StudyDriver(
    IGrainFactory grains, StudyLibrary library, StudyRecords records, RecordStore store, ShardDispatcher dispatcher, Retries retries,
    Instruments instruments)
{
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromSeconds(2);

    /// <summary>Returns when the revision is complete, or when its record says that it should no longer run.</summary>
    public async Task RunAsync(Revision revision, CancellationToken cancellation)
    {
        Revision? stored = revision;
        for (var losses = 1; ; losses++)
        {
            stored = await RunShardsAsync(stored, cancellation);
            if (stored is { State: StudyState.Running })
            {
                stored = await retries.PersistAsync(
                    $"completing {revision.Reference}", () => library.CompleteAsync(stored, cancellation), cancellation);
            }

            if (stored is not { State: StudyState.Running })
            {
                break;
            }

            var cause = $"the storage has lost {Phrase.Count(stored.Total - stored.Counts.Done, "row")} that it had taken";
            await retries.PauseAsync(retries.Unexplained, losses, $"completing {revision.Reference}", cause, cancellation);
        }

        if (stored is null)
        {
            // Shards may have stored blocks after the deletion swept them.
            await library.RemovePartsAsync(revision.Id, cancellation);
        }
    }

    /// <summary>Does each unfinished shard once, and returns the revision as it is then stored.</summary>
    private async Task<Revision?> RunShardsAsync(Revision revision, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reports = records.Follow(revision);
        var checkpoints = new Checkpoints(store.IsRemote);
        var unfinished = Enumerable.Range(0, revision.ShardCount).Where(shard => !revision.IsDone(shard));
        var work = dispatcher.RunAsync(
            revision.Reference, unfinished, revision.ShardSize, (turn, token) => FollowAsync(revision, turn, reports, token), stop.Token);
        try
        {
            instruments.Pending(revision.Id, revision.Total - revision.Counts.Done);
            while (true)
            {
                var hasEnded = await Task.WhenAny(work, Task.Delay(checkpoints.LookEvery, cancellation)) == work;
                var stored = await RefreshAsync(revision, hasEnded || checkpoints.TakeIfDue(), cancellation);
                if (stored is not { State: StudyState.Running })
                {
                    return stored;
                }

                if (hasEnded)
                {
                    await work;
                    return stored;
                }

                instruments.Pending(revision.Id, stored.Total - stored.Counts.Done);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && store.IsRemote)
        {
            // This silo is leaving. If the storage does not answer, its successor counts the blocks again.
            using var soon = new CancellationTokenSource(HandOverWithin);
            Task handingOver = records.UpdateAsync(revision, records.UpToDate, soon.Token);
            await handingOver.WaitAsync(soon.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
        finally
        {
            records.Forget(revision, reports);
            instruments.Pending(revision.Id, 0);
            await stop.CancelAsync();
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task<Revision?> RefreshAsync(Revision revision, bool storeProgress, CancellationToken cancellation) => retries.PersistAsync(
        $"recording the progress of {revision.Reference}",
        () => storeProgress ? records.UpdateAsync(revision, records.UpToDate, cancellation) : records.RereadAsync(revision, cancellation),
        cancellation);

    private async Task FollowAsync(
        Revision revision, ShardTurn turn, ConcurrentDictionary<int, ScenarioCounts> reports, CancellationToken cancellation)
    {
        var order = revision.Order(turn.Shard) with { KeySuffix = turn.KeySuffix };
        var shard = grains.GetGrain<IShardGrain>($"{revision.Id}-{turn.Shard}{order.KeySuffix}");
        try
        {
            for (var done = 0; done < order.Count;)
            {
                var report = await shard.WorkAsync(order, cancellation);
                done = reports.AddOrUpdate(turn.Shard, report.Counts, (_, earlier) => earlier.Then(report.Counts)).Done;
                turn.IsStraggling = report.IsStraggling;
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await shard.StopAsync();
            throw;
        }
    }
}
