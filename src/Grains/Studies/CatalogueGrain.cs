using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Studies;

namespace PmProd.Grains.Studies;

[GrainType("catalogue")]
[Reentrant]
internal sealed class CatalogueGrain(StudyLibrary library, Pruner pruner, IClusterMembershipService membership) : Grain, ICatalogueGrain
{
    private static readonly TimeSpan CoordinatorAnswersWithin = TimeSpan.FromSeconds(2);

    public async Task<StudyStatus[]> ListAsync(CancellationToken cancellation) =>
        await Task.WhenAll((await library.ListAsync(cancellation)).Select(stored => UpToDateAsync(stored, cancellation)));

    public Task<long> PruneAsync(CancellationToken cancellation) => Task.Run(() => pruner.PruneAsync(cancellation), cancellation);

    public Task<SiloSummary[]> SilosAsync(CancellationToken cancellation) => Task.WhenAll(
        membership.CurrentSnapshot.Members.Values
            .Where(member => member.Status != SiloStatus.Dead)
            .OrderBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => SummariseAsync(member, cancellation)));

    // In a cluster a running study's coordinator knows more than its record does.
    private async Task<StudyStatus> UpToDateAsync(StudyStatus stored, CancellationToken cancellation)
    {
        if (stored.State != StudyState.Running || !this.HasReminders())
        {
            return stored;
        }

        try
        {
            var asking = GrainFactory.GetGrain<IStudyGrain>(stored.Name).StatusAsync(stored.Revision, cancellation);
            return await asking.WaitAsync(CoordinatorAnswersWithin, cancellation);
        }
        catch (Exception error) when (error is OrleansException or TimeoutException or ServiceException)
        {
            return stored;
        }
    }

    private async Task<SiloSummary> SummariseAsync(ClusterMember member, CancellationToken cancellation)
    {
        if (member.Status != SiloStatus.Active)
        {
            return new SiloSummary(member.Name, member.Status == SiloStatus.Joining ? "joining" : "leaving", 0);
        }

        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, member.SiloAddress);
            var silo = GrainFactory.GetGrain<ISiloGrain>(member.SiloAddress.ToParsableString());
            return new SiloSummary(member.Name, "active", await silo.SolvedAsync(cancellation));
        }
        catch (Exception error) when (error is OrleansException or TimeoutException)
        {
            return new SiloSummary(member.Name, "unreachable", 0);
        }
    }
}

[GrainType("silo")]
[RandomPlacement]
internal sealed class SiloGrain(Instruments instruments) : Grain, ISiloGrain
{
    public Task<long> SolvedAsync(CancellationToken cancellation) => Task.FromResult(instruments.Solved);
}
