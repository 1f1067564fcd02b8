using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Orleans.Placement;
using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Costs a batch of policies. It keeps nothing, so doing a batch twice is harmless.</summary>
[GrainType("regret")]
[RandomPlacement]
internal sealed class RegretGrain(StudyLibrary library, SolveGate gate, IHostApplicationLifetime lifetime) : Grain, IRegretGrain
{
    /// <summary>After this long a batch queues for a core again, so that studies are not kept waiting behind it.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(50);

    public async Task<string> TallyAsync(string study, string revisionId, string batch, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        var order = RobustCalls.Read<RegretBatch>(batch);
        var results = await library.OpenAsync(study, stop.Token);
        var waiting = new Queue<Optimum>(await order.ScenariosAsync(results, stop.Token));
        var tallies = order.Candidates.Select(_ => new RegretTally()).ToList();
        var meter = new Lazy<RegretMeter>(() => new RegretMeter(results.Study, order.Candidates, stop.Token));
        while (waiting.Count > 0)
        {
            await gate.RunAsync(revisionId, TakeTurn, stop.Token);
        }

        return RobustCalls.Write(tallies);

        int TakeTurn(CancellationToken token)
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < Turn && waiting.TryDequeue(out var optimum);)
            {
                meter.Value.AddTo(tallies, optimum);
            }

            return waiting.Count;
        }
    }
}
