namespace PmProd.Silo;

/// <summary>Whether this silo should be sent requests: it has joined its cluster and is not leaving. Calls no grain.</summary>
internal sealed class SiloReadiness(ISiloStatusOracle oracle, IHostApplicationLifetime lifetime)
{
    public bool IsReady => oracle.CurrentStatus == SiloStatus.Active && !lifetime.ApplicationStopping.IsCancellationRequested;
}
