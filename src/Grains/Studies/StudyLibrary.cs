using System.Collections.Immutable;
using System.Text;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>
/// The studies in a store: everything about them but solving. It needs no silo, so the grains and a command that only reads a data
/// folder share it. A study's record is the truth; its coordinator learns from there that it was cancelled, revised or deleted.
/// </summary>
internal sealed class StudyLibrary(RecordStore store, Definitions definitions, BlockStore blocks, IStudyClaims claims)
{
    public static string ContentOf(string definition) => ScenarioKey.Of(Encoding.UTF8.GetBytes(definition));

    /// <summary>Adds a revision unless this definition is the latest, and marks it as running unless it is complete.</summary>
    public async Task<Revision> SubmitAsync(string name, string definition, CancellationToken cancellation)
    {
        name = StudyName.Check(name);
        var content = ContentOf(definition);
        if (await LatestAsync(name, cancellation) is { } latest && latest.Content == content
            && await UpdateAsync(latest, stored => stored.Resumed(), cancellation) is { } resumed)
        {
            return resumed;
        }

        var added = await PrepareAsync(name, definition, content, cancellation);
        return (await ChangeAsync(name, all => Revised(all, added), cancellation))[^1];
    }

    /// <summary>The study's status if submitting this definition would leave nothing to do, and otherwise null.</summary>
    public async Task<StudyStatus?> FinishedAsync(string name, string definition, CancellationToken cancellation) =>
        await LatestAsync(StudyName.Check(name), cancellation) is { State: StudyState.Completed } done && done.Content == ContentOf(definition)
            ? done.Status()
            : null;

    /// <summary>The revision's status if resuming it would leave nothing to do, and otherwise null.</summary>
    public async Task<StudyStatus?> FinishedAsync(string reference, CancellationToken cancellation) =>
        await FindAsync(reference, cancellation) is { State: StudyState.Completed } done ? done.Status() : null;

