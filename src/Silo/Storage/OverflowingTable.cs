using Azure;
using Azure.Data.Tables;
using Orleans.Storage;
using PmProd.Grains.Storage;

namespace PmProd.Silo.Storage;

/// <summary>
/// The table of scenarios, for records of any size. An entity holds under a megabyte, so a large record goes into a blob that is
/// named by its hash, and the entity points to that.
/// </summary>
/// <param name="table">The provider of the table.</param>
/// <param name="blobs">The provider of the blobs.</param>
/// <param name="client">The table itself.</param>
internal sealed class OverflowingTable(IGrainStorage table, IGrainStorage blobs, TableClient client) : IGrainStorage
{
    private const int LargestEntity = 512 * 1024;

    /// <summary>A version of PmProd that knows no pointers takes the first byte for a newer format, and says so.</summary>
    private static readonly byte[] PointerMark = [byte.MaxValue, .. "pmprod-blob:"u8];

    /// <summary>The key of the record that a blob's key belongs to.</summary>
    public static string RecordOf(string blobKey) => blobKey[..blobKey.LastIndexOf('.')];

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await table.ReadStateAsync(stateName, grainId, grainState);
        if (grainState is { RecordExists: true, State: StoredBytes { Bytes: var pointer } } && pointer.AsSpan().StartsWith(PointerMark))
        {
            // If the blob is lost the record counts as absent, and the entity's ETag lets it be written anew.
            var blob = new GrainState<T>();
            await blobs.ReadStateAsync(stateName, BlobId(grainId, pointer), blob);
            grainState.State = blob.State;
            grainState.RecordExists = blob.RecordExists;
        }
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var record = (StoredBytes)(object)grainState.State!;
        var entity = new GrainState<StoredBytes>(record) { ETag = grainState.ETag };
        if (record.Bytes.Length > LargestEntity)
        {
            entity.State = new StoredBytes { Bytes = [.. PointerMark, .. Convert.FromHexString(RecordKey.Hash(record.Bytes))] };
            await PutBlobAsync(stateName, BlobId(grainId, entity.State.Bytes), record);
        }

        try
        {
            await table.WriteStateAsync(stateName, grainId, entity);
        }
        catch (InconsistentStateException error) when (error.InnerException is RequestFailedException { ErrorCode: "TableNotFound" })
        {
            // Orleans makes the table only when a silo starts. The caller tries a refused write again.
            await client.CreateIfNotExistsAsync();
            throw;
        }

        grainState.ETag = entity.ETag;
        grainState.RecordExists = true;
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var entity = new GrainState<StoredBytes>();
        await table.ReadStateAsync(stateName, grainId, entity);
        await table.ClearStateAsync(stateName, grainId, grainState);
        if (entity is { RecordExists: true, State.Bytes: var pointer } && pointer.AsSpan().StartsWith(PointerMark))
        {
            var blob = new GrainState<StoredBytes>();
            await blobs.ReadStateAsync(stateName, BlobId(grainId, pointer), blob);
            await blobs.ClearStateAsync(stateName, BlobId(grainId, pointer), blob);
        }
    }

    private static GrainId BlobId(GrainId record, byte[] pointer) =>
        GrainId.Create(record.Type, $"{record.Key}.{Convert.ToHexStringLower(pointer.AsSpan(PointerMark.Length))}");

    private async Task PutBlobAsync(string stateName, GrainId id, StoredBytes record)
    {
        try
        {
            await blobs.WriteStateAsync(stateName, id, new GrainState<StoredBytes>(record));
        }
        catch (InconsistentStateException)
        {
            // A blob of this name has these very bytes.
        }
    }
}
