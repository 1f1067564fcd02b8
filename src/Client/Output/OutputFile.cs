using PmProd.Studies;

namespace PmProd.Client.Output;

/// <summary>
/// Writes a file whole or not at all, so that an error or Ctrl-C never leaves half of one, nor spoils the one before. It never takes
/// the place of an input or of a part of a store.
/// </summary>
internal static class OutputFile
{
    public static Task WriteAsync(string path, string text) => WriteAsync(path, Writing(text));

    public static Task WriteAsync(string path, Func<Stream, Task> write) => ReplaceAsync(path, Check(path), write);

    /// <summary>Writes a study file, which alone may replace another.</summary>
    public static Task WriteStudyAsync(string path, string text) => ReplaceAsync(path, CheckPlace(path), Writing(text));

    /// <summary>The full path, if an output may stand there. Call it before long work, so that a typing error costs nothing.</summary>
    /// <param name="path">The output, as the user gave it.</param>
    /// <param name="inputs">Files that the command reads. Study files and scenario lists are also known by their content.</param>
    public static string Check(string path, params IEnumerable<string> inputs)
    {
        var full = CheckPlace(path);
        if (IsDevice(full) || !File.Exists(full))
        {
            return full;
        }

        var kind = inputs.Any(input => RealPath.AreSame(input, full)) ? "an input of the study or command" : KnownInputs.KindOf(full);
        return kind is null ? full : throw new InputException($"this is {kind}, which the output would replace; choose another name", path);
    }

    private static string CheckPlace(string path)
    {
        var full = string.IsNullOrWhiteSpace(path) ? throw new InputException("the output file needs a name") : Path.GetFullPath(path);
        if (Directory.Exists(full))
        {
            throw new InputException("this is a folder; give a file's name", path);
        }

        if (!Directory.Exists(Path.GetDirectoryName(full)))
        {
            throw new InputException("its folder does not exist", path);
        }

        return IsDevice(full) || !StoreFiles.Include(RealPath.Of(full))
            ? full
            : throw new InputException("this place belongs to a store of studies; write the output somewhere else", path);
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static Func<Stream, Task> Writing(string text) =>
        stream => stream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(text)).AsTask();

    private static async Task ReplaceAsync(string path, string full, Func<Stream, Task> write)
    {
        if (IsDevice(full))
        {
            // A device, such as /dev/stdout, must be written to and not replaced.
            await using var device = new FileStream(full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            await write(device);
            return;
        }

        var target = RealPath.Of(full);
        var partial = Path.Combine(Path.GetDirectoryName(target)!, $".pmprod-{Guid.NewGuid():N}.partial");
        try
        {
            await using (var stream = CreateLike(target, partial))
            {
                await write(stream);
                stream.Flush(flushToDisk: true);
            }

            MoveOver(target, partial);
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException && error.Message.Contains(partial, StringComparison.Ordinal))
        {
            var cause = error is UnauthorizedAccessException or FileNotFoundException
                ? "its folder is read-only, or the file is protected"
                : error.Message.Replace(partial, path, StringComparison.Ordinal);
            throw new IOException($"cannot write {path}: {cause}", error);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    private static FileStream CreateLike(string target, string partial)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 1 << 16 };
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return new FileStream(partial, options);
        }

        // Given at creation, so that a private file is never open to others; and again, since the umask trims the first.
        var permissions = File.GetUnixFileMode(target);
        options.UnixCreateMode = permissions;
        var stream = new FileStream(partial, options);
        if (File.GetUnixFileMode(stream.SafeFileHandle) != permissions)
        {
            File.SetUnixFileMode(stream.SafeFileHandle, permissions);
        }

        return stream;
    }

    private static void MoveOver(string target, string partial)
    {
        if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Unlike a move, this keeps the file's access control list.
            File.Replace(partial, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(partial, target, overwrite: true);
        }
    }
}
