using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace PmProd.Silo.Storage;

/// <summary>
/// The one thread that writes. It commits whatever has queued as one transaction, so that many writes share a flush to disk, and
/// reports each only after that commit.
/// </summary>
internal sealed class GroupCommitWriter : IDisposable
{
    private const int LargestGroup = 1_000;

    private readonly BlockingCollection<(Func<SqliteSession, bool> Change, TaskCompletionSource<bool> Done)> queue = [];
    private readonly SqliteDatabase database;
    private readonly Thread thread;
    private SqliteSession? session;

    public GroupCommitWriter(SqliteDatabase database)
    {
        this.database = database;
        thread = new Thread(Work) { IsBackground = true, Name = "PmProd store" };
        thread.UnsafeStart();
    }

    public Task<bool> WriteAsync(Func<SqliteSession, bool> change)
    {
        var done = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        queue.Add((change, done));
        return done.Task;
    }

    /// <summary>Commits what is queued, and then stops.</summary>
    public void Dispose()
    {
        queue.CompleteAdding();
        thread.Join();
        session?.Dispose();
    }

    private void Work()
    {
        foreach (var first in queue.GetConsumingEnumerable())
        {
            List<(Func<SqliteSession, bool> Change, TaskCompletionSource<bool> Done)> group = [first];
            while (group.Count < LargestGroup && queue.TryTake(out var next))
            {
                group.Add(next);
            }

            Commit(group);
        }
    }

    private void Commit(List<(Func<SqliteSession, bool> Change, TaskCompletionSource<bool> Done)> group)
    {
        try
        {
            session ??= new SqliteSession(database);
            session.Begin();
            var results = group.ConvertAll(write => write.Change(session));
            session.Commit();
            for (var i = 0; i < group.Count; i++)
            {
                group[i].Done.SetResult(results[i]);
            }
        }
        catch (Exception error)
        {
            session?.Dispose();
            session = null;
            var explained = error is SqliteException failure ? database.Explain(failure) : error;
            group.ForEach(write => write.Done.SetException(explained));
        }
    }
}
