using PmProd.Grains;

namespace PmProd.Silo;

/// <summary>A claim is a lock on an empty file, which the operating system releases however its process ends.</summary>
internal sealed class FileClaims(SqliteDatabase database) : IStudyClaims
{
    public const string Subfolder = "locks";

    public IDisposable? TryClaim(string name)
    {
        database.CreateFolder(Subfolder);
        try
        {
            return File.OpenHandle(PathOf(name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(PathOf(name)))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw database.Unusable(error);
        }
    }

    public bool IsClaimed(string name)
    {
        try
        {
            File.OpenHandle(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    private string PathOf(string name) => Path.Combine(database.Folder, Subfolder, RecordKey.Study(name).Key);
}
