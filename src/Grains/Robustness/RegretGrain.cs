using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Orleans.Placement;
using PmProd.Analyses.Robustness;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Interfaces.Robustness;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Shards;
using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Studies.Designs;

namespace PmProd.Grains.Robustness;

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
        SolverStamp.Require();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        var order = RobustCalls.Read<RegretBatch>(batch);
        var results = await library.OpenAsync(study, stop.Token);
        var optima = await order.ScenariosAsync(results, stop.Token);
        if ((await library.FindAsync(study, stop.Token)).SolverVersion != Solver.Version)
        {
            optima = await SolveAgainAsync(results.Study.Design, optima, revisionId, stop.Token);
        }

        var waiting = new Queue<Optimum>(optima);
        var tallies = order.Candidates.Select(_ => new RegretTally()).ToList();
        RegretMeter? meter = null;
        while (waiting.Count > 0)
        {
            var bytes = MemoryBudget.NeededBy(results.Study.Design.MachineAt(waiting.Peek().Scenario));
            await gate.RunAsync(revisionId, bytes, TakeTurn, stop.Token);
        }

        return RobustCalls.Write(tallies);

        int TakeTurn(CancellationToken token)
        {
            meter ??= new RegretMeter(results.Study, order.Candidates, stop.Token);
            var clock = Stopwatch.StartNew();
            while (clock.Elapsed < Turn && waiting.Count > 0)
            {
                // A scenario leaves the queue only once it is tallied, since a turn that runs out of memory is repeated.
                meter.AddTo(tallies, waiting.Peek());
                waiting.Dequeue();
            }

            return waiting.Count;
        }
    }

    // A regret is a small difference between two costs, so both must come from one solver.
    private async Task<List<Optimum>> SolveAgainAsync(
        Design design, IReadOnlyList<Optimum> stored, string revisionId, CancellationToken cancellation)
    {
        List<Optimum> optima = [];
        foreach (var scenario in stored.Select(optimum => optimum.Scenario))
        {
            var machine = design.MachineAt(scenario).Canonical();
            var grain = GrainFactory.GetGrain<IScenarioGrain>(ScenarioKey.Of(machine));
            var outcome = await grain.SolveAsync(machine, revisionId, cancellation);
            optima.AddRange(RegretBatch.Optima(outcome.Row with { First = scenario }));
        }

        return optima;
    }
}
