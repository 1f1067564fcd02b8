using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Hands a <see cref="RobustSearch"/>'s batches to the silos in the background, and stores its state as they finish.</summary>
[GrainType("robust")]
internal sealed class RobustGrain(StudyLibrary library, RecordStore store, ShardDispatcher dispatcher, IHostApplicationLifetime lifetime)
    : Grain, IRobustGrain, IRemindable
{
    private static readonly TimeSpan CheckpointEvery = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch sinceCheckpoint = new();
    private Task driving = Task.CompletedTask;

    /// <summary>What was last stored, or else why the search stopped.</summary>
    private RobustStatus? latest;

    private string RevisionId => RobustCalls.ReadKey(this.GetPrimaryKeyString()).RevisionId;

    private RobustObjective Objective => RobustCalls.ReadKey(this.GetPrimaryKeyString()).Objective;

    private SearchRecord Record => new(store, RevisionId, Objective);

    public async Task<string> FollowAsync(string study, bool start, CancellationToken cancellation)
    {
        if (driving.IsCompleted && (start || latest?.State != StudyState.Failed) && latest?.State != StudyState.Completed)
        {
            var stored = await Record.ReadAsync(cancellation);
            latest = stored?.StatusAtRest();
            if (start && latest?.State != StudyState.Completed)
            {
                await StartAsync(stored ?? new StoredSearch(study, new RobustStatus(StudyState.Running, 0, 1), null), cancellation);
            }
        }

        return RobustCalls.Write(latest);
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (!driving.IsCompleted)
        {
            return;
        }

        var stored = await Record.ReadAsync(lifetime.ApplicationStopping);
        var isUnfinished = stored?.Status.State == StudyState.Running && latest?.State != StudyState.Failed;
        await (isUnfinished ? StartAsync(stored!, lifetime.ApplicationStopping) : this.LetSleepAsync());
    }

    private async Task StartAsync(StoredSearch stored, CancellationToken cancellation)
    {
        var revision = await library.FindAsync(stored.Study, cancellation);
        if (revision.State != StudyState.Completed)
        {
            throw new ServiceException(
                ServiceFault.Conflict,
                $"{revision.Name} has finished {Phrase.Count(revision.Tally.Done)} of {Phrase.Count(revision.Total, "scenario")}, and one "
                    + "policy for all of them needs the rest; wait for it, or go on with pmprod resume");
        }

        await this.KeepAwakeAsync();
        await SaveAsync(stored, cancellation);
        driving = DriveAsync(stored, revision.ShardSize, lifetime.ApplicationStopping);
    }

    private async Task DriveAsync(StoredSearch stored, int batchSize, CancellationToken cancellation)
    {
        DelayDeactivation(TimeSpan.FromDays(365));
        try
        {
            var results = await library.OpenAsync(stored.Study, cancellation);
            var objective = Objective;
            var search = stored.Search
                ?? await Task.Run(() => SearchStart.PlanAsync(results, objective, batchSize, cancellation), cancellation);
            while (search.NextBatches() is [_, ..] batches)
            {
                // A batch uses one core, as a shard of one scenario does.
                await dispatcher.RunAsync(
                    batches, shardSize: 1, (turn, token) => WorkAsync(stored.Study, search, turn.Shard, token), cancellation);
            }

            var result = RobustWording.Result(results.Study, search);
            var done = new RobustStatus(StudyState.Completed, search.Done, search.Done) { Result = result };
            await SaveAsync(new StoredSearch(stored.Study, done, null), cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested && error is not ServiceException { MayPass: true })
        {
            latest = latest! with { State = StudyState.Failed, Error = error.Message };
        }
        catch (Exception)
        {
            // The search stays unfinished in the store, for a reminder or the next command to go on with.
        }
        finally
        {
            DelayDeactivation(TimeSpan.Zero);
        }
    }

    // Every turn of this runs on the grain's one thread, so the search needs no lock.
    private async Task WorkAsync(string study, RobustSearch search, int batch, CancellationToken cancellation)
    {
        if (search.Awaits(batch))
        {
            var worker = GrainFactory.GetGrain<IRegretGrain>(Guid.NewGuid());
            var tallies = await worker.TallyAsync(study, RevisionId, RobustCalls.Write(search.Batch(batch)), cancellation);
            search.Record(batch, RobustCalls.Read<RegretTally[]>(tallies));
        }

        if (latest!.Done == 0 || sinceCheckpoint.Elapsed >= CheckpointEvery)
        {
            await SaveAsync(
                new StoredSearch(study, new RobustStatus(StudyState.Running, search.Done, search.Forecast), search), cancellation);
        }
    }

    private async Task SaveAsync(StoredSearch stored, CancellationToken cancellation)
    {
        sinceCheckpoint.Restart();
        await Record.WriteAsync(stored, cancellation);
        latest = stored.Status;
    }
}
