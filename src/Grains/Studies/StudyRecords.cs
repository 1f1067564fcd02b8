using System.Collections.Concurrent;
using System.Collections.Immutable;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Storage;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains.Studies;

/// <summary>Reads and changes the studies' records, each of which lists the revisions under one name.</summary>
internal sealed class StudyRecords(RecordStore store)
{
    /// <summary>For each revision that this silo drives, its shards' reports. They are stored only now and then.</summary>
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<int, ScenarioCounts>> reports = [];

    /// <summary>From now until <see cref="Forget"/>, what is put in the result shows in the revision whenever it is read here.</summary>
    public ConcurrentDictionary<int, ScenarioCounts> Follow(Revision revision) => reports[revision.Id] = [];

    public void Forget(Revision revision, ConcurrentDictionary<int, ScenarioCounts> followed) =>
        reports.TryRemove(KeyValuePair.Create(revision.Id, followed));

    /// <summary>The revision with all that its shards have reported. Once it is stopped its counts stand still.</summary>
    public Revision UpToDate(Revision stored) =>
        stored.State == StudyState.Running && reports.TryGetValue(stored.Id, out var fresh) ? stored.With(fresh) : stored;

    public async Task<Revision?> LatestAsync(string name, CancellationToken cancellation) =>
        (await ReadAsync(RecordKey.Study(name), cancellation)).LastOrDefault();

    /// <summary>The revision as it is now; null if it has been deleted.</summary>
    public async Task<Revision?> RereadAsync(Revision revision, CancellationToken cancellation) =>
        (await ReadAsync(RecordKey.Study(revision.Name), cancellation)).Find(stored => stored.Id == revision.Id);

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

    /// <summary>Changes one revision in the store, and returns it as changed; null if it has been deleted.</summary>
    public async Task<Revision?> UpdateAsync(Revision revision, Func<Revision, Revision> change, CancellationToken cancellation) =>
        (await ChangeAsync(revision.Name, all => all.ConvertAll(old => old.Id == revision.Id ? change(old) : old), cancellation))
            .Find(stored => stored.Id == revision.Id);

    public async Task<ImmutableList<Revision>> ChangeAsync(
        string name, Func<ImmutableList<Revision>, ImmutableList<Revision>> change, CancellationToken cancellation) =>
        RevisionFormat.Read(await store.UpdateAsync(
            RecordKey.Study(name), bytes => RevisionFormat.Write(change(RevisionFormat.Read(bytes))), cancellation));

    private async Task<ImmutableList<Revision>> ReadAsync(RecordKey key, CancellationToken cancellation) =>
        RevisionFormat.Read(await store.ReadAsync(key, cancellation)).ConvertAll(UpToDate);
}
