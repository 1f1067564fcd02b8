using PmProd.Studies;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>What concerns all studies. There is one, with key 0.</summary>
[Alias("pmprod.catalogue")]
internal interface ICatalogueGrain : IGrainWithIntegerKey
{
    [Alias("list")]
    Task<StudyStatus[]> ListAsync(CancellationToken cancellation);

    [Alias("prune")]
    [ResponseTimeout(Timeouts.Long)]
    Task<long> PruneAsync(CancellationToken cancellation);

    [Alias("silos")]
    Task<SiloSummary[]> SilosAsync(CancellationToken cancellation);
}

/// <summary>Lives on the silo whose address is its key, and reports on it.</summary>
[Alias("pmprod.silo")]
internal interface ISiloGrain : IGrainWithStringKey
{
    [Alias("solved")]
    [ResponseTimeout("00:00:05")]
    Task<long> SolvedAsync(CancellationToken cancellation);
}
