using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Microsoft.Win32.SafeHandles;
using PmProd.Studies;

namespace PmProd.Silo.Storage;

/// <summary>The SQLite file of a data folder: opening it, creating it, and saying what is wrong with it.</summary>
internal sealed class SqliteDatabase(string folder)
{
    public const string FileName = "studies.db";

    private const int BusySeconds = 120;

    /// <summary>SQLite's smallest page. It would take a file of no bytes, or of one, for a new database.</summary>
    private const int SmallestFile = 512;

    public string Folder { get; } = Path.GetFullPath(folder);

    public string FilePath => Path.Combine(Folder, FileName);

    /// <summary>A size in pages at which SQLite reports a full disk.</summary>
    public long MostPages { get; init; } = uint.MaxValue - 1;

    /// <summary>Only writing creates the store, so that asking about a folder leaves no trace.</summary>
    public bool Exists => File.Exists(Folder) ? throw NotAFolder() : File.Exists(FilePath);

    public static void Run(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    /// <summary>Locks a file of this name among the folder's locks; null if another has it.</summary>
    public SafeFileHandle? TryLock(string name)
    {
        var path = Path.Combine(Folder, FileClaims.Subfolder, name);
        try
        {
            Directory.CreateDirectory(File.Exists(Folder) ? throw NotAFolder() : Path.GetDirectoryName(path)!);
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable(error);
        }
    }

    /// <param name="alone">Keeps other connections out. That needs no file of shared memory, and so no space on the disk.</param>
    public SqliteConnection Open(bool alone = false)
    {
        if (!Exists)
        {
            Create();
        }

        var file = new FileInfo(FilePath);
        var length = file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target ? target.Length : file.Length;
        return length >= SmallestFile ? Connect(FilePath, alone) : throw Damaged();
    }

    public ServiceException Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_FULL => Full(error),
        SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => Damaged(error),
        SQLitePCL.raw.SQLITE_BUSY => Locked(error),
        _ => Unusable(error),
    };

    public ServiceException Damaged(Exception? cause = null) => new(
        ServiceFault.Unavailable,
        $"the store {FilePath} is damaged; restore the folder from a backup, or move it away and run the studies again",
        cause);

    // A full disk also shows as a file that cannot be created or grown.
    private ServiceException Unusable(Exception error) =>
        IsDiskFull() ? Full(error) : new(ServiceFault.Unavailable, $"the data folder {Folder} cannot be used: {error.Message}", error);

    private bool IsDiskFull()
    {
        try
        {
            return Directory.Exists(Folder) && new DriveInfo(Folder) is { TotalSize: > 0, AvailableFreeSpace: < 64 * 1024 };
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            // Windows has no drive for a path such as \\server\share.
            return false;
        }
    }

    private SqliteConnection Connect(string path, bool alone)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = BusySeconds };
        var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();

            // macOS flushes the drive's own cache only with fullfsync.
            Run(connection, $"""
                PRAGMA busy_timeout = {BusySeconds * 1000};
                PRAGMA locking_mode = {(alone ? "EXCLUSIVE" : "NORMAL")};
                PRAGMA fullfsync = ON;
                """);
            SqliteSchema.CheckOrCreate(connection);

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

    // The store is made aside and moved into place whole, so an empty file there can only be a damaged one.
    private void Create()
    {
        using var creating = WaitForLock("creation");
        if (Exists)
        {
            return;
        }

        try
        {
            // A crash may have left a draft, and a store that was moved away its log, which SQLite would apply to this one.
            var draft = Path.Combine(Folder, FileClaims.Subfolder, FileName);
            Array.ForEach([draft, $"{draft}-journal", $"{FilePath}-wal", $"{FilePath}-shm"], File.Delete);
            Connect(draft, alone: true).Dispose();
            File.Move(draft, FilePath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable(error);
        }
    }

    private SafeFileHandle WaitForLock(string name)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed.TotalSeconds < BusySeconds; Thread.Sleep(10))
        {
            if (TryLock(name) is { } held)
            {
                return held;
            }
        }

        throw Locked(null);
    }

    private InputException NotAFolder() => new($"{Folder} is a file, but the studies need a folder; choose one with --data");

    private ServiceException Locked(Exception? cause) => new(ServiceFault.Unavailable, $"another program keeps {FilePath} locked", cause);

    private ServiceException Full(Exception cause) => new(
        ServiceFault.Unavailable,
        $"the disk that holds {Folder} is full; nothing stored is lost, so free some space and run the command again",
        cause);
}
