using System.Runtime.CompilerServices;
using PmProd.Grains.Shards;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Grains.Studies;

/// <summary>A revision's finished blocks, streamed from the store with a few read ahead.</summary>
internal sealed class StoredResults(Revision revision, Study study, BlockStore blocks) : IStudyResults
{
    private const int MostAhead = 4;

    public Study Study { get; } = study;

    public async IAsyncEnumerable<ResultBlock> ReadAsync(ResultSelection selection, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var first = selection.From >= revision.Total ? revision.ShardCount : Math.Max(0, selection.From) / revision.ShardSize;
        var shards = new Queue<int>(Enumerable.Range(first, revision.ShardCount - first).Where(revision.IsDone));
        var reading = new Queue<Task<ResultBlock>>();

        // A reader that wants one scenario stops after one block, so reading ahead begins with the second.
        for (var ahead = 1; shards.Count + reading.Count > 0; ahead = MostAhead)
        {
            while (reading.Count < ahead && shards.TryDequeue(out var shard))
            {
                reading.Enqueue(Task.Run(() => ReadAsync(shard, selection, cancellation), cancellation));
            }

            yield return await reading.Dequeue();
        }
    }

    private async Task<ResultBlock> ReadAsync(int shard, ResultSelection selection, CancellationToken cancellation) =>
        await blocks.ReadAsync(revision.Id, shard, selection, cancellation)
        ?? throw new ServiceException(
            ServiceFault.Unavailable,
            $"some results of '{revision.Name}' are gone: it has just been deleted, or the storage has lost them. "
            + "pmprod resume solves what is missing",
            new LostResultsException(revision));
}

/// <summary>The cause of a failed read, by which the study's coordinator knows to solve again what is missing.</summary>
internal sealed class LostResultsException(Revision revision) : Exception($"A block of {revision.Reference} is missing.")
{
    public Revision Revision { get; } = revision;
}
