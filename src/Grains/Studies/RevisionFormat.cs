using System.Collections.Immutable;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>A study's record: its revisions, oldest first. A study with none has no record.</summary>
internal static class RevisionFormat
{
    private static readonly StoredFormat Format = new("a study's record", 1);

    /// <summary>A state is stored as its place in this list.</summary>
    private static readonly ImmutableArray<StudyState> States =
        [StudyState.Running, StudyState.Cancelled, StudyState.Completed, StudyState.Failed];

    public static byte[]? Write(ImmutableList<Revision> revisions) => revisions.IsEmpty ? null : Format.Write(writer =>
    {
        writer.Write(revisions[0].Name);
        writer.Write7BitEncodedInt(revisions.Count);
        revisions.ForEach(revision => Write(writer, revision));
    });

    public static ImmutableList<Revision> Read(byte[]? bytes) => bytes is null ? [] : Format.Read(bytes, reader =>
    {
        var name = reader.ReadString();
        return Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => Read(reader, name)).ToImmutableList();
    });

    private static void Write(BinaryWriter writer, Revision revision)
    {
        writer.Write(revision.Number);
        writer.Write(revision.Id);
        writer.Write(revision.Content);
        writer.Write(revision.Total);
        writer.Write(revision.ShardSize);
        writer.Write(revision.Submitted.ToUnixTimeSeconds());
        writer.Write((byte)States.IndexOf(revision.State));
        writer.Write(revision.Error ?? "");
        writer.Write(revision.TwinId ?? "");
        foreach (var shard in revision.Shards)
        {
            writer.Write7BitEncodedInt(shard.Solved);
            writer.Write7BitEncodedInt(shard.Reused);
            writer.Write7BitEncodedInt(shard.Failed);
        }
    }

    private static Revision Read(BinaryReader reader, string name)
    {
        var revision = new Revision(
            name, Number: reader.ReadInt32(), Id: reader.ReadString(), Content: reader.ReadString(), Total: reader.ReadInt32(),
            ShardSize: reader.ReadInt32(), Submitted: DateTimeOffset.FromUnixTimeSeconds(reader.ReadInt64()));
        return revision with
        {
            State = States.ElementAt(reader.ReadByte()),
            Error = OptionalText(reader),
            TwinId = OptionalText(reader),
            Shards = [.. revision.Shards.Select(_ => ReadCounts(reader))],
        };
    }

    private static ScenarioCounts ReadCounts(BinaryReader reader) =>
        new(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());

    private static string? OptionalText(BinaryReader reader) => reader.ReadString() is { Length: > 0 } text ? text : null;
}
