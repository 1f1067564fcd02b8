using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Takes a revision through its unfinished shards, and writes their progress to its record a few times a second.</summary>
internal sealed partial class StudyDriver(
    IGrainFactory grains, StudyLibrary library, ShardDispatcher dispatcher, Instruments instruments, ILogger<StudyDriver> log)
{
    private static readonly TimeSpan CheckpointEvery = TimeSpan.FromMilliseconds(250);

    /// <summary>Returns when the revision is complete, or when its record says that it should no longer run.</summary>
    public async Task RunAsync(Revision revision, CancellationToken cancellation)
    {
        var reports = new ConcurrentDictionary<int, ScenarioCounts>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var unfinished = Enumerable.Range(0, revision.ShardCount).Where(shard => !revision.IsDone(shard));
        var work = dispatcher.RunAsync(
            unfinished, revision.ShardSize, (turn, token) => FollowAsync(revision, turn, reports, token), stop.Token);
        Revision? stored = revision;
        try
        {
            while (stored is { State: StudyState.Running })
            {
                instruments.Pending(revision.Id, stored.Total - stored.Counts.Done);
                await Task.WhenAny(work, Task.Delay(CheckpointEvery, cancellation));
                stored = await CheckpointAsync(stored, reports, cancellation);
                if (stored is { State: StudyState.Running } && (work.IsFaulted || work.IsCanceled))
                {
                    await work;
                }
            }
        }
        finally
        {
            instruments.Pending(revision.Id, 0);
            await stop.CancelAsync();
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (stored is null)
        {
            // Shards may have stored blocks after the deletion swept them.
            await library.RemovePartsAsync(revision.Id, cancellation);
        }
    }

    private async Task FollowAsync(
        Revision revision, ShardTurn turn, ConcurrentDictionary<int, ScenarioCounts> reports, CancellationToken cancellation)
    {
        var order = revision.Order(turn.Shard);
        var shard = grains.GetGrain<IShardGrain>($"{revision.Id}-{turn.Shard}");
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

    private async Task<Revision?> CheckpointAsync(
        Revision revision, ConcurrentDictionary<int, ScenarioCounts> reports, CancellationToken cancellation)
    {
        try
        {
            // Once a study is cancelled its counts stand still. What its shards had stored is found again when it resumes.
            var fresh = reports.ToArray();
            var stored = await library.UpdateAsync(revision, now => now.State == StudyState.Running ? now.With(fresh) : now, cancellation);
            Array.ForEach(fresh, report => reports.TryRemove(report));
            return stored;
        }
        catch (ServiceException outage) when (outage.MayPass)
        {
            LogCheckpointMissed(revision.Reference, outage.Message);
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            return revision;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The progress of {Study} could not be stored, and will be tried again: {Cause}")]
    private partial void LogCheckpointMissed(string study, string cause);
}
