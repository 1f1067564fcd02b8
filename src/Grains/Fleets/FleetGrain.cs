using Orleans.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Pricing;
using PmProd.Studies.Fleets;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Fleets;

/// <summary>Plans one fleet on the silo of the shard that asks, and stores its row. Its machines are solved all over the cluster.</summary>
[GrainType("fleet")]
[PreferLocalPlacement]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class FleetGrain(IGrainFactory grains, Definitions definitions, RecordStore store, SolveGate gate) : Grain, IFleetGrain
{
    /// <exception cref="ModelException">The fleet is impossible.</exception>
    public static string KeyOf(Fleet fleet) => ScenarioKey.Of(PricedFormat.Write(new Roster(fleet)));

    public async Task<ScenarioOutcome> PlanAsync(string revisionId, int scenario, CancellationToken cancellation)
    {
        SolverStamp.Require();
        var name = this.GetPrimaryKeyString();
        var key = RecordKey.Scenario(ShardOrder.WithoutSuffix(name));
        if (await store.ReadAsync(key, cancellation) is { } stored)
        {
            return new ScenarioOutcome(ResultBlockFormat.Read(stored), WasStored: true);
        }

        var fleet = (await definitions.StudyAsync(revisionId, cancellation)).Design.FleetAt(scenario);
        var work = new ClusterWork(grains, gate, revisionId, name[key.Key.Length..], cancellation);

        // Outside the grain's single thread, which the planner's many small steps would hold up.
        var planned = await Task.Run(() => new FleetPlanner(new Roster(fleet), work).PlanAsync(), cancellation);
        var row = ResultRows.Solved(FleetFields.Row(planned.Result));
        await store.PutAsync(key, ResultBlockFormat.Write(row));
        return new ScenarioOutcome(row, WasStored: false);
    }

    /// <summary>Solves go to their grains, and simulations take their study's turn at this silo's cores.</summary>
    private sealed class ClusterWork(
        IGrainFactory grains, SolveGate gate, string revisionId, string keySuffix, CancellationToken cancellation)
        : IFleetWork
    {
        public async Task<PricedOptimum> SolveAsync(PricedMachine machine)
        {
            var priced = PricedFormat.Write(machine);
            var grain = grains.GetGrain<IPricedMachineGrain>(ScenarioKey.Of(priced) + keySuffix);
            return PricedFormat.ReadOptimum(await grain.SolveAsync(priced, revisionId, cancellation));
        }

        public Task<T> ComputeAsync<T>(Func<CancellationToken, T> work) => gate.RunAsync(revisionId, bytes: 0, work, cancellation);
    }
}
