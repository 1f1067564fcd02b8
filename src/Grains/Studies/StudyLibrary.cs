using System.Collections.Immutable;
using System.Text;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Robustness;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Model;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Grains.Studies;

/// <summary>
/// The studies in a store: everything about them but solving. It needs no silo, so the grains and a command that only reads a data
/// folder share it. A study's record is the truth; its coordinator learns from there that it was cancelled, revised or deleted.
/// </summary>
internal sealed class StudyLibrary(RecordStore store, StudyRecords records, Definitions definitions, BlockStore blocks, IStudyClaims claims)
{
    public static string ContentOf(string definition) => ScenarioKey.Of(Encoding.UTF8.GetBytes(definition));

    /// <summary>Adds a revision unless this definition is the latest, and marks it as running unless it is complete.</summary>
    public async Task<Revision> SubmitAsync(string name, string definition, CancellationToken cancellation)
    {
        name = StudyName.Check(name);
        var content = ContentOf(definition);
        if (await records.LatestAsync(name, cancellation) is { } latest && latest.Content == content)
        {
            await definitions.RestoreAsync(latest.Id, definition, cancellation);
            if (await ReopenAsync(latest, stored => stored.Resumed(), cancellation) is { } resumed)
            {
                return resumed;
            }
        }

        var added = await PrepareAsync(name, definition, content, cancellation);
        return (await records.ChangeAsync(name, all => Revised(all, added), cancellation))[^1];
    }

    /// <summary>The study's status if submitting this definition would leave nothing to do, and otherwise null.</summary>
    public async Task<StudyStatus?> FinishedAsync(string name, string definition, CancellationToken cancellation) =>
        await records.LatestAsync(StudyName.Check(name), cancellation) is { } latest
        && latest.Content == ContentOf(definition)
        && await IsWholeAsync(latest, cancellation)
            ? latest.Status()
            : null;

