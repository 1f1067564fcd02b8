using PmProd.Studies;

namespace PmProd.Client;

/// <summary>Writes a file whole or not at all, so that an error or Ctrl-C never leaves half of one, nor spoils the one before.</summary>
internal static class OutputFile
{
    public static Task WriteAsync(string path, string text) =>
        WriteAsync(path, stream => stream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(text)).AsTask());

    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        var target = Check(path);
        if (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            // A device, such as /dev/stdout, must be written to and not replaced.
            await using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            await write(device);
            return;
        }

        target = File.Exists(target) ? File.ResolveLinkTarget(target, returnFinalTarget: true)?.FullName ?? target : target;
        var partial = Path.Combine(Path.GetDirectoryName(target)!, $".pmprod-{Guid.NewGuid():N}.partial");
        try
        {
            await using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                await write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, target, overwrite: true);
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

    /// <summary>The full path, if a file can stand there. Call it before long work, so that a typing error costs nothing.</summary>
    public static string Check(string path)
    {
        var full = string.IsNullOrWhiteSpace(path) ? throw new InputException("the output file needs a name") : Path.GetFullPath(path);
        return Directory.Exists(full) ? throw new InputException("this is a folder; give a file's name", path)
            : !Directory.Exists(Path.GetDirectoryName(full)) ? throw new InputException("its folder does not exist", path)
            : full;
    }
}
