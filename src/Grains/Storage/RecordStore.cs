using System.Diagnostics;
using Orleans.Storage;
using PmProd.Studies;

namespace PmProd.Grains.Storage;

/// <summary>
/// Records by key, on Orleans's storage providers. Every write is conditional, so two processes on one data folder, or two
/// activations of one grain, cannot overwrite each other.
/// </summary>
/// <param name="scenarios">The provider for many small records.</param>
/// <param name="studies">The provider for records that can be large.</param>
/// <param name="index">Lists what the providers hold.</param>
/// <param name="retries">Paces the writes that are refused.</param>
/// <param name="instruments">Takes the latencies; null outside a silo.</param>
internal sealed class RecordStore(
    IGrainStorage scenarios, IGrainStorage studies, IRecordIndex index, Retries retries, Instruments? instruments = null)
{
    private const int RemovalBatch = 5_000;

    public static GrainType GrainType { get; } = GrainType.Create("record");

    /// <summary>Whether the providers are across a network, where a failure may pass.</summary>
    public bool IsRemote { get; init; }

    /// <summary>The name under which a kind of record is given to its provider.</summary>
    public static string StateName(RecordKind kind) => kind switch
    {
        RecordKind.Scenario => "scenario",
        RecordKind.Study => "study",
        _ => "part",
    };

    public static ServiceException Unusable(Exception error, bool mayPass) =>
        new(ServiceFault.Unavailable, $"the storage cannot be used: {ServiceException.CauseOf(error)}", error) { MayPass = mayPass };

    public async Task<byte[]?> ReadAsync(RecordKey key, CancellationToken cancellation) => Bytes(await LoadAsync(key, cancellation));

    /// <summary>Writes a record that never changes. If it is already there, that one stands.</summary>
    public async Task PutAsync(RecordKey key, byte[] bytes)
    {
        if (await SaveAsync(key, new GrainState<StoredBytes>(), bytes) is not null)
        {
            // A refusal does not prove that the record is there: Azure also answers so for a container that is being deleted.
            await UpdateAsync(key, existing => existing ?? bytes, CancellationToken.None);
        }
    }

    /// <summary>
    /// Replaces a record by what <paramref name="change"/> makes of it, again if another writer came between. Null stands for no
    /// record, and returning the same bytes writes nothing.
    /// </summary>
    public async Task<byte[]?> UpdateAsync(RecordKey key, Func<byte[]?, byte[]?> change, CancellationToken cancellation)
    {
        for (var refusals = 1; ; refusals++)
        {
            var state = await LoadAsync(key, cancellation);
            var before = Bytes(state);
            var after = change(before);
            if (before.AsSpan().SequenceEqual(after) || await SaveAsync(key, state, after) is not { } refusal)
            {
                return after;
            }

            await retries.PauseAsync(retries.Conflict, refusals, $"writing a {StateName(key.Kind)} record", refusal, cancellation);
        }
    }

    public Task<List<string>> KeysAsync(RecordKind kind, string prefix, CancellationToken cancellation) =>
        GuardAsync(() => index.KeysAsync(kind, prefix, cancellation).ToListAsync(cancellation).AsTask());

    /// <summary>Removes the records that start with a prefix and meet a condition, and returns how many.</summary>
    public Task<long> RemoveAsync(RecordKind kind, string prefix, Func<string, bool> condition, CancellationToken cancellation) =>
        GuardAsync(async () =>
        {
            var removed = 0L;
            await foreach (var keys in index.KeysAsync(kind, prefix, cancellation).Where(condition).Chunk(RemovalBatch))
            {
                await index.RemoveAsync(kind, keys, cancellation);
                removed += keys.Length;
            }

            return removed;
        });

    private static byte[]? Bytes(GrainState<StoredBytes> state) => state.RecordExists ? state.State!.Bytes : null;

    private static GrainId GrainIdOf(RecordKey key) => GrainId.Create(GrainType, key.Key);

    // A provider that knows the cause has already said it in the user's terms.
    private async Task<T> GuardAsync<T>(Func<Task<T>> operation)
    {
        try
        {
            return await operation();
        }
        catch (Exception error) when (
            error is not (ServiceException or InputException or OperationCanceledException or ArgumentException or OutOfMemoryException))
        {
            throw Unusable(error, mayPass: IsRemote);
        }
    }

    private IGrainStorage Provider(RecordKey key) => key.Kind == RecordKind.Scenario ? scenarios : studies;

    private Task<GrainState<StoredBytes>> LoadAsync(RecordKey key, CancellationToken cancellation) => GuardAsync(async () =>
    {
        cancellation.ThrowIfCancellationRequested();
        var state = new GrainState<StoredBytes>();
        var started = Stopwatch.GetTimestamp();
        await Provider(key).ReadStateAsync(StateName(key.Kind), GrainIdOf(key), state).WaitAsync(cancellation);
        instruments?.Stored("read", Stopwatch.GetElapsedTime(started));
        return state;
    });

    /// <summary>Returns null, or why the write was refused.</summary>
    private Task<string?> SaveAsync(RecordKey key, GrainState<StoredBytes> state, byte[]? bytes) => GuardAsync(async () =>
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            state.State = new StoredBytes { Bytes = bytes ?? [] };
            await (bytes is null
                ? Provider(key).ClearStateAsync(StateName(key.Kind), GrainIdOf(key), state)
                : Provider(key).WriteStateAsync(StateName(key.Kind), GrainIdOf(key), state));
            return null;
        }
        catch (InconsistentStateException refusal)
        {
            return ServiceException.CauseOf(refusal);
        }
        finally
        {
            instruments?.Stored("write", Stopwatch.GetElapsedTime(started));
        }
    });
}
