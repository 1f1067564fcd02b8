using System.Buffers.Binary;
using Microsoft.Data.Sqlite;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The SQLite file of a data folder: opening it, creating it, and saying what is wrong with it.</summary>
internal sealed class SqliteDatabase(string folder)
{
    public const string FileName = "studies.db";

    /// <summary>"PmPr", by which SQLite's header tells this product's files from others.</summary>
    private const int ApplicationId = 0x506D5072;

    private const int Version = 1;
    private const int BusySeconds = 120;

    public string Folder { get; } = Path.GetFullPath(folder);

    public string FilePath => Path.Combine(Folder, FileName);

    /// <summary>A size in pages at which SQLite reports a full disk.</summary>
    public long MostPages { get; init; } = uint.MaxValue - 1;

    /// <summary>Only writing creates the store, so that asking about a folder leaves no trace.</summary>
    public bool Exists => File.Exists(Folder) ? throw NotAFolder() : File.Exists(FilePath);

    /// <summary>Whether a file is a store, under whatever name.</summary>
    public static bool IsStore(FileInfo file)
    {
        const int ApplicationIdAt = 68;
        Span<byte> id = stackalloc byte[sizeof(int)];
        if (file is not { Exists: true, Length: > ApplicationIdAt })
        {
            return false;
        }

        try
        {
            using var handle = File.OpenHandle(file.FullName, share: FileShare.ReadWrite | FileShare.Delete);
            return RandomAccess.Read(handle, id, ApplicationIdAt) == id.Length && BinaryPrimitives.ReadInt32BigEndian(id) == ApplicationId;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void CreateFolder(string subfolder = "")
    {
        try
        {
            Directory.CreateDirectory(File.Exists(Folder) ? throw NotAFolder() : Path.Combine(Folder, subfolder));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable(error);
        }
    }

    public SqliteConnection Open()
    {
        CreateFolder();
        var settings = new SqliteConnectionStringBuilder { DataSource = FilePath, Pooling = false, DefaultTimeout = BusySeconds };
        var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            Run(connection, $"PRAGMA busy_timeout = {BusySeconds * 1000}");
            CheckOrCreate(connection);

            // FULL: a commit is on the disk before it is reported, so that not even a power cut loses it.
            Run(connection, $"PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 4000; PRAGMA max_page_count = {MostPages}");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public static void Run(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    public ServiceException Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_FULL => Full(error),
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => Damaged(error),
        SQLitePCL.raw.SQLITE_BUSY => new(ServiceFault.Unavailable, $"another program keeps {FilePath} locked", error),
        _ => Unusable(error),
    };

    public ServiceException Damaged(Exception? cause = null) => new(
        ServiceFault.Unavailable,
        $"the store {FilePath} is damaged; restore the folder from a backup, or move it away and run the studies again",
        cause);

    // A full disk also shows as a file that cannot be created or grown.
    public ServiceException Unusable(Exception error) =>
        Directory.Exists(Folder) && new DriveInfo(Folder) is { TotalSize: > 0, AvailableFreeSpace: < 64 * 1024 }
            ? Full(error)
            : new(ServiceFault.Unavailable, $"the data folder {Folder} cannot be used: {error.Message}", error);

    private static void Create(SqliteConnection connection) => Run(connection, $"""
        PRAGMA auto_vacuum = INCREMENTAL;
        PRAGMA journal_mode = WAL;
        BEGIN IMMEDIATE;
        CREATE TABLE IF NOT EXISTS records (
            kind TEXT NOT NULL, key TEXT NOT NULL, version INTEGER NOT NULL, checksum INTEGER NOT NULL, content BLOB NOT NULL,
            UNIQUE (kind, key));
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        COMMIT;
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

    private void CheckOrCreate(SqliteConnection connection)
    {
        switch (Header(connection))
        {
            case (0, 0, 0):
                Create(connection);
                break;
            case (not ApplicationId, _, _):
                throw new ServiceException(
                    ServiceFault.Unavailable, $"{FilePath} is not a PmProd store; choose another folder with --data");
            case (_, > Version and var found, _):
                throw StoredFormat.Newer($"the store {FilePath}", found, Version);
        }
    }

    private InputException NotAFolder() => new($"{Folder} is a file, but the studies need a folder; choose one with --data");

    private ServiceException Full(Exception cause) => new(
        ServiceFault.Unavailable,
        $"the disk that holds {Folder} is full; nothing stored is lost, so free some space and run the command again",
        cause);
}
