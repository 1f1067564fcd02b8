using Orleans.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Studies.Fleets;

namespace PmProd.Grains.Fleets;

/// <summary>
/// Solves one machine of a fleet on any silo, and stores the solution. It takes one call at a time, so fleets that ask together get
/// one solve: the later ones find it stored.
/// </summary>
[GrainType("priced-machine")]
[RandomPlacement]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class PricedMachineGrain(RecordStore store, SolveGate gate, Instruments instruments) : Grain, IPricedMachineGrain
{
    public async Task<byte[]> SolveAsync(byte[] priced, string revisionId, CancellationToken cancellation)
    {
        SolverStamp.Require();
        var key = RecordKey.Scenario(ShardOrder.WithoutSuffix(this.GetPrimaryKeyString()));
        if (await store.ReadAsync(key, cancellation) is { } stored)
        {
            return stored;
        }

        var machine = PricedFormat.ReadMachine(priced);
        var solved = PricedFormat.Write(
            await gate.RunAsync(revisionId, MemoryBudget.NeededBy(machine.Machine), machine.Solve, cancellation));
        await store.PutAsync(key, solved);
        instruments.Count(new ScenarioCounts(Solved: 1, 0, 0));
        return solved;
    }
}
