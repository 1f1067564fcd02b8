using Azure.Storage.Blobs;
using Azure.Storage.Sas;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

/// <summary>What the grains rely on in a store.</summary>
public abstract class StorageContract(HostedSilo silo)
{
    private readonly RecordStore store = silo.Records;
    private readonly string id = RevisionId.New(DateTimeOffset.UtcNow);

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 200_000)]
    [InlineData(true, 1_056_462)]
    [InlineData(true, 20_000_000)]
    [InlineData(false, 3_000_000)]
    public async Task A_record_is_absent_and_then_reads_back(bool isScenario, int size)
    {
        var key = Key(isScenario);
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        Assert.Null(await store.ReadAsync(key, default));

        await store.PutAsync(key, bytes);

        Assert.Equal(bytes, await store.ReadAsync(key, default));
        Assert.Null(await store.UpdateAsync(key, _ => null, default));
        Assert.Null(await store.ReadAsync(key, default));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_first_put_stands_and_no_update_is_lost(bool isScenario)
    {
        var key = Key(isScenario);
        await store.PutAsync(key, [100]);
        await store.PutAsync(key, [0]);

        await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => Task.Run(() => store.UpdateAsync(key, old => [(byte)(old![0] + 1)], default))));

        Assert.Equal([108], await store.ReadAsync(key, default));
        await store.UpdateAsync(key, _ => null, default);
    }

    [Fact]
    public async Task An_update_does_not_revive_a_record_that_was_removed_under_it()
    {
        var key = Key(isScenario: false);
        await store.PutAsync(key, [1]);

        var result = await store.UpdateAsync(key, ChangeAfterRemoval, default);

        Assert.Null(result);
        Assert.Null(await store.ReadAsync(key, default));

        byte[]? ChangeAfterRemoval(byte[]? old)
        {
            Task.Run(() => store.RemoveAsync(key.Kind, key.Key, _ => true, default)).Wait();
            return old is null ? null : [2];
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Keys_are_listed_and_removed_by_prefix(bool isScenario)
    {
        var kind = Key(isScenario).Kind;
        string[] keys = [$"{id}-a1", $"{id}-a2", $"{id}-b1"];
        await Task.WhenAll(keys.Select(key => store.PutAsync(new RecordKey(kind, key), [1])));
        Assert.Equal(keys, (await store.KeysAsync(kind, id, default)).Order());
        Assert.Empty(await store.KeysAsync(RecordKind.Study, id, default));

        Assert.Equal(1, await store.RemoveAsync(kind, $"{id}-a", key => key.EndsWith('1'), default));

        Assert.Equal(keys[1..], (await store.KeysAsync(kind, id, default)).Order());
        Assert.Equal(2, await store.RemoveAsync(kind, id, _ => true, default));
    }

    private RecordKey Key(bool isScenario) => isScenario ? RecordKey.Scenario(id) : RecordKey.Part(id, "test");
}

[Collection(nameof(SqliteSilo))]
public sealed class SqliteStorage(SqliteSilo silo) : StorageContract(silo);

[Collection(nameof(AzureSilo))]
public sealed class AzureStorage(AzureSilo silo) : StorageContract(silo)
{
    private readonly AzureSilo silo = silo;

    [Fact]
    public async Task A_large_scenario_that_has_lost_its_blob_is_stored_anew_and_pruning_takes_the_blob_too()
    {
        var key = RecordKey.Scenario(RevisionId.New(DateTimeOffset.UtcNow));
        var bytes = new byte[1_100_000];
        var container = AzureAccount.Parse(silo.Options.Cluster!).Blobs.GetBlobContainerClient(AzureRecordIndex.ContainerName);
        await silo.Records.PutAsync(key, bytes);

        await container.DeleteBlobAsync(Assert.Single(BlobNames()));
        Assert.Null(await silo.Records.ReadAsync(key, default));
        await silo.Records.PutAsync(key, bytes);
        Assert.Equal(bytes, await silo.Records.ReadAsync(key, default));

        Assert.Equal(1, await silo.Records.RemoveAsync(key.Kind, key.Key, _ => true, default));
        Assert.Empty(BlobNames());

        IEnumerable<string> BlobNames() => container.GetBlobs().Select(blob => blob.Name).Where(name => name.Contains(key.Key));
    }

    [Fact]
    public async Task A_silo_that_may_read_blobs_but_not_write_them_does_not_start()
    {
        var account = AzureAccount.Parse(silo.Options.Cluster!);
        var readOnly = account.Blobs.GenerateAccountSasUri(
            AccountSasPermissions.Read | AccountSasPermissions.List, DateTimeOffset.UtcNow.AddHours(1), AccountSasResourceTypes.All);

        await account.CheckBlobsAsync(default);
        var refusal = await Assert.ThrowsAsync<ServiceException>(
            () => (account with { Blobs = new BlobServiceClient(readOnly) }).CheckBlobsAsync(default));

        Assert.Contains("Storage Blob Data Contributor", refusal.Message);
    }
}
