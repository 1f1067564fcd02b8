using System.Buffers.Binary;
using Microsoft.Data.Sqlite;
using PmProd.Studies;
using PmProd.Studies.Storage;

namespace PmProd.Silo.Storage;

/// <summary>What makes an SQLite file a store: its one table, and the marks in its header.</summary>
internal static class SqliteSchema
{
    /// <summary>"PmPr", by which SQLite's header tells this product's files from others.</summary>
    private const int ApplicationId = 0x506D5072;

    private const int ApplicationIdOffset = 68;
    private const int Version = 1;

    /// <summary>Whether a file is a store, under whatever name.</summary>
    public static bool IsStore(FileInfo file)
    {
        if (file is not { Exists: true, Length: > ApplicationIdOffset })
        {
            return false;
        }

        try
        {
            Span<byte> id = stackalloc byte[sizeof(int)];
            using var handle = File.OpenHandle(file.FullName, share: FileShare.ReadWrite | FileShare.Delete);
            RandomAccess.Read(handle, id, ApplicationIdOffset);
            return BinaryPrimitives.ReadInt32BigEndian(id) == ApplicationId;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Gives an empty database the schema.</summary>
    /// <exception cref="ServiceException">The database is another program's, or a newer version's.</exception>
    public static void CheckOrCreate(SqliteConnection connection)
    {
        switch (Header(connection))
        {
            case (0, 0, 0):
                Create(connection);
                break;
            case (not ApplicationId, _, _):
                throw new ServiceException(
                    ServiceFault.Unavailable, $"{connection.DataSource} is not a PmProd store; choose another folder with --data");
            case (_, > Version and var found, _):
                throw StoredFormat.Newer($"the store {connection.DataSource}", found, Version);
        }
    }

    private static void Create(SqliteConnection connection) => SqliteDatabase.Run(connection, $"""
        PRAGMA auto_vacuum = INCREMENTAL;
        BEGIN IMMEDIATE;
        CREATE TABLE IF NOT EXISTS records (
            kind TEXT NOT NULL, key TEXT NOT NULL, version INTEGER NOT NULL, checksum INTEGER NOT NULL, content BLOB NOT NULL,
            UNIQUE (kind, key));
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        COMMIT;
        PRAGMA journal_mode = WAL;
        """);

    private static (long Application, long Version, long Tables) Header(SqliteConnection connection)
    {
        using var command = new SqliteCommand(
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version",
            connection);
        using var row = command.ExecuteReader();
        row.Read();
        return (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2));
    }
}
