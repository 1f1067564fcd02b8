using System.Collections.ObjectModel;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Shards;

/// <summary>
/// A shard's block in the store. Its columns are one record and its curves and warnings another, so that an analysis reads only
/// numbers. The columns are written last: where they exist, the block is whole.
/// </summary>
internal sealed class BlockStore(RecordStore store)
{
    private static readonly ResultSelection ErrorsOnly = new([]);

    public Task WriteAsync(string revisionId, int shard, ResultBlock block) => PutAsync(
        revisionId,
        shard,
        ResultBlockFormat.Write(block with { Warnings = null, Curves = null }),
        ResultBlockFormat.Write(block with { Columns = ReadOnlyDictionary<string, double[]>.Empty }));

    /// <summary>The selected parts of a block; null if it is not stored.</summary>
    public async Task<ResultBlock?> ReadAsync(string revisionId, int shard, ResultSelection selection, CancellationToken cancellation)
    {
        if (await store.ReadAsync(Columns(revisionId, shard), cancellation) is not { } columns)
        {
            return null;
        }

        var block = ResultBlockFormat.Read(columns, selection);
        if (!selection.Warnings && !selection.Curves)
        {
            return block;
        }

        return await store.ReadAsync(Details(revisionId, shard), cancellation) is { } details
            ? ResultBlockFormat.Read(details, selection with { Fields = [] }) with { Columns = block.Columns }
            : null;
    }

    /// <summary>If a shard's block is stored, or its twin's can be copied, returns its rows' errors; otherwise null.</summary>
    public async Task<string?[]?> ReuseAsync(ShardOrder order, CancellationToken cancellation)
    {
        if (await ReadAsync(order.RevisionId, order.Shard, ErrorsOnly, cancellation) is { } own)
        {
            return own.Errors;
        }

        if (order.TwinId is { } twin
            && await store.ReadAsync(Columns(twin, order.Shard), cancellation) is { } columns
            && await store.ReadAsync(Details(twin, order.Shard), cancellation) is { } details)
        {
            await PutAsync(order.RevisionId, order.Shard, columns, details);
            return ResultBlockFormat.Read(columns, ErrorsOnly).Errors;
        }

        return null;
    }

    /// <summary>The shards that the revision counts as done, but whose blocks the store does not have whole.</summary>
    public async Task<int[]> LostAsync(Revision revision, CancellationToken cancellation)
    {
        var stored = (await store.KeysAsync(RecordKind.Part, RecordKey.Part(revision.Id, "").Key, cancellation)).ToHashSet();
        return [.. Enumerable.Range(0, revision.ShardCount).Where(shard => revision.IsDone(shard) && !IsWhole(shard))];

        bool IsWhole(int shard) => stored.Contains(Columns(revision.Id, shard).Key) && stored.Contains(Details(revision.Id, shard).Key);
    }

    /// <summary>Makes sure that what is left of these blocks does not pass for the whole.</summary>
    public async Task ClearAsync(string revisionId, int[] shards, CancellationToken cancellation)
    {
        var columns = shards.Select(shard => Columns(revisionId, shard).Key).ToHashSet();
        if (columns.Count > 0)
        {
            await store.RemoveAsync(RecordKind.Part, RecordKey.Part(revisionId, "").Key, columns.Contains, cancellation);
        }
    }

    private static RecordKey Columns(string revisionId, int shard) => RecordKey.Part(revisionId, $"columns-{shard}");

    private static RecordKey Details(string revisionId, int shard) => RecordKey.Part(revisionId, $"details-{shard}");

    private async Task PutAsync(string revisionId, int shard, byte[] columns, byte[] details)
    {
        await store.PutAsync(Details(revisionId, shard), details);
        await store.PutAsync(Columns(revisionId, shard), columns);
    }
}
