using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>The coordinator of one study: drives its latest revision in the background, and answers queries meanwhile.</summary>
[GrainType("study")]
internal sealed partial class StudyGrain(
    StudyLibrary library, Definitions definitions, StudyDriver driver, IStudyClaims claims, IHostApplicationLifetime lifetime,
    ILogger<StudyGrain> log)
    : Grain, IStudyGrain, IRemindable, IDisposable
{
    private const int BlocksInAPage = 16;

    private static readonly TimeSpan ClaimAgain = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
    private Task driving = Task.CompletedTask;
    private bool isWanted;
    private IDisposable? claim;

    /// <summary>Kept here as well as in the record, which a full disk will not take.</summary>
    private (string RevisionId, string Error)? failure;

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
        return failure is var (id, error) && id == stored.Id ? stored.Stopped(StudyState.Failed, error).Status()
            : isDriving ? stored.Status()
            : await library.StatusAsync(stored, cancellation);
    }

    public async Task<RevisionIdentity> IdentifyAsync(int? revision, CancellationToken cancellation)
    {
        var stored = await library.FindAsync(Reference(revision), cancellation);
        return new RevisionIdentity(stored.Id, stored.Number);
    }

    public async Task<string> DefinitionAsync(int revision, CancellationToken cancellation) =>
        await definitions.TextAsync((await IdentifyAsync(revision, cancellation)).Id, cancellation);

    public async Task<Immutable<ResultBlock[]>> ReadAsync(int revision, ResultSelection selection, CancellationToken cancellation) =>
        (await OnResultsAsync(
            revision,
            results => results.ReadAsync(selection, cancellation).Take(BlocksInAPage).ToArrayAsync(cancellation).AsTask(),
            cancellation)).AsImmutable();

    public Task<string> AskAsync(int? revision, string queryName, string query, CancellationToken cancellation) =>
        OnResultsAsync(revision, results => Answers.AnswerAsync(queryName, query, results, cancellation), cancellation);

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (await library.LatestAsync(Name, stop.Token) is { State: StudyState.Running })
        {
            Drive();
        }
        else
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

    // Off the grain's single thread, so that a long analysis holds up neither the study nor other queries.
    private Task<T> OnResultsAsync<T>(int? revision, Func<IStudyResults, Task<T>> read, CancellationToken cancellation) =>
        Task.Run(async () => await read(await library.OpenAsync(Reference(revision), cancellation)), cancellation);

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
        DelayDeactivation(TimeSpan.Zero);
    }

    private async Task DriveLatestAsync(CancellationToken cancellation)
    {
        Revision? latest = null;
        try
        {
            while ((latest = await library.LatestAsync(Name, cancellation)) is { State: StudyState.Running })
            {
                // Another process on this data folder may have the study. If it ends or is killed, this one takes over.
                await ((claim ??= claims.TryClaim(Name)) is null
                    ? Task.Delay(ClaimAgain, cancellation)
                    : Task.Run(() => driver.RunAsync(latest, cancellation), cancellation));
            }
        }
        catch (Exception error) when (cancellation.IsCancellationRequested || error is ServiceException { MayPass: true })
        {
            // The study stays "running" in the store, for a reminder or the next command to go on with.
        }
        catch (Exception error)
        {
            LogFailed(error, Name);
            await FailAsync(latest, error.Message, cancellation);
        }
    }

    private async Task FailAsync(Revision? revision, string error, CancellationToken cancellation)
    {
        if (revision is not null)
        {
            failure = (revision.Id, error);
            Task recording = library.UpdateAsync(revision, stored => stored.Stopped(StudyState.Failed, error), cancellation);
            await recording.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            failure = recording.IsCompletedSuccessfully ? null : failure;
        }
    }

    [LoggerMessage(LogLevel.Error, "The study {Study} failed")]
    private partial void LogFailed(Exception error, string study);
}
