using PmProd.Grains.Interfaces.Clients;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Service;

namespace PmProd.Grains;

/// <summary>
/// Does what the <c>pmprod</c> commands do. The package PmProd.Connections opens one with <c>PmProdClient.ForFolder</c>,
/// <c>ForServer</c> or <c>ForCluster</c>. What concerns one machine or a log needs no store, and is static.
/// </summary>
/// <remarks>
/// A name means a study's latest revision, and <c>name@2</c> an earlier one. Bad input is an <see cref="InputException"/> or a
/// <see cref="Model.ModelException"/>, and any other failure a <see cref="ServiceException"/>. Cancelling stops the waiting, not a study.
/// </remarks>
public sealed partial class PmProdClient : IAsyncDisposable
{
    /// <summary>The cluster id and the service id of every PmProd cluster.</summary>
    public const string ClusterId = "pmprod";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Func<ValueTask>? close;

    /// <summary>Works through an Orleans client that the caller owns.</summary>
    /// <param name="grains">A connected Orleans client whose cluster id and service id are <see cref="ClusterId"/>.</param>
    public PmProdClient(IGrainFactory grains) => Service = new GrainStudyService(grains);

    internal PmProdClient(IStudyService service, Func<ValueTask> close)
    {
        Service = service;
        this.close = close;
    }

    /// <summary>Is told what a user should know but is no failure, such as an outage that is being waited out.</summary>
    public Action<string>? OnWarning { get; set; }

    internal IStudyService Service { get; }

    /// <summary>Runs a study, or goes on with it if it is unchanged, and returns once it is no longer running.</summary>
    public async Task<StudyStatus> RunAsync(Study study, CancellationToken cancellation = default) =>
        await WatchAsync(await StartAsync(study, cancellation), cancellation).LastAsync(cancellation);

    /// <summary>As <see cref="RunAsync"/>, but returns at once. In a data folder the study runs while this client is open.</summary>
    public Task<StudyStatus> StartAsync(Study study, CancellationToken cancellation = default)
    {
        var named = study with { Name = StudyName.Check(study.Name) };
        return PatientlyAsync(() => Service.SubmitAsync(named, cancellation), cancellation);
    }

    /// <summary>Starts a study, or goes on with it if it is unchanged. Safe to retry.</summary>
    /// <param name="studyFile">The text of a study file, in YAML or JSON.</param>
    /// <param name="name">The study's name, in place of the one in the text.</param>
    /// <param name="cancellation">Stops the waiting, not the study.</param>
    public Task<StudyStatus> SubmitAsync(string studyFile, string? name = null, CancellationToken cancellation = default)
    {
        var study = Study.Parse(studyFile);
        return Service.SubmitAsync(study with { Name = StudyName.Check(name ?? study.Name) }, cancellation);
    }

    /// <summary>How far a study has come.</summary>
    public Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation = default) => Service.StatusAsync(name, cancellation);

    /// <summary>A study's progress, from this status until it is no longer running, through any restart of the silos.</summary>
    public IAsyncEnumerable<StudyStatus> WatchAsync(StudyStatus status, CancellationToken cancellation = default) =>
        Service.WatchAsync(status, cancellation, OnWarning);

    /// <summary>Waits until a study is no longer running, through any restart of the silos.</summary>
    public async Task<StudyStatus> WaitAsync(string name, CancellationToken cancellation = default) =>
        await WatchAsync(await StatusAsync(name, cancellation), cancellation).LastAsync(cancellation);

    /// <summary>The latest revision of every study, ordered by name.</summary>
    public Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation = default) => Service.ListAsync(cancellation);

    /// <summary>Stops a study and its searches for one policy, and keeps what is done. Returns once none of them runs.</summary>
    public async Task<StudyStatus> CancelAsync(string name, CancellationToken cancellation = default)
    {
        var status = await Service.CancelAsync(name, cancellation);
        var revision = StudyReference.Of(status);
        while ((await RobustSearchesAsync(revision, cancellation)).Any(search => search.State == StudyState.Running))
        {
            // A search may only be winding down, or it may have begun just after the first request.
            await Service.CancelAsync(revision, cancellation);
            await Task.Delay(4 * Pause, cancellation);
        }

        return status;
    }

    /// <summary>Starts again a study that was interrupted, cancelled or failed, and returns at once.</summary>
    public Task<StudyStatus> ResumeAsync(string name, CancellationToken cancellation = default) => Service.ResumeAsync(name, cancellation);

    /// <summary>Removes a study with all its revisions, or one revision. Its solved scenarios stay, for reuse.</summary>
    public Task DeleteAsync(string name, CancellationToken cancellation = default) => Service.DeleteAsync(name, cancellation);

    /// <summary>Removes the stored scenarios that no study uses, and returns how many.</summary>
    public Task<long> PruneAsync(CancellationToken cancellation = default) => Service.PruneAsync(cancellation);

    /// <summary>Closes what this client opened. A study that it runs in a data folder is interrupted, and can be resumed.</summary>
    public ValueTask DisposeAsync() => close?.Invoke() ?? ValueTask.CompletedTask;

    private Task<T> PatientlyAsync<T>(Func<Task<T>> request, CancellationToken cancellation) =>
        StudyWatching.PatientlyAsync(request, cancellation, OnWarning);
}
