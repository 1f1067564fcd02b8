using System.Text;
using Microsoft.Win32.SafeHandles;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;

namespace PmProd.Silo.Storage;

/// <summary>
/// A claim is a lock on a small file, which the operating system releases however its process ends. The file is filled with zeros
/// when it is claimed, so that a failure can be written there even once the disk is full.
/// </summary>
internal sealed class FileClaims(SqliteDatabase database) : IStudyClaims
{
    public const string Subfolder = "locks";

    private const int NoteBytes = 2048;

    public IStudyClaim? TryClaim(string name)
    {
        if (database.TryLock(RecordKey.Study(name).Key) is not { } file)
        {
            return null;
        }

        var claim = new Claim(file);
        claim.Write("");
        return claim;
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

    public UnrecordedFailure? FailureOf(string name)
    {
        try
        {
            return File.ReadAllText(PathOf(name)).TrimEnd('\0').Split('\n', 2) is [var revisionId, var error]
                ? new UnrecordedFailure(revisionId, error)
                : null;
        }
        catch (IOException)
        {
            // It was never claimed, or has just been claimed again.
            return null;
        }
    }

    private string PathOf(string name) => Path.Combine(database.Folder, Subfolder, RecordKey.Study(name).Key);

    private sealed class Claim(SafeFileHandle file) : IStudyClaim
    {
        public void Leave(UnrecordedFailure failure) => Write($"{failure.RevisionId}\n{failure.Error}");

        public void Write(string note)
        {
            var bytes = Encoding.UTF8.GetBytes(note);
            Array.Resize(ref bytes, NoteBytes);
            try
            {
                RandomAccess.Write(file, bytes, fileOffset: 0);
            }
            catch (IOException)
            {
                // The disk was full before the claim, which the store will report.
            }
        }

        public void Dispose() => file.Dispose();
    }
}
