using System.Collections.Immutable;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Studies;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Studies;

/// <summary>A study's record: its revisions, oldest first. A study with none has no record.</summary>
internal static class RevisionFormat
{
    /// <summary>Names no solver, since there was only the first.</summary>
    private static readonly StoredFormat Original = new("a study's record", 1);

    /// <summary>Adds each revision's solver. The versions of PmProd that would resume it with another refuse this format.</summary>
    private static readonly StoredFormat WithSolvers = Original with { Version = 2 };

    /// <summary>A state is stored as its place in this list.</summary>
    private static readonly ImmutableArray<StudyState> States =
        [StudyState.Running, StudyState.Cancelled, StudyState.Completed, StudyState.Failed];

    /// <summary>Writes the oldest format that can hold the revisions, so a study that only the first solver ran stays as it was.</summary>
    public static byte[]? Write(ImmutableList<Revision> revisions)
    {
        var format = revisions.TrueForAll(revision => revision.SolverVersion == 1) ? Original : WithSolvers;
        return revisions.IsEmpty ? null : format.Write(writer =>
        {
            writer.Write(revisions[0].Name);
            writer.Write7BitEncodedInt(revisions.Count);
            foreach (var revision in revisions)
            {
                Write(writer, revision);
                if (format == WithSolvers)
                {
                    writer.Write(revision.SolverVersion);
                }
            }
        });
    }

    public static ImmutableList<Revision> Read(byte[]? bytes) => bytes is null ? [] : WithSolvers.Read(bytes, reader =>
    {
        var namesSolvers = bytes[0] == WithSolvers.Version;
        var name = reader.ReadString();
        var revisions = Enumerable.Range(0, reader.Read7BitEncodedInt())
            .Select(_ => Read(reader, name) with { SolverVersion = namesSolvers ? reader.ReadInt32() : 1 }).ToImmutableList();
        var latest = revisions[^1].Number;
        return revisions.ConvertAll(revision => revision.Number == latest ? revision : revision with { ReplacedBy = latest });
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
