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

    private Task driving = Task.CompletedTask;

    /// <summary>While it drives, what was last stored; afterwards, why the search failed if it did.</summary>
    private RobustStatus? latest;

    private string RevisionId => RobustCalls.ReadKey(this.GetPrimaryKeyString()).RevisionId;

    private RobustObjective Objective => RobustCalls.ReadKey(this.GetPrimaryKeyString()).Objective;

    private SearchRecord Record => new(store, RevisionId, Objective);

    private bool HasFailed => latest?.State == StudyState.Failed;

    public async Task<string> FollowAsync(string study, bool start, CancellationToken cancellation)
    {
        if (start)
        {
            await RequireCompleteAsync(study, cancellation);
            await this.KeepAwakeAsync();
            Drive(await Record.StartAsync(study, cancellation));
        }

        var isKnown = start || HasFailed || !driving.IsCompleted;
        return RobustCalls.Write(isKnown ? latest : (await Record.ReadAsync(cancellation))?.StatusAtRest());
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (!driving.IsCompleted)
        {
            return;
        }

        if (!HasFailed && await Record.ReadAsync(lifetime.ApplicationStopping) is { IsRunning: true } stored)
        {
            Drive(stored);
        }
        else
        {
            await this.LetSleepAsync();
        }
    }

    private async Task RequireCompleteAsync(string study, CancellationToken cancellation)
    {
        if (await library.FindAsync(study, cancellation) is { State: not StudyState.Completed } revision)
        {
            throw new ServiceException(
                ServiceFault.Conflict,
                $"{revision.Name} has finished {Phrase.Count(revision.Counts.Done)} of {Phrase.Count(revision.Total, "scenario")}, and one "
                    + "policy for all of them needs the rest; wait for it, or go on with pmprod resume");
        }
    }

    private void Drive(StoredSearch stored)
    {
        latest = stored.Status;
        if (stored.IsRunning && driving.IsCompleted)
        {
            driving = DriveAsync(stored, lifetime.ApplicationStopping);
        }
    }

    private async Task DriveAsync(StoredSearch stored, CancellationToken cancellation)
    {
        DelayDeactivation(TimeSpan.FromDays(365));
        try
        {
            var results = await library.OpenAsync(stored.Study, cancellation);
            var (objective, batchSize) = (Objective, (await library.FindAsync(stored.Study, cancellation)).ShardSize);
            var search = stored.Search
                ?? await Task.Run(() => SearchStart.PlanAsync(results, objective, batchSize, cancellation), cancellation);
            if (await FinishAsync(stored.Study, search, cancellation))
            {
                var result = RobustWording.Result(results.Study, search);
                var done = new RobustStatus(StudyState.Completed, search.Done, search.Done) { Result = result };
                await Record.AdvanceAsync(new StoredSearch(stored.Study, done, null), cancellation);
            }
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

    /// <summary>Returns true at the end of the search, and false as soon as its record says that it should no longer run.</summary>
    private async Task<bool> FinishAsync(string study, RobustSearch search, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = RunRoundsAsync(study, search, stop.Token);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(CheckpointEvery, cancellation)) != work)
            {
                var progress = new StoredSearch(study, new RobustStatus(StudyState.Running, search.Done, search.Forecast), search);
                if (await Record.AdvanceAsync(progress, cancellation) is not { IsRunning: true } now)
                {
                    return false;
                }

                latest = now.Status;
            }

            await work;
            return true;
        }
        finally
        {
            await stop.CancelAsync();
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }

    // Every turn of this runs on the grain's one thread, so the search needs no lock.
    private async Task RunRoundsAsync(string study, RobustSearch search, CancellationToken cancellation)
    {
        while (search.NextBatches() is [_, ..] batches)
        {
            // A batch uses one core, as a shard of one scenario does.
            await dispatcher.RunAsync(batches, shardSize: 1, (turn, token) => WorkAsync(turn.Shard, token), cancellation);
        }

        async Task WorkAsync(int batch, CancellationToken token)
        {
            var worker = GrainFactory.GetGrain<IRegretGrain>(Guid.NewGuid());
            var tallies = await worker.TallyAsync(study, RevisionId, RobustCalls.Write(search.Batch(batch)), token);
            search.Record(batch, RobustCalls.Read<RegretTally[]>(tallies));
        }
    }
}
