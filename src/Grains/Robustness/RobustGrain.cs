using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PmProd.Analyses.Robustness;
using PmProd.Grains.Interfaces.Robustness;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies;

namespace PmProd.Grains.Robustness;

/// <summary>Hands a <see cref="RobustSearch"/>'s batches to the silos in the background, and stores its state as they finish.</summary>
[GrainType("robust")]
internal sealed partial class RobustGrain(
    StudyLibrary library, RecordStore store, ShardDispatcher dispatcher, Retries retries, IHostApplicationLifetime lifetime,
    ILogger<RobustGrain> log)
    : Grain, IRobustGrain, IRemindable
{
    private Task driving = Task.CompletedTask;

    /// <summary>While it drives, how far it has come; afterwards, why the search failed if it did.</summary>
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
        var revision = await library.FindAsync(study, cancellation);
        revision.RequireKnownSolver();
        if (revision.State != StudyState.Completed)
        {
            var remedy = revision.ReplacedBy is null ? "wait for it, or go on with pmprod resume" : "run its file again to finish it";
            throw new ServiceException(
                ServiceFault.Conflict,
                $"{revision.Name} has finished {Phrase.Count(revision.Counts.Done)} of {Phrase.Count(revision.Total, "scenario")}, and one "
                    + $"policy for all of them needs the rest; {remedy}");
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
            // After an outage it goes on from what is stored.
            await retries.PersistAsync($"the search in {stored.Study}", () => SearchAsync(cancellation), cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The search stays unfinished in the store, for a reminder or the next command to go on with.
        }
        catch (Exception error)
        {
            LogFailed(error, stored.Study);
            latest = latest! with { State = StudyState.Failed, Error = error.Message };
        }
        finally
        {
            DelayDeactivation(TimeSpan.Zero);
        }
    }

    /// <summary>Returns the search as it is stored in the end.</summary>
    private async Task<StoredSearch?> SearchAsync(CancellationToken cancellation)
    {
        var stored = await Record.ReadAsync(cancellation);
        if (stored is not { IsRunning: true })
        {
            return stored;
        }

        var objective = Objective;
        var results = await library.OpenAsync(stored.Study, cancellation);
        var batchSize = (await library.FindAsync(stored.Study, cancellation)).ShardSize;
        var search = stored.Search
            ?? await Task.Run(() => SearchStart.PlanAsync(results, objective, batchSize, cancellation), cancellation);
        if (!await FinishAsync(stored.Study, search, cancellation))
        {
            return stored;
        }

        var result = RobustWording.Result(results.Study, search);
        var done = new RobustStatus(StudyState.Completed, search.Done, search.Done) { Result = result };
        return await Record.AdvanceAsync(new StoredSearch(stored.Study, done, null), cancellation);
    }

    /// <summary>Returns true at the end of the search, and false as soon as its record says that it should no longer run.</summary>
    private async Task<bool> FinishAsync(string study, RobustSearch search, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var checkpoints = new Checkpoints(store.IsRemote);
        var work = RunRoundsAsync(study, search, stop.Token);
        try
        {
            while (await Task.WhenAny(work, Task.Delay(checkpoints.LookEvery, cancellation)) != work)
            {
                var progress = new StoredSearch(study, new RobustStatus(StudyState.Running, search.Done, search.Forecast), search);
                var now = await (checkpoints.TakeIfDue() ? Record.AdvanceAsync(progress, cancellation) : Record.ReadAsync(cancellation));
                if (now is not { IsRunning: true })
                {
                    return false;
                }

                latest = now.Status.Done < progress.Status.Done ? progress.Status : now.Status;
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
            await dispatcher.RunAsync(
                $"the search in {study}", batches, shardSize: 1, (turn, token) => WorkAsync(turn.Shard, token), cancellation);
        }

        async Task WorkAsync(int batch, CancellationToken token)
        {
            var worker = GrainFactory.GetGrain<IRegretGrain>(Guid.NewGuid());
            var tallies = await worker.TallyAsync(study, RevisionId, RobustCalls.Write(search.Batch(batch)), token);
            search.Record(batch, RobustCalls.Read<RegretTally[]>(tallies));
        }
    }

    [LoggerMessage(LogLevel.Error, "The search for one policy in {Study} failed")]
    private partial void LogFailed(Exception error, string study);
}
