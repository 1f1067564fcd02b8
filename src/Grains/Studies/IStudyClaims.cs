namespace PmProd.Grains;

/// <summary>Which studies are being worked on, so that each has one coordinator even where several silos share a store unawares.</summary>
internal interface IStudyClaims
{
    /// <summary>Claims a study until the result is disposed or the process ends; null if another has it.</summary>
    IDisposable? TryClaim(string name);

    bool IsClaimed(string name);
}

/// <summary>In a cluster Orleans keeps one coordinator for each study, and a reminder replaces one that is lost.</summary>
internal sealed class ClusterClaims : IStudyClaims, IDisposable
{
    public IDisposable TryClaim(string name) => this;

    public bool IsClaimed(string name) => true;

    public void Dispose()
    {
    }
}
