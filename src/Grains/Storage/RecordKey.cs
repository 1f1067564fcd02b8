using System.Security.Cryptography;
using System.Text;

namespace PmProd.Grains.Storage;

/// <summary>The three sorts of record, which a store may keep in different places.</summary>
internal enum RecordKind
{
    /// <summary>One solved machine. There are millions, each small.</summary>
    Scenario,

    /// <summary>A name's revisions and their progress.</summary>
    Study,

    /// <summary>Anything that belongs to one revision and goes with it: its definition, its blocks, its searches.</summary>
    Part,
}

/// <summary>Where a record is kept. No key holds a user's text, so no store can mangle two into one.</summary>
internal readonly record struct RecordKey(RecordKind Kind, string Key)
{
    public static RecordKey Scenario(string hash) => new(RecordKind.Scenario, hash);

    public static RecordKey Study(string name) => new(RecordKind.Study, Hash(Encoding.UTF8.GetBytes(name)));

    public static RecordKey Part(string revisionId, string part) => new(RecordKind.Part, $"{revisionId}-{part}");

    public static string RevisionOfPart(string key) => key[..key.IndexOf('-', StringComparison.Ordinal)];

    /// <summary>The first 128 bits of SHA-256, in hexadecimal.</summary>
    public static string Hash(ReadOnlySpan<byte> content)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(content, hash);
        return Convert.ToHexStringLower(hash[..16]);
    }
}
