using System.IO.Hashing;
using Microsoft.Data.Sqlite;

namespace PmProd.Silo.Storage;

/// <summary>One connection with its prepared statements, for one thread at a time.</summary>
internal sealed class SqliteSession(SqliteDatabase database, bool alone = false) : IDisposable
{
    private readonly SqliteConnection connection = database.Open(alone);
    private readonly Dictionary<string, SqliteCommand> prepared = new(ReferenceEqualityComparer.Instance);

    public (byte[] Content, long Version)? Read(string kind, string key)
    {
        using var row = Command("SELECT version, checksum, content FROM records WHERE kind = $1 AND key = $2", kind, key).ExecuteReader();
        if (!row.Read())
        {
            return null;
        }

        // SQLite checks its own structure, but not the bytes of a value.
        var content = row.GetFieldValue<byte[]>(2);
        return Checksum(content) == row.GetInt64(1) ? (content, row.GetInt64(0)) : throw database.Damaged();
    }

    public List<string> Keys(string kind, string prefix, string after, int limit)
    {
        using var rows = Command(
            "SELECT key FROM records WHERE kind = $1 AND key >= $2 AND key <> $3 AND key < $4 ORDER BY key LIMIT $5",
            kind, after.Length == 0 ? prefix : after, after, prefix + '\uFFFD', limit).ExecuteReader();
        List<string> keys = [];
        while (rows.Read())
        {
            keys.Add(rows.GetString(0));
        }

        return keys;
    }

    /// <summary>Writes a record if it has the expected version, or with null if it does not exist.</summary>
    public bool TryWrite(string kind, string key, long? expected, long version, byte[] content) => expected is null
        ? Changes("INSERT OR IGNORE INTO records VALUES ($1, $2, $3, $4, $5)", kind, key, version, Checksum(content), content)
        : Changes(
            "UPDATE records SET version = $3, checksum = $4, content = $5 WHERE kind = $1 AND key = $2 AND version = $6",
            kind, key, version, Checksum(content), content, expected);

    public bool TryRemove(string kind, string key, long? expected) => expected is null
        ? Read(kind, key) is null
        : Changes("DELETE FROM records WHERE kind = $1 AND key = $2 AND version = $3", kind, key, expected);

    public void Remove(string kind, IEnumerable<string> keys)
    {
        foreach (var key in keys)
        {
            Changes("DELETE FROM records WHERE kind = $1 AND key = $2", kind, key);
        }

        Changes("PRAGMA incremental_vacuum");
    }

    public void Begin() => Changes("BEGIN IMMEDIATE");

    public void Commit() => Changes("COMMIT");

    /// <summary>Rolls back whatever was not committed.</summary>
    public void Dispose()
    {
        foreach (var command in prepared.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
    }

    private static long Checksum(byte[] content) => unchecked((long)XxHash3.HashToUInt64(content));

    private bool Changes(string sql, params ReadOnlySpan<object> values)
    {
        // Stepping to the end matters for the vacuum, which frees one page at each step.
        using var rows = Command(sql, values).ExecuteReader();
        while (rows.Read())
        {
        }

        return rows.RecordsAffected > 0;
    }

    private SqliteCommand Command(string sql, params ReadOnlySpan<object> values)
    {
        if (!prepared.TryGetValue(sql, out var command))
        {
            command = new SqliteCommand(sql, connection);
            prepared[sql] = command;
            command.Parameters.AddRange(Enumerable.Range(1, values.Length).Select(number => new SqliteParameter($"${number}", null)));
        }

        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i];
        }

        return command;
    }
}
