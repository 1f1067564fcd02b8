using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Orleans.Storage;
using PmProd.Grains.Storage;

namespace PmProd.Silo.Storage;

/// <summary>
/// Grain storage for <see cref="StoredBytes"/> on SQLite, with ETags. Orleans's ADO.NET provider commits each write alone, which is
/// slower than the solver; this one commits them in groups. Several processes may share the file.
/// </summary>
internal sealed class SqliteGrainStorage(SqliteDatabase database) : IGrainStorage, IRecordIndex, IDisposable
{
    private const int KeysInAPage = 10_000;

    private readonly Lazy<GroupCommitWriter> writer = new(() => new GroupCommitWriter(database));
    private readonly ConcurrentStack<SqliteSession> readers = [];
    private readonly Lock readingAlone = new();
    private volatile bool isDisposed;

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var record = Read(session => session.Read(stateName, KeyOf(grainId)));
        Set(grainState, record?.Content, record?.Version);
        return Task.CompletedTask;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var content = ((StoredBytes)(object)grainState.State!).Bytes;
        var expected = VersionOf(grainState);

        // Random rather than counted, so that a record which was removed and written anew cannot repeat a version.
        var version = Random.Shared.NextInt64();
        await WriteAsync(session => session.TryWrite(stateName, KeyOf(grainId), expected, version, content));
        Set(grainState, content, version);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var expected = VersionOf(grainState);
        await WriteAsync(session => session.TryRemove(stateName, KeyOf(grainId), expected));
        Set(grainState, null, null);
    }

    public IAsyncEnumerable<string> KeysAsync(RecordKind kind, string prefix, CancellationToken cancellation) =>
        Keys(RecordStore.StateName(kind), prefix, cancellation).ToAsyncEnumerable();

    public Task RemoveAsync(RecordKind kind, IReadOnlyList<string> keys, CancellationToken cancellation) => WriteAsync(session =>
    {
        session.Remove(RecordStore.StateName(kind), keys);
        return true;
    });

    public void Dispose()
    {
        isDisposed = true;
        while (readers.TryPop(out var reader))
        {
            reader.Dispose();
        }

        if (writer.IsValueCreated)
        {
            writer.Value.Dispose();
        }
    }

    private static string KeyOf(GrainId grainId) => grainId.Key.ToString();

    private static long? VersionOf<T>(IGrainState<T> state) =>
        state.ETag is null ? null : long.Parse(state.ETag, CultureInfo.InvariantCulture);

    private static void Set<T>(IGrainState<T> state, byte[]? content, long? version)
    {
        state.State = (T)(object)new StoredBytes { Bytes = content ?? [] };
        state.ETag = version?.ToString(CultureInfo.InvariantCulture);
        state.RecordExists = content is not null;
    }

    // In pages, since an open read would keep the write-ahead log from being folded back into the file.
    private IEnumerable<string> Keys(string kind, string prefix, CancellationToken cancellation)
    {
        for (var after = ""; Read(session => session.Keys(kind, prefix, after, KeysInAPage)) is [.., var last] page; after = last)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var key in page)
            {
                yield return key;
            }
        }
    }

    private async Task WriteAsync(Func<SqliteSession, bool> change)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (!await writer.Value.WriteAsync(change))
        {
            throw new InconsistentStateException("The record has changed since it was read.");
        }
    }

    // On the caller's thread: a read takes microseconds, and never waits for the writer.
    private T? Read<T>(Func<SqliteSession, T> read)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        try
        {
            if (readers.TryPop(out var session))
            {
                return ReadAndKeep(session, read);
            }

            return database.Exists ? OpenAndRead(read) : default;
        }
        catch (SqliteException error)
        {
            throw database.Explain(error);
        }
    }

    private T OpenAndRead<T>(Func<SqliteSession, T> read)
    {
        try
        {
            return ReadAndKeep(new SqliteSession(database), read);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_FULL)
        {
            // The disk has no room for SQLite's file of shared memory. Reading alone keeps others out, so it lasts for one read.
            lock (readingAlone)
            {
                using var session = new SqliteSession(database, alone: true);
                return read(session);
            }
        }
    }

    private T ReadAndKeep<T>(SqliteSession session, Func<SqliteSession, T> read)
    {
        try
        {
            return read(session);
        }
        finally
        {
            readers.Push(session);
        }
    }
}
