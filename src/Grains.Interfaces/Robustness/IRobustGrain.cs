using System.Text.Json;
using Orleans.CodeGeneration;
using PmProd.Analyses.Robustness;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Model;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains.Interfaces.Robustness;

/// <summary>The search for one policy for one revision and objective. <see cref="RobustCalls"/> gives its key.</summary>
[Alias("pmprod.robust")]
internal interface IRobustGrain : IGrainWithStringKey
{
    /// <summary>The <see cref="RobustStatus"/> as JSON, after starting or resuming the search if asked; null if it never began.</summary>
    [Alias("follow")]
    Task<string> FollowAsync(string study, bool start, CancellationToken cancellation);
}

/// <summary>Does one batch of a search, on whichever silo it lands.</summary>
[Alias("pmprod.regret")]
[Version(Solver.Version)]
internal interface IRegretGrain : IGrainWithGuidKey
{
    /// <summary>Takes a <see cref="RegretBatch"/> and gives a <see cref="RegretTally"/> for each of its candidates, both as JSON.</summary>
    [Alias("tally")]
    [ResponseTimeout(Timeouts.Solve)]
    Task<string> TallyAsync(string study, string revisionId, string batch, CancellationToken cancellation);
}

internal static class RobustCalls
{
    public static string Key(string revisionId, RobustObjective objective) => $"{revisionId}-{objective.ToString().ToLowerInvariant()}";

    public static (string RevisionId, RobustObjective Objective) ReadKey(string key) =>
        key.Split('-') is [var revisionId, var objective]
            ? (revisionId, Enum.Parse<RobustObjective>(objective, ignoreCase: true))
            : throw new ArgumentException("This is not the key of a search.", nameof(key));

    public static string Write<T>(T message) => JsonSerializer.Serialize(message, ProductJson.Options);

    public static T Read<T>(string message) => JsonSerializer.Deserialize<T>(message, ProductJson.Options)!;

    public static async Task<RobustStatus?> RobustAsync(
        this IGrainFactory grains, StudyReference study, RobustObjective objective, bool start, CancellationToken cancellation)
    {
        var revision = await grains.GetGrain<IStudyGrain>(study.Name).IdentifyAsync(study.Revision, cancellation);
        var reference = new StudyReference(study.Name, revision.Number).ToString();
        return Read<RobustStatus?>(
            await grains.GetGrain<IRobustGrain>(Key(revision.Id, objective)).FollowAsync(reference, start, cancellation));
    }
}
