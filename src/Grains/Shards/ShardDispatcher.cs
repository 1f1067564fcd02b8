using Microsoft.Extensions.Logging;
using Orleans.Runtime.Placement;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>One attempt at a shard, on one silo.</summary>
internal sealed class ShardTurn(int shard, SiloAddress silo)
{
    public int Shard { get; } = shard;

    public SiloAddress Silo { get; } = silo;

    /// <summary>Set while the shard waits only for slow solves, so that its silo is given another.</summary>
    public bool IsStraggling { get; set; }
}

/// <summary>
/// Keeps a few shards in flight on every silo. A silo gets its next when it finishes one, so faster silos and late joiners take their
/// share; Orleans's own placement sees load too late for that.
/// </summary>
internal sealed partial class ShardDispatcher(IClusterMembershipService membership, SolveGate gate, ILogger<ShardDispatcher> log)
{
    /// <summary>An error that is not known to pass is tried this often before it fails the study.</summary>
    private const int MostUnexplainedFailures = 10;

    private static readonly TimeSpan LookForSilos = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    /// <summary>Runs <paramref name="work"/> for each shard until it succeeds. Grains that it activates land on the turn's silo.</summary>
    public async Task RunAsync(
        IEnumerable<int> shards, int shardSize, Func<ShardTurn, CancellationToken, Task> work, CancellationToken cancellation)
    {
        // Two at least, so that one shard feeds the cores while the other ends; more where shards are smaller than a silo.
        var perSilo = Math.Max(2, 2 * gate.Cores / shardSize);
        var waiting = new PriorityQueue<(int Shard, int Failures), int>(shards.Select(shard => ((shard, 0), shard)));
        var turns = new Dictionary<Task<int?>, ShardTurn>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            while (waiting.Count + turns.Count > 0)
            {
                while (waiting.Count > 0 && SiloWithRoom(turns.Values, perSilo) is { } silo)
                {
                    var (shard, failures) = waiting.Dequeue();
                    var turn = new ShardTurn(shard, silo);
                    turns.Add(AttemptAsync(turn, failures, work, stop.Token), turn);
                }

                await await Task.WhenAny([.. turns.Keys, Task.Delay(LookForSilos, cancellation)]);
                foreach (var (attempt, turn) in turns.Where(turn => turn.Key.IsCompleted).ToList())
                {
                    turns.Remove(attempt);
                    if (await attempt is { } failures)
                    {
                        waiting.Enqueue((turn.Shard, failures), turn.Shard);
                    }
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(turns.Keys.Cast<Task>())
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }

    /// <summary>Returns null if the shard is done, and otherwise its count of unexplained failures.</summary>
    private async Task<int?> AttemptAsync(
        ShardTurn turn, int failures, Func<ShardTurn, CancellationToken, Task> work, CancellationToken cancellation)
    {
        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, turn.Silo);
            await work(turn, cancellation);
            return null;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested
            && (MayPass(error) || (error is not (ServiceException or InputException) && ++failures < MostUnexplainedFailures)))
        {
            LogRetry(turn.Shard, turn.Silo, error.Message);
            await Task.Delay(RetryPause, cancellation);
            return failures;
        }
    }

    private static bool MayPass(Exception error) =>
        error is OrleansException or TimeoutException or OperationCanceledException or ServiceException { MayPass: true };

    private SiloAddress? SiloWithRoom(IReadOnlyCollection<ShardTurn> turns, int perSilo) =>
        membership.CurrentSnapshot.Members.Values
            .Where(member => member.Status == SiloStatus.Active)
            .Select(member => (member.SiloAddress, Load: turns.Count(turn => !turn.IsStraggling && turn.Silo.Equals(member.SiloAddress))))
            .Where(silo => silo.Load < perSilo)
            .OrderBy(silo => silo.Load)
            .FirstOrDefault().SiloAddress;

    [LoggerMessage(LogLevel.Information, "Shard {Shard} did not finish on {Silo} and will be tried again: {Cause}")]
    private partial void LogRetry(int shard, SiloAddress silo, string cause);
}