    public async Task<Revision> ResumeAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        var latest = await FindAsync(revision.Name, cancellation);
        return revision.State == StudyState.Completed || revision.Id == latest.Id
            ? await UpdateAsync(revision, stored => stored.Resumed(), cancellation) ?? throw Deleted(reference)
            : throw new ServiceException(
                ServiceFault.Conflict, $"{reference} was replaced by revision {latest.Number}; run its file again to finish it");
    }

    /// <summary>Stops a revision, or if it is complete its searches for one policy.</summary>
    public async Task<StudyStatus> CancelAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        var cancelled = await UpdateAsync(revision, stored => stored.Stopped(StudyState.Cancelled), cancellation);
        foreach (var objective in Enum.GetValues<RobustObjective>())
        {
            await new SearchRecord(store, revision.Id, objective).CancelAsync(cancellation);
        }

        return cancelled?.Status() ?? throw Deleted(reference);
    }

    /// <summary>Removes a study, or with <c>name@2</c> one revision. Its solved scenarios stay for other studies to reuse.</summary>
    public async Task DeleteAsync(string reference, CancellationToken cancellation)
    {
        await FindAsync(reference, cancellation);
        var (name, number) = StudyReference.Parse(reference);
        ImmutableList<Revision> removed = [];
        await ChangeAsync(name, all => all.RemoveRange(removed = all.FindAll(old => old.Matches(number))), cancellation);
        foreach (var revision in removed)
        {
            await RemovePartsAsync(revision.Id, cancellation);
        }
    }

    public Task RemovePartsAsync(string revisionId, CancellationToken cancellation) =>
        store.RemoveAsync(RecordKind.Part, RecordKey.Part(revisionId, "").Key, _ => true, cancellation);

    /// <summary>Changes one revision in the store, and returns it as changed; null if it has been deleted.</summary>
    public async Task<Revision?> UpdateAsync(Revision revision, Func<Revision, Revision> change, CancellationToken cancellation) =>
        (await ChangeAsync(revision.Name, all => all.ConvertAll(old => old.Id == revision.Id ? change(old) : old), cancellation))
            .Find(stored => stored.Id == revision.Id);

    public async Task<Revision?> LatestAsync(string name, CancellationToken cancellation) =>
        (await ReadAsync(RecordKey.Study(name), cancellation)).LastOrDefault();

    /// <exception cref="ServiceException">There is no such study or revision.</exception>
    public async Task<Revision> FindAsync(string reference, CancellationToken cancellation)
    {
        var (name, number) = StudyReference.Parse(reference);
        var revisions = await ReadAsync(RecordKey.Study(name), cancellation);
        if (revisions.IsEmpty)
        {
            var nearest = Suggestion.Nearest(name, (await AllAsync(cancellation)).Select(revision => revision.Name).Distinct());
            var hint = nearest is null ? "pmprod list shows those there are" : $"did you mean '{nearest}'?";
            throw new ServiceException(ServiceFault.NotFound, $"there is no study named '{name}'; {hint}");
        }

        return revisions.FindLast(revision => revision.Matches(number))
            ?? throw new ServiceException(
                ServiceFault.NotFound,
                $"'{name}' has no revision {number}; it has {string.Join(", ", revisions.Select(revision => revision.Number))}");
    }

    public async Task<StudyStatus> StatusAsync(string reference, CancellationToken cancellation) =>
        await StatusAsync(await FindAsync(reference, cancellation), cancellation);

    public async Task<StudyStatus[]> ListAsync(CancellationToken cancellation)
    {
        var latest = (await AllAsync(cancellation)).GroupBy(revision => revision.Name, (_, revisions) => revisions.Last())
            .OrderBy(revision => revision.Name, StringComparer.Ordinal);
        return await Task.WhenAll(latest.Select(revision => StatusAsync(revision, cancellation)));
    }

    /// <summary>Every revision of every study.</summary>
    public async Task<List<Revision>> AllAsync(CancellationToken cancellation)
    {
        List<Revision> all = [];
        foreach (var keys in (await store.KeysAsync(RecordKind.Study, "", cancellation)).Chunk(32))
        {
            var studies = await Task.WhenAll(keys.Select(key => ReadAsync(new RecordKey(RecordKind.Study, key), cancellation)));
            all.AddRange(studies.SelectMany(revisions => revisions));
        }

        return all;
    }

    /// <summary>The blocks that are finished now, which stay the same however often they are read.</summary>
    public async Task<IStudyResults> OpenAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        return new StoredResults(revision, await definitions.StudyAsync(revision.Id, cancellation) with { Name = revision.Name }, blocks);
    }

    // Another process may have added the same definition a moment ago, and then that one stands.
    private static ImmutableList<Revision> Revised(ImmutableList<Revision> all, Revision added) => all switch
    {
        [] => [added with { Number = 1 }],
        [.., var latest] when latest.Content == added.Content => all,
        [.., var latest] => all.ConvertAll(old => old.Stopped(StudyState.Cancelled)).Add(added with { Number = latest.Number + 1 }),
    };

    private static ServiceException Deleted(string reference) => new(ServiceFault.NotFound, $"'{reference}' has been deleted");

    public async Task<StudyStatus> StatusAsync(Revision revision, CancellationToken cancellation)
    {
        if (revision.State != StudyState.Running || claims.IsClaimed(revision.Name))
        {
            return revision.Status();
        }

        // Its coordinator may have finished, and let go, since the record was read.
        var now = await UpdateAsync(revision, stored => stored, cancellation) ?? revision;
        return now.Stopped(StudyState.Interrupted).Status();
    }

    private async Task<Revision> PrepareAsync(string name, string definition, string content, CancellationToken cancellation)
    {
        var study = StudyFile.Read(definition);
        var (total, now) = (study.Design.Count, DateTimeOffset.UtcNow);
        var revision = new Revision(name, Number: 0, RevisionId.New(now), content, total, Revision.ShardSizeFor(total), now);
        var twins = (await AllAsync(cancellation)).Where(other => other.Content == content && other.ShardSize == revision.ShardSize);
        await definitions.PutAsync(revision.Id, definition, study);
        return revision with { TwinId = twins.MaxBy(twin => twin.Counts.Done)?.Id };
    }

    private async Task<ImmutableList<Revision>> ReadAsync(RecordKey key, CancellationToken cancellation) =>
        RevisionFormat.Read(await store.ReadAsync(key, cancellation));

    private async Task<ImmutableList<Revision>> ChangeAsync(
        string name, Func<ImmutableList<Revision>, ImmutableList<Revision>> change, CancellationToken cancellation) =>
        RevisionFormat.Read(await store.UpdateAsync(
            RecordKey.Study(name), bytes => RevisionFormat.Write(change(RevisionFormat.Read(bytes))), cancellation));
}
