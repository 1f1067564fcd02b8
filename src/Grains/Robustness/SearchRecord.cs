using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Where one revision's search for one objective is stored. It is removed with the revision.</summary>
internal sealed class SearchRecord(RecordStore store, string revisionId, RobustObjective objective)
{
    private readonly RecordKey key = RecordKey.Part(revisionId, $"robust-{objective.ToString().ToLowerInvariant()}");

    public async Task<StoredSearch?> ReadAsync(CancellationToken cancellation) =>
        StoredSearch.Read(await store.ReadAsync(key, cancellation));

    /// <summary>Two processes on one data folder take the same steps, so whichever has come further may stand.</summary>
    public Task WriteAsync(StoredSearch search, CancellationToken cancellation)
    {
        var (bytes, own) = (search.Write(), search.Status);
        return store.UpdateAsync(key, old => IsAhead(StoredSearch.Read(old)?.Status) ? old : bytes, cancellation);

        bool IsAhead(RobustStatus? other) => other?.State == StudyState.Completed || other?.Done > own.Done;
    }
}
