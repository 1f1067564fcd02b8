using PmProd.Analyses.Robustness;
using PmProd.Grains.Storage;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Grains.Robustness;

/// <summary>
/// Where one revision's search for one objective is stored. As with a study, the record is the truth: whoever drives the search
/// learns here that it was cancelled, or removed with its revision.
/// </summary>
internal sealed class SearchRecord(RecordStore store, string revisionId, RobustObjective objective)
{
    /// <summary>Each solver has a record of its own, so that none goes on from another's tallies.</summary>
    private readonly RecordKey key = KeyOf(revisionId, objective, Solver.Version);

    /// <summary>This solver's search, or else one that an earlier solver completed.</summary>
    public async Task<StoredSearch?> ReadAsync(CancellationToken cancellation)
    {
        for (var solver = Solver.Version; solver >= 1; solver--)
        {
            var search = StoredSearch.Read(await store.ReadAsync(KeyOf(revisionId, objective, solver), cancellation));
            if (search is not null && (solver == Solver.Version || search.Status.State == StudyState.Completed))
            {
                return search;
            }
        }

        return null;
    }

    /// <summary>Marks the search as running unless it is complete, and returns it.</summary>
    public async Task<StoredSearch> StartAsync(string study, CancellationToken cancellation)
    {
        if (await ReadAsync(cancellation) is { Status.State: StudyState.Completed } completed)
        {
            return completed;
        }

        return (await ChangeAsync(Started, cancellation))!;

        StoredSearch Started(StoredSearch? old) => old switch
        {
            null => new StoredSearch(study, new RobustStatus(StudyState.Running, 0, 1), null),
            { Status.State: StudyState.Cancelled } => old.In(StudyState.Running),
            _ => old,
        };
    }

    public Task CancelAsync(CancellationToken cancellation) =>
        ChangeAsync(old => old is { IsRunning: true } ? old.In(StudyState.Cancelled) : old, cancellation);

    /// <summary>
    /// Stores the progress of a running search, and returns what stands. Two processes on one data folder take the same steps, so
    /// that is whichever has come further.
    /// </summary>
    public Task<StoredSearch?> AdvanceAsync(StoredSearch own, CancellationToken cancellation) =>
        ChangeAsync(old => old is { IsRunning: true } && old.Status.Done <= own.Status.Done ? own : old, cancellation);

    private static RecordKey KeyOf(string revisionId, RobustObjective objective, int solver) =>
        RecordKey.Part(revisionId, $"robust-{objective.ToString().ToLowerInvariant()}{(solver == 1 ? "" : $"-{solver}")}");

    private async Task<StoredSearch?> ChangeAsync(Func<StoredSearch?, StoredSearch?> change, CancellationToken cancellation) =>
        StoredSearch.Read(await store.UpdateAsync(key, bytes => change(StoredSearch.Read(bytes))?.Write(), cancellation));
}
