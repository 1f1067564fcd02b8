using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>
/// Where one revision's search for one objective is stored. As with a study, the record is the truth: whoever drives the search
/// learns here that it was cancelled, or removed with its revision.
/// </summary>
internal sealed class SearchRecord(RecordStore store, string revisionId, RobustObjective objective)
{
    private readonly RecordKey key = RecordKey.Part(revisionId, $"robust-{objective.ToString().ToLowerInvariant()}");

    public async Task<StoredSearch?> ReadAsync(CancellationToken cancellation) =>
        StoredSearch.Read(await store.ReadAsync(key, cancellation));

    /// <summary>Marks the search as running unless it is complete, and returns it.</summary>
    public async Task<StoredSearch> StartAsync(string study, CancellationToken cancellation) => (await ChangeAsync(
        old => old is null ? new StoredSearch(study, new RobustStatus(StudyState.Running, 0, 1), null)
            : old.Status.State == StudyState.Cancelled ? old.In(StudyState.Running)
            : old,
        cancellation))!;

    public Task CancelAsync(CancellationToken cancellation) =>
        ChangeAsync(old => old is { IsRunning: true } ? old.In(StudyState.Cancelled) : old, cancellation);

    /// <summary>
    /// Stores the progress of a running search, and returns what stands. Two processes on one data folder take the same steps, so
    /// that is whichever has come further.
    /// </summary>
    public Task<StoredSearch?> AdvanceAsync(StoredSearch own, CancellationToken cancellation) =>
        ChangeAsync(old => old is { IsRunning: true } && old.Status.Done <= own.Status.Done ? own : old, cancellation);

    private async Task<StoredSearch?> ChangeAsync(Func<StoredSearch?, StoredSearch?> change, CancellationToken cancellation)
    {
        StoredSearch? changed = null;
        await store.UpdateAsync(key, bytes => (changed = change(StoredSearch.Read(bytes)))?.Write(), cancellation);
        return changed;
    }
}
