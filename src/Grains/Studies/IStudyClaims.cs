namespace PmProd.Grains.Studies;

/// <summary>Why a revision failed, when its record cannot be written to say so.</summary>
internal sealed record UnrecordedFailure(string RevisionId, string Error);

/// <summary>Which studies are being worked on, so that each has one coordinator even where several silos share a store unawares.</summary>
internal interface IStudyClaims
{
    /// <summary>Claims a study until the result is disposed or the process ends; null if another has it.</summary>
    IStudyClaim? TryClaim(string name);

    bool IsClaimed(string name);

    /// <summary>What the last holder of the claim left behind, if anything.</summary>
    UnrecordedFailure? FailureOf(string name);
}

internal interface IStudyClaim : IDisposable
{
    /// <summary>Leaves word of a failure for other processes, until the study is next claimed.</summary>
    void Leave(UnrecordedFailure failure);
}

/// <summary>In a cluster Orleans keeps one coordinator for each study, which remembers a failure itself.</summary>
internal sealed class ClusterClaims : IStudyClaims, IStudyClaim
{
    public IStudyClaim TryClaim(string name) => this;

    public bool IsClaimed(string name) => true;

    public UnrecordedFailure? FailureOf(string name) => null;

    public void Leave(UnrecordedFailure failure)
    {
    }

    public void Dispose()
    {
    }
}
