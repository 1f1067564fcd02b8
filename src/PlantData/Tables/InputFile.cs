using System.Text;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>The bytes of a file that a user gave. Every file that the product reads comes through here.</summary>
/// <param name="Name">The file as messages name it.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    private string? guess;

    /// <summary>Reads a file, or a pipe, that is within the limit for its kind, such as "a study file".</summary>
    public static InputFile Read(string path, string kind, int megabytes)
    {
        try
        {
            // Excel holds an open file for writing, and Windows lets in only those readers that allow it to.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new InputFile(path, ReadUpTo(stream, megabytes << 20) ?? throw TooLarge(path, kind, megabytes));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("there is no such file", path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Directory.Exists(path) ? $"this is a folder, not {kind}" : $"cannot be read: {error.Message}", path);
        }
    }

    public static InputException TooLarge(string source, string kind, int megabytes) =>
        new($"larger than {megabytes} MB, the limit for {kind}", source);

    /// <summary>The file as text. A guessed code page is added to <paramref name="notes"/>, with the remedy.</summary>
    public StreamReader OpenText(Encoding? given, ICollection<string> notes, string remedy) => TextOpener(given, notes, remedy)();

    /// <summary>As <see cref="OpenText"/>, for text that is read more than once.</summary>
    public Func<StreamReader> TextOpener(Encoding? given, ICollection<string> notes, string remedy)
    {
        var bytes = Bytes;
        var encoding = given ?? TextEncoding.Unicode(Bytes);
        if (encoding is null)
        {
            (bytes, encoding) = TextEncoding.Mended(Bytes) is { } mended ? (mended, Encoding.UTF8) : (Bytes, TextEncoding.Legacy(Bytes));
            var how = bytes == Bytes
                ? $"not UTF-8 and was read as {encoding.WebName}"
                : "UTF-8 but for a few letters, read as windows-1252";
            notes.Add($"{Name} is {how}; if names look wrong, {remedy}");
            guess = $"The file is {how}; if its words look wrong here, {remedy}";
        }

        return () => new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    /// <summary>Runs a reading of this file. If that refuses words which a guessed code page may have garbled, the error says so.</summary>
    public T Explaining<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (guess is not null && !Ascii.IsValid(error.Cause))
        {
            throw new InputException($"{error.Cause.TrimEnd('.')}. {guess}", error.Place, error.Line);
        }
    }

    private static byte[]? ReadUpTo(FileStream stream, int limit)
    {
        if (stream.CanSeek && stream.Length > 0)
        {
            var whole = stream.Length > limit ? null : new byte[stream.Length];
            stream.ReadExactly(whole);
            return whole;
        }

        using var piped = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; piped.Length <= limit && (count = stream.Read(buffer)) > 0;)
        {
            piped.Write(buffer, 0, count);
        }

        return piped.Length > limit ? null : piped.ToArray();
    }
}
