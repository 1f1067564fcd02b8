using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using PmProd.Studies;

namespace PmProd.Grains;

[GrainType("catalogue")]
[Reentrant]
internal sealed class CatalogueGrain(StudyLibrary library, Pruner pruner, IClusterMembershipService membership) : Grain, ICatalogueGrain
{
    public Task<StudyStatus[]> ListAsync(CancellationToken cancellation) => library.ListAsync(cancellation);

    public Task<long> PruneAsync(CancellationToken cancellation) => Task.Run(() => pruner.PruneAsync(cancellation), cancellation);

    public Task<SiloSummary[]> SilosAsync(CancellationToken cancellation) => Task.WhenAll(
        membership.CurrentSnapshot.Members.Values
            .Where(member => member.Status != SiloStatus.Dead)
            .OrderBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => SummariseAsync(member, cancellation)));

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
