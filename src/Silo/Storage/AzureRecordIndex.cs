using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using PmProd.Grains;
using PmProd.Grains.Storage;

namespace PmProd.Silo.Storage;

/// <summary>Lists and removes what Orleans's Azure providers have stored, by the names that they give to entities and blobs.</summary>
internal sealed class AzureRecordIndex(AzureAccount account) : IRecordIndex
{
    public const string TableName = "PmProdScenarios";
    public const string ContainerName = "pmprod-studies";

    private const string BlobSuffix = ".json";
    private const int RemovalsAtOnce = 32;

    private static readonly string PartitionPrefix = $"{PmProdClient.ClusterId}_{RecordStore.GrainType}_";

    private readonly TableClient table = account.Tables.GetTableClient(TableName);
    private readonly BlobContainerClient container = account.Blobs.GetBlobContainerClient(ContainerName);

    public IAsyncEnumerable<string> KeysAsync(RecordKind kind, string prefix, CancellationToken cancellation)
    {
        if (kind == RecordKind.Scenario)
        {
            var from = PartitionPrefix + prefix;
            var to = from + '~';
            var filter = TableClient.CreateQueryFilter($"PartitionKey ge {from} and PartitionKey lt {to}");
            return table.QueryAsync<TableEntity>(filter, select: ["PartitionKey"], cancellationToken: cancellation)
                .Select(entity => entity.PartitionKey[PartitionPrefix.Length..]);
        }

        return BlobKeysAsync(kind, prefix, cancellation);
    }

    public async Task RemoveAsync(RecordKind kind, IReadOnlyList<string> keys, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = RemovalsAtOnce, CancellationToken = cancellation };
        var blobKeys = kind == RecordKind.Scenario ? await OverflowOfAsync([.. keys], cancellation) : keys;

        // Blobs first: an entity that has lost its blob counts as absent, while a blob without an entity would stay for ever.
        await Parallel.ForEachAsync(blobKeys, options, async (key, token) =>
            await container.DeleteBlobIfExistsAsync(BlobPrefix(kind) + key + BlobSuffix, cancellationToken: token));
        await Parallel.ForEachAsync(kind == RecordKind.Scenario ? keys : [], options, async (key, token) =>
            await table.DeleteEntityAsync(PartitionPrefix + key, RecordStore.StateName(kind), cancellationToken: token));
    }

    private static string BlobPrefix(RecordKind kind) => $"{RecordStore.StateName(kind)}-{RecordStore.GrainType}/";

    private IAsyncEnumerable<string> BlobKeysAsync(RecordKind kind, string prefix, CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.None, BlobStates.None, BlobPrefix(kind) + prefix, cancellation)
            .Select(blob => blob.Name[BlobPrefix(kind).Length..^BlobSuffix.Length]);

    private ValueTask<List<string>> OverflowOfAsync(HashSet<string> scenarios, CancellationToken cancellation) =>
        BlobKeysAsync(RecordKind.Scenario, "", cancellation)
            .Where(key => scenarios.Contains(OverflowingTable.RecordOf(key))).ToListAsync(cancellation);
}
