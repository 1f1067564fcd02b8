using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Model;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Grains.Studies;

/// <summary>The coordinator of one study: drives its latest revision in the background, and answers queries meanwhile.</summary>
[GrainType("study")]
internal sealed partial class StudyGrain(
    StudyLibrary library, StudyRecords records, Definitions definitions, StudyDriver driver, IStudyClaims claims, Retries retries,
    IHostApplicationLifetime lifetime, ILogger<StudyGrain> log)
    : Grain, IStudyGrain, IRemindable, IDisposable
{
    private const int BlocksInAPage = 16;
    private const int BlocksWithCurvesInAPage = 4;

    private static readonly TimeSpan ClaimAgain = TimeSpan.FromMilliseconds(200);

    /// <summary>A storage that crashes loses its last writes, so a study that has just ended may be running after all.</summary>
    private static readonly TimeSpan StayAwake = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
    private Task driving = Task.CompletedTask;
    private bool isWanted;
    private IStudyClaim? claim;
    private long lastDriven;

    /// <summary>Kept here as well as in the record, which a full disk will not take.</summary>
    private UnrecordedFailure? failure;

    private string Name => this.GetPrimaryKeyString();

    public Task<StudyStatus> SubmitAsync(string definition, CancellationToken cancellation) =>
        StartAsync(() => Task.Run(() => library.SubmitAsync(Name, definition, cancellation), cancellation));

    public async Task<StudyStatus> ResumeAsync(int? revision, CancellationToken cancellation)
    {
        var reference = (await library.FindAsync(Reference(revision), cancellation)).Reference;
        return await StartAsync(() => library.ResumeAsync(reference, cancellation));
    }

    public Task<StudyStatus> CancelAsync(int? revision, CancellationToken cancellation) =>
        library.CancelAsync(Reference(revision), cancellation);

    public Task DeleteAsync(int? revision, CancellationToken cancellation) => library.DeleteAsync(Reference(revision), cancellation);

    public async Task<StudyStatus> StatusAsync(int? revision, CancellationToken cancellation)
    {
        // While this grain drives, or waits to take over from another process, the study is not interrupted.
        var isDriving = !driving.IsCompleted;
        var stored = await library.FindAsync(Reference(revision), cancellation);
        if (failure?.RevisionId == stored.Id)
        {
            return stored.Stopped(StudyState.Failed, failure.Error).Status();
        }

        if (!isDriving && stored.State == StudyState.Running && this.HasReminders())
        {
            // The storage may have lost the reminder.
            Drive();
            await this.KeepAwakeAsync();
        }

        return isDriving ? stored.Status() : await library.StatusAsync(stored, cancellation);
    }

    public async Task<RevisionIdentity> IdentifyAsync(int? revision, CancellationToken cancellation)
    {
        var stored = await library.FindAsync(Reference(revision), cancellation);
        return new RevisionIdentity(stored.Id, stored.Number);
    }

    public async Task<string> DefinitionAsync(int revision, CancellationToken cancellation) =>
        await definitions.TextAsync((await IdentifyAsync(revision, cancellation)).Id, cancellation);

    public Task<Immutable<ResultBlock[]>> ReadAsync(int revision, ResultSelection selection, CancellationToken cancellation)
    {
        var count = selection.Curves ? BlocksWithCurvesInAPage : BlocksInAPage;
        return OnResultsAsync(
            revision,
            async results => (await results.ReadAsync(selection, cancellation).Take(count).ToArrayAsync(cancellation)).AsImmutable(),
            cancellation);
    }

    public Task<string> AskAsync(int? revision, string queryName, string query, CancellationToken cancellation) =>
        OnResultsAsync(revision, results => Answers.AnswerAsync(queryName, query, results, cancellation), cancellation);

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (!driving.IsCompleted)
        {
            return;
        }

        var latest = await records.LatestAsync(Name, stop.Token);
        if (latest is { State: StudyState.Running })
        {
            if (failure?.RevisionId == latest.Id)
            {
                await FailAsync(latest, failure.Error, stop.Token);
            }
            else
            {
                Drive();
            }
        }
        else if (driving.IsCompleted && Stopwatch.GetElapsedTime(lastDriven) > StayAwake)
        {
            await this.LetSleepAsync();
        }
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await stop.CancelAsync();
        await driving.WaitAsync(cancellationToken);
    }

    public void Dispose() => stop.Dispose();

    private string Reference(int? revision) => new StudyReference(Name, revision).ToString();

    private async Task<T> OnResultsAsync<T>(int? revision, Func<IStudyResults, Task<T>> read, CancellationToken cancellation)
    {
        try
        {
            // Off the grain's single thread, so that a long analysis holds up neither the study nor other queries.
            return await Task.Run(async () => await read(await library.OpenAsync(Reference(revision), cancellation)), cancellation);
        }
        catch (ServiceException error) when (error.InnerException is LostResultsException { Revision.State: StudyState.Completed } lost)
        {
            LogLost(lost.Revision.Reference);
            await ResumeAsync(lost.Revision.Number, cancellation);
            throw new ServiceException(
                ServiceFault.Conflict,
                $"the storage has lost some results of '{Name}', which are being solved again; ask again once it has completed");
        }
    }

    // The reminder and the claim come first, so that a record never says "running" with nothing to keep it so.
    private async Task<StudyStatus> StartAsync(Func<Task<Revision>> markAsRunning)
    {
        await this.KeepAwakeAsync();
        claim ??= claims.TryClaim(Name);
        try
        {
            var revision = await markAsRunning();
            failure = null;
            return revision.Status();
        }
        finally
        {
            Drive();
        }
    }

    private void Drive()
    {
        isWanted = true;
        driving = driving.IsCompleted ? DriveAsync(stop.Token) : driving;
    }

    private async Task DriveAsync(CancellationToken cancellation)
    {
        DelayDeactivation(TimeSpan.FromDays(365));
        while (isWanted && !cancellation.IsCancellationRequested)
        {
            isWanted = false;
            await DriveLatestAsync(cancellation);
        }

        claim?.Dispose();
        claim = null;
        lastDriven = Stopwatch.GetTimestamp();
        DelayDeactivation(TimeSpan.Zero);
    }

    private async Task DriveLatestAsync(CancellationToken cancellation)
    {
        Revision? latest = null;
        try
        {
            while (true)
            {
                latest = await retries.PersistAsync($"reading {Name}", () => records.LatestAsync(Name, cancellation), cancellation);
                if (latest is not { State: StudyState.Running } || failure?.RevisionId == latest.Id)
                {
                    return;
                }

                await AdvanceAsync(latest, cancellation);
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The study stays "running" in the store, for a reminder or the next command to go on with.
        }
        catch (Exception error)
        {
            LogFailed(error, Name);
            await FailAsync(latest, error.Message, cancellation);
        }
    }

    private Task AdvanceAsync(Revision revision, CancellationToken cancellation)
    {
        // Another process on this data folder may have the study. If it ends or is killed, this one takes over.
        claim ??= claims.TryClaim(Name);
        if (claim is null)
        {
            return Task.Delay(ClaimAgain, cancellation);
        }

        return revision.SolverVersion == Solver.Version
            ? Task.Run(() => driver.RunAsync(revision, cancellation), cancellation)
            : retries.PersistAsync($"renewing {Name}", () => library.ResumeAsync(revision.Reference, cancellation), cancellation);
    }

    private async Task FailAsync(Revision? revision, string error, CancellationToken cancellation)
    {
        if (revision is null)
        {
            return;
        }

        failure = new UnrecordedFailure(revision.Id, error);
        try
        {
            await records.UpdateAsync(revision, stored => stored.Stopped(StudyState.Failed, error), cancellation);
            failure = null;
        }
        catch (Exception unwritable) when (unwritable is ServiceException or OperationCanceledException)
        {
            claim?.Leave(new UnrecordedFailure(revision.Id, error));
        }
    }

    [LoggerMessage(LogLevel.Error, "The study {Study} failed")]
    private partial void LogFailed(Exception error, string study);

    [LoggerMessage(LogLevel.Warning, "The storage has lost results of {Study}, which will be solved again")]
    private partial void LogLost(string study);
}
