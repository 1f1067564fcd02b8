using Orleans.Runtime.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains.Shards;

/// <summary>One attempt at a shard, on one silo.</summary>
internal sealed class ShardTurn(int shard, SiloAddress silo, bool isAfresh)
{
    public int Shard { get; } = shard;

    /// <summary>Where its grains are placed, unless Orleans remembers them as being elsewhere.</summary>
    public SiloAddress Silo { get; } = silo;

    /// <inheritdoc cref="ShardOrder.KeySuffix"/>
    public string? KeySuffix { get; } = isAfresh ? ShardOrder.NewKeySuffix() : null;

    /// <summary>Set while the shard waits only for slow solves, so that its silo is given another.</summary>
    public bool IsStraggling { get; set; }
}

/// <summary>
/// Keeps a few shards in flight on every silo. A silo gets its next when it finishes one, so faster silos and late joiners take their
/// share; Orleans's own placement sees load too late for that.
/// </summary>
internal sealed class ShardDispatcher(IClusterMembershipService membership, SolveGate gate, Retries retries)
{
    /// <summary>Shards that no silo has the memory for are set aside, so that the rest get done, until there are this many.</summary>
    private const int MostSetAside = 100;

    private static readonly TimeSpan LookForSilos = TimeSpan.FromMilliseconds(250);

    /// <summary>Runs <paramref name="work"/> for each shard until it succeeds. Grains that it activates land on the turn's silo.</summary>
    /// <exception cref="ServiceException">A shard was given up.</exception>
    public async Task RunAsync(
        string study, IEnumerable<int> shards, int shardSize, Func<ShardTurn, CancellationToken, Task> work, CancellationToken cancellation)
    {
        // Two at least, so that one shard feeds the cores while the other ends; more where shards are smaller than a silo.
        var perSilo = Math.Max(2, 2 * gate.Cores / shardSize);
        var waiting = shards.Select(shard => new Errand(study, shard)).ToList();
        var turns = new Dictionary<Task<Errand?>, ShardTurn>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            while (waiting.Count + turns.Count > 0)
            {
                var silos = ActiveSilos();
                while (NextTurn(waiting, silos, turns.Values, perSilo) is var (errand, turn))
                {
                    waiting.Remove(errand);
                    turns.Add(AttemptAsync(errand, turn, work, stop.Token), turn);
                }

                var setAside = waiting.FindAll(errand => errand.IsTooLargeFor(silos));
                if (setAside.Count >= MostSetAside || (setAside.Count > 0 && turns.Count == 0))
                {
                    throw new ServiceException(ServiceFault.Unavailable, setAside[0].Shortage!);
                }

                await await Task.WhenAny([.. turns.Keys, Task.Delay(LookForSilos, cancellation)]);
                foreach (var attempt in turns.Keys.Where(attempt => attempt.IsCompleted).ToList())
                {
                    turns.Remove(attempt);
                    if (await attempt is { } unfinished)
                    {
                        waiting.Insert(0, unfinished);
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

    private static (Errand Errand, ShardTurn Turn)? NextTurn(
        List<Errand> waiting, List<SiloAddress> silos, IReadOnlyCollection<ShardTurn> turns, int perSilo)
    {
        foreach (var silo in silos.Where(silo => Load(silo) < perSilo).OrderBy(Load))
        {
            if (waiting.Find(errand => !errand.TooSmall.Contains(silo)) is { } next)
            {
                return (next, new ShardTurn(next.Shard, silo, next.HasFailedOnASilo));
            }
        }

        return null;

        int Load(SiloAddress silo) => turns.Count(turn => !turn.IsStraggling && turn.Silo.Equals(silo));
    }

    /// <summary>Returns null if the shard is done, and otherwise the errand, when it is time to try it again.</summary>
    private async Task<Errand?> AttemptAsync(
        Errand errand, ShardTurn turn, Func<ShardTurn, CancellationToken, Task> work, CancellationToken cancellation)
    {
        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, turn.Silo);
            SolverStamp.Set();
            await work(turn, cancellation);
            return null;
        }
        catch (Exception error) when (
            !cancellation.IsCancellationRequested && (Retries.MayPass(error) || error is not (ServiceException or InputException)))
        {
            errand.HasFailedOnASilo |= !Retries.MayPass(error);
            var isSiloCertain = turn.KeySuffix is not null || ActiveSilos().Count == 1;
            if (error is InsufficientMemoryException && isSiloCertain)
            {
                errand.TooSmall.Add(turn.Silo);
                errand.Shortage = error.Message;
            }

            var backoff = Retries.MayPass(error) || error is InsufficientMemoryException ? retries.Outage : retries.Unexplained;
            var what = $"shard {turn.Shard} of {errand.Study} on {turn.Silo.Endpoint}";
            await retries.PauseAsync(backoff, errand.CountFailure(backoff), what, error.Message, cancellation);
            return errand;
        }
    }

    private List<SiloAddress> ActiveSilos() =>
        [.. membership.CurrentSnapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Active).Select(silo => silo.SiloAddress)];

    /// <summary>A shard that is still to be done, and what has gone wrong with it.</summary>
    private sealed class Errand(string study, int shard)
    {
        private readonly List<Backoff> failures = [];

        public string Study { get; } = study;

        public int Shard { get; } = shard;

        /// <summary>Whether a silo has answered with a failure. After a mere outage, its slow solves may still be running.</summary>
        public bool HasFailedOnASilo { get; set; }

        /// <summary>The silos on which it ran out of memory.</summary>
        public HashSet<SiloAddress> TooSmall { get; } = [];

        /// <summary>What the last of those said.</summary>
        public string? Shortage { get; set; }

        public bool IsTooLargeFor(List<SiloAddress> silos) => Shortage is not null && TooSmall.IsSupersetOf(silos);

        /// <summary>Returns how many failures of this kind it has now had.</summary>
        public int CountFailure(Backoff kind)
        {
            failures.Add(kind);
            return failures.Count(failure => ReferenceEquals(failure, kind));
        }
    }
}
