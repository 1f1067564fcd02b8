using System.Globalization;
using PmProd.Grains.Fleets;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Storage;
using PmProd.Model;

namespace PmProd.Grains.Studies;

/// <summary>
/// Removes what no study uses. It is safe beside running studies: a study's rows are in its own blocks, so at worst a scenario
/// that was stored a moment ago is solved again for a later study.
/// </summary>
internal sealed class Pruner(RecordStore store, StudyRecords records, Definitions definitions)
{
    /// <summary>A revision's definition is stored just before its record, so young parts with no record may be about to get one.</summary>
    private static readonly TimeSpan Young = TimeSpan.FromMinutes(10);

    /// <summary>Returns how many scenarios were removed.</summary>
    public async Task<long> PruneAsync(CancellationToken cancellation)
    {
        var settled = DateTimeOffset.UtcNow - Young;
        var revisions = await records.AllAsync(cancellation);
        var live = revisions.Select(revision => revision.Id).ToHashSet();
        await store.RemoveAsync(RecordKind.Part, "", key => IsOrphaned(RecordKey.RevisionOfPart(key)), cancellation);

        var used = await UsedAsync(revisions, cancellation);
        return await store.RemoveAsync(RecordKind.Scenario, "", key => used.BinarySearch(Abbreviation(key)) < 0, cancellation);

        bool IsOrphaned(string id) => !live.Contains(id) && RevisionId.Made(id) < settled;
    }

    // Half a key takes eight bytes for each of millions of scenarios, and a collision only keeps a record that could have gone.
    private static ulong Abbreviation(string key) => ulong.Parse(key.AsSpan(0, 16), NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private async Task<List<ulong>> UsedAsync(List<Revision> revisions, CancellationToken cancellation)
    {
        List<ulong> used = [];
        foreach (var revision in revisions.DistinctBy(revision => revision.Content))
        {
            var design = (await definitions.StudyAsync(revision.Id, cancellation)).Design;
            for (var scenario = 0; scenario < design.Count; scenario++)
            {
                cancellation.ThrowIfCancellationRequested();
                try
                {
                    used.Add(Abbreviation(design.Fleet is null
                        ? ScenarioKey.Of(design.MachineAt(scenario).Canonical())
                        : FleetGrain.KeyOf(design.FleetAt(scenario))));
                }
                catch (ModelException)
                {
                    // An impossible machine has no record.
                }
            }
        }

        used.Sort();
        return used;
    }
}
