using Orleans.Storage;

namespace PmProd.Grains.Storage;

/// <summary>The only grain state there is: bytes in one of PmProd's own versioned formats.</summary>
internal sealed class StoredBytes
{
    public byte[] Bytes { get; init; } = [];
}

/// <summary>Stores the bytes as they are. Orleans's default would write CLR type names, which a rename breaks.</summary>
internal sealed class StoredBytesSerializer : IGrainStorageSerializer
{
    public BinaryData Serialize<T>(T? input) => new(((StoredBytes)(object)input!).Bytes);

    public T Deserialize<T>(BinaryData input) => (T)(object)new StoredBytes { Bytes = input.ToArray() };
}