    /// <summary>The revision's status if resuming it would leave nothing to do, and otherwise null.</summary>
    public async Task<StudyStatus?> FinishedAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        return await IsWholeAsync(revision, cancellation) ? revision.Status() : null;
    }

    /// <summary>Marks a revision as running. One that an earlier solver began gives way to a new one, so that none mixes two.</summary>
    public async Task<Revision> ResumeAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        if (await IsWholeAsync(revision, cancellation))
        {
            return revision;
        }

        if (revision.ReplacedBy is { } latest)
        {
            throw new ServiceException(
                ServiceFault.Conflict, $"{reference} was replaced by revision {latest}; run its file again to finish it");
        }

        revision.RequireKnownSolver();
        if (revision.SolverVersion < Solver.Version)
        {
            var study = await definitions.StudyAsync(revision.Id, cancellation);
            return await SubmitAsync(revision.Name, DefinitionText.Write(study), cancellation);
        }

        return await ReopenAsync(revision, stored => stored.Resumed(), cancellation) ?? throw Deleted(reference);
    }

    /// <summary>Marks a running revision as complete if the store has all of it. Shards that the store has lost are opened again.</summary>
    public async Task<Revision?> CompleteAsync(Revision revision, CancellationToken cancellation)
    {
        await definitions.RestoreAsync(revision.Id, definition: null, cancellation);
        return await ReopenAsync(revision, stored => stored.IsAllDone ? stored.Stopped(StudyState.Completed) : stored, cancellation);
    }

    /// <summary>Stops a revision, or if it is complete its searches for one policy.</summary>
    public async Task<StudyStatus> CancelAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        var cancelled = await records.UpdateAsync(revision, stored => records.UpToDate(stored).Stopped(StudyState.Cancelled), cancellation);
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
        await records.ChangeAsync(name, Remove, cancellation);
        foreach (var revision in removed)
        {
            await RemovePartsAsync(revision.Id, cancellation);
        }

        ImmutableList<Revision> Remove(ImmutableList<Revision> all)
        {
            removed = all.FindAll(revision => revision.Matches(number));
            return all.RemoveRange(removed);
        }
    }

    public Task RemovePartsAsync(string revisionId, CancellationToken cancellation) =>
        store.RemoveAsync(RecordKind.Part, RecordKey.Part(revisionId, "").Key, _ => true, cancellation);

    /// <inheritdoc cref="StudyRecords.FindAsync"/>
    public Task<Revision> FindAsync(string reference, CancellationToken cancellation) => records.FindAsync(reference, cancellation);

    public async Task<StudyStatus> StatusAsync(string reference, CancellationToken cancellation) =>
        await StatusAsync(await FindAsync(reference, cancellation), cancellation);

    public async Task<StudyStatus> StatusAsync(Revision revision, CancellationToken cancellation)
    {
        if (revision.State != StudyState.Running || claims.IsClaimed(revision.Name))
        {
            return revision.Status();
        }

        // Its coordinator may have finished, and let go, since the record was read.
        var now = await records.RereadAsync(revision, cancellation) ?? revision;
        return claims.FailureOf(now.Name) is { } failure && failure.RevisionId == now.Id
            ? now.Stopped(StudyState.Failed, failure.Error).Status()
            : now.Stopped(StudyState.Interrupted).Status();
    }

    public async Task<StudyStatus[]> ListAsync(CancellationToken cancellation)
    {
        var latest = (await records.AllAsync(cancellation)).Where(revision => revision.ReplacedBy is null)
            .OrderBy(revision => revision.Name, StringComparer.Ordinal);
        return await Task.WhenAll(latest.Select(revision => StatusAsync(revision, cancellation)));
    }

    /// <summary>The blocks that are finished now, which stay the same however often they are read.</summary>
    public async Task<IStudyResults> OpenAsync(string reference, CancellationToken cancellation)
    {
        var revision = await FindAsync(reference, cancellation);
        return new StoredResults(revision, await definitions.StudyAsync(revision.Id, cancellation) with { Name = revision.Name }, blocks);
    }

    // Another process may have added the same definition a moment ago, and then that one stands.
    private ImmutableList<Revision> Revised(ImmutableList<Revision> all, Revision added) => all switch
    {
        [] => [added with { Number = 1 }],
        [.., var latest] when latest.Content == added.Content => all,
        [.., var latest] =>
            all.ConvertAll(old => records.UpToDate(old).Stopped(StudyState.Cancelled)).Add(added with { Number = latest.Number + 1 }),
    };

    private static ServiceException Deleted(string reference) => new(ServiceFault.NotFound, $"'{reference}' has been deleted");

    private async Task<bool> IsWholeAsync(Revision revision, CancellationToken cancellation) =>
        revision.State == StudyState.Completed && await blocks.LostAsync(revision, cancellation) is [];

    /// <summary>Takes the blocks that the store has lost out of the revision's counts, and then changes it.</summary>
    private async Task<Revision?> ReopenAsync(Revision revision, Func<Revision, Revision> change, CancellationToken cancellation)
    {
        var lost = await blocks.LostAsync(revision, cancellation);
        await blocks.ClearAsync(revision.Id, lost, cancellation);
        return await records.UpdateAsync(revision, stored => change(stored.Without(lost)), cancellation);
    }

    private async Task<Revision> PrepareAsync(string name, string definition, string content, CancellationToken cancellation)
    {
        var study = StudyFile.Read(definition);
        var now = DateTimeOffset.UtcNow;
        var shardSize = Revision.ShardSizeFor(study.Design.Count, MemoryBudget.NeededBy(study.Model));
        var revision = new Revision(name, Number: 0, RevisionId.New(now), content, study.Design.Count, shardSize, now);
        var twins = (await records.AllAsync(cancellation)).Where(other => other.Content == content && other.ShardSize == shardSize);
        await definitions.PutAsync(revision.Id, definition, study);
        return revision with { TwinId = twins.MaxBy(twin => twin.Counts.Done)?.Id };
    }
}
