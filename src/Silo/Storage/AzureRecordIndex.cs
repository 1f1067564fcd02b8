using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using PmProd.Grains;

namespace PmProd.Silo;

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
            var (from, to) = (PartitionPrefix + prefix, PartitionPrefix + prefix + '~');
            var filter = TableClient.CreateQueryFilter($"PartitionKey ge {from} and PartitionKey lt {to}");
            return table.QueryAsync<TableEntity>(filter, select: ["PartitionKey"], cancellationToken: cancellation)
                .Select(entity => entity.PartitionKey[PartitionPrefix.Length..]);
        }

        return container.GetBlobsAsync(BlobTraits.None, BlobStates.None, BlobPrefix(kind) + prefix, cancellation)
            .Select(blob => blob.Name[BlobPrefix(kind).Length..^BlobSuffix.Length]);
    }

    public Task RemoveAsync(RecordKind kind, IReadOnlyList<string> keys, CancellationToken cancellation) => Parallel.ForEachAsync(
        keys,
        new ParallelOptions { MaxDegreeOfParallelism = RemovalsAtOnce, CancellationToken = cancellation },
        (key, token) => new ValueTask(kind == RecordKind.Scenario
            ? table.DeleteEntityAsync(PartitionPrefix + key, RecordStore.StateName(kind), cancellationToken: token)
            : container.DeleteBlobIfExistsAsync(BlobPrefix(kind) + key + BlobSuffix, cancellationToken: token)));

    private static string BlobPrefix(RecordKind kind) => $"{RecordStore.StateName(kind)}-{RecordStore.GrainType}/";
}
