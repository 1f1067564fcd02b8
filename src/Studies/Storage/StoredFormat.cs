namespace PmProd.Studies.Storage;

/// <summary>A binary layout whose first byte is its version. Numbers are little-endian, and text is UTF-8 after its length.</summary>
/// <param name="What">What the bytes hold, for messages.</param>
/// <param name="Version">The version that this program writes, and the newest that it reads.</param>
internal sealed record StoredFormat(string What, byte Version)
{
    public static ServiceException Newer(string what, long found, long known) => new(
        ServiceFault.Unavailable,
        $"{what} is in format {found}, from a newer version of PmProd; this version reads up to format {known}. Upgrade PmProd");

    public byte[] Write(Action<BinaryWriter> content)
    {
        using var bytes = new MemoryStream(capacity: 1024);
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        content(writer);
        return bytes.ToArray();
    }

    public T Read<T>(byte[] bytes, Func<BinaryReader, T> content)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            var found = reader.ReadByte();
            return found <= Version ? content(reader) : throw Newer(What, found, Version);
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or OverflowException)
        {
            throw new ServiceException(ServiceFault.Unavailable, $"{What} is damaged and cannot be read", error);
        }
    }
}
