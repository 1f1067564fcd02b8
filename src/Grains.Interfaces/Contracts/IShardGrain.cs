using Orleans.CodeGeneration;
using Orleans.Concurrency;
using PmProd.Model;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>Solves a range of a revision's scenarios and stores them as one block.</summary>
[Alias("pmprod.shard")]
[Version(Solver.Version)]
internal interface IShardGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts the work unless it is under way, and reports when it ends or after a moment. The caller repeats this until the shard is
    /// done: no call is long enough to time out, and a shard that nobody asks about gives up.
    /// </summary>
    [Alias("work")]
    Task<ShardReport> WorkAsync(ShardOrder order, CancellationToken cancellation);

    [Alias("stop")]
    [OneWay]
    [AlwaysInterleave]
    Task StopAsync();
}

/// <param name="RevisionId">Whose scenarios these are.</param>
/// <param name="TwinId">A revision with the same definition, whose block can be copied if it has it.</param>
/// <param name="Shard">The shard's number.</param>
/// <param name="First">The number of its first scenario.</param>
/// <param name="Count">How many it has.</param>
[GenerateSerializer]
[Immutable]
[Alias("pmprod.shard-order")]
internal sealed record ShardOrder(string RevisionId, string? TwinId, int Shard, int First, int Count)
{
    private const char SuffixMark = '@';

    /// <summary>
    /// Ends the keys of the grains that do this work, when it must go to another silo. Orleans revives a grain that it has called
    /// before on the same silo, whatever the placement hint says.
    /// </summary>
    [Id(0)]
    public string? KeySuffix { get; init; }

    public static string NewKeySuffix() => $"{SuffixMark}{Guid.NewGuid():N}";

    public static string WithoutSuffix(string key) => key.Split(SuffixMark)[0];
}

/// <param name="Counts">What is safely stored. It counts every scenario only once the block is stored too.</param>
/// <param name="IsStraggling">Whether only slow solves are left, so that the silo has room for another shard.</param>
[GenerateSerializer]
[Immutable]
[Alias("pmprod.shard-report")]
internal sealed record ShardReport(ScenarioCounts Counts, bool IsStraggling);

[GenerateSerializer]
[Immutable]
[Alias("pmprod.scenario-counts")]
internal readonly record struct ScenarioCounts(int Solved, int Reused, int Failed)
{
    public int Done => Solved + Reused + Failed;

    public static ScenarioCounts operator +(ScenarioCounts a, ScenarioCounts b) =>
        new(a.Solved + b.Solved, a.Reused + b.Reused, a.Failed + b.Failed);

    /// <summary>
    /// Takes in a later report on the same scenarios. A shard that began again finds its own earlier work in the store and calls it
    /// reused; here it stays solved, and progress never goes back.
    /// </summary>
    public ScenarioCounts Then(ScenarioCounts later)
    {
        var solved = Math.Clamp(Solved, later.Solved, later.Solved + later.Reused);
        return later.Done < Done ? this : new ScenarioCounts(solved, later.Solved + later.Reused - solved, later.Failed);
    }
}
