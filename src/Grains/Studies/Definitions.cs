using System.Collections.Immutable;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Storage;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Studies;

/// <summary>Revisions' definitions in the store. The last few used stay parsed, since every shard and query needs its design.</summary>
internal sealed class Definitions(RecordStore store)
{
    private const int Remembered = 16;

    private static readonly StoredFormat Format = new("a study's definition", 1);

    private ImmutableList<(string RevisionId, Study Study)> recent = [];

    public async Task PutAsync(string revisionId, string definition, Study study)
    {
        await store.PutAsync(Key(revisionId), Format.Write(writer => writer.Write(definition)));
        Remember(revisionId, study);
    }

    /// <summary>Stores a definition again if the store has lost it: the text given, or else the study that is remembered.</summary>
    public async Task RestoreAsync(string revisionId, string? definition, CancellationToken cancellation)
    {
        if (await store.KeysAsync(RecordKind.Part, Key(revisionId).Key, cancellation) is [])
        {
            var text = definition ?? DefinitionText.Write(await StudyAsync(revisionId, cancellation));
            await store.PutAsync(Key(revisionId), Format.Write(writer => writer.Write(text)));
        }
    }

    public async Task<string> TextAsync(string revisionId, CancellationToken cancellation) =>
        await store.ReadAsync(Key(revisionId), cancellation) is { } bytes
            ? Format.Read(bytes, reader => reader.ReadString())
            : throw new ServiceException(
                ServiceFault.NotFound, "the study has been deleted, or the storage has lost it; run its file again");

    /// <summary>The study, without its name.</summary>
    public async Task<Study> StudyAsync(string revisionId, CancellationToken cancellation) =>
        recent.Find(known => known.RevisionId == revisionId).Study
        ?? Remember(revisionId, StudyFile.Read(await TextAsync(revisionId, cancellation)));

    private static RecordKey Key(string revisionId) => RecordKey.Part(revisionId, "definition");

    private Study Remember(string revisionId, Study study)
    {
        ImmutableInterlocked.Update(
            ref recent, known => [(revisionId, study), .. known.Where(other => other.RevisionId != revisionId).Take(Remembered - 1)]);
        return study;
    }
}
