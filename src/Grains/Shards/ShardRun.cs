using System.Collections.Concurrent;
using PmProd.Grains.Fleets;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Shards;

/// <summary>One attempt at a shard: derives its machines from the design, has their grains solve them, and stores the block.</summary>
internal sealed class ShardRun(
    ShardOrder order, IGrainFactory grains, Definitions definitions, BlockStore blocks, SolveGate gate, Instruments instruments)
{
    /// <summary>Enough that the cores stay busy while results wait for their commit.</summary>
    private const int InFlightPerCore = 32;

    private readonly ScenarioGrains scenarios = new(grains);
    private readonly ConcurrentDictionary<string, Lazy<Task<ScenarioOutcome>>> calls = [];
    private readonly Lock counting = new();
    private ScenarioCounts counts;

    /// <summary>Progress so far. A full count means that the block is stored, so only <see cref="RunAsync"/> gives one.</summary>
    public ShardReport Interim()
    {
        lock (counting)
        {
            var left = order.Count - counts.Done;
            return left == 0
                ? new ShardReport(default, IsStraggling: false)
                : new ShardReport(counts, IsStraggling: left <= gate.RunningWithNoneWaiting(order.RevisionId));
        }
    }

    public async Task<ScenarioCounts> RunAsync(CancellationToken cancellation)
    {
        if (await blocks.ReuseAsync(order, cancellation) is { } errors)
        {
            var failed = errors.Count(error => error is not null);
            return Count(new ScenarioCounts(0, errors.Length - failed, failed));
        }

        var design = (await definitions.StudyAsync(order.RevisionId, cancellation)).Design;
        var rows = new ResultBlock[order.Count];

        // A fleet holds all its machines' tables, and keeps several cores busy by itself.
        var inFlight = design.Fleet is null ? gate.Cores * InFlightPerCore : 1;
        var options = new ParallelOptions { MaxDegreeOfParallelism = inFlight, CancellationToken = cancellation };
        await Parallel.ForAsync(0, order.Count, options, async (row, token) =>
        {
            var outcome = await SolveAsync(design, order.First + row, token);
            rows[row] = outcome.Row;
            Count(outcome switch
            {
                { Row.Errors: [not null] } => new ScenarioCounts { Failed = 1 },
                { WasStored: true } => new ScenarioCounts { Reused = 1 },
                _ => new ScenarioCounts { Solved = 1 },
            });
        });
        await blocks.WriteAsync(order.RevisionId, order.Shard, ResultRows.Join(order.First, rows, design.Fields));
        return counts;
    }

    private async Task<ScenarioOutcome> SolveAsync(Design design, int scenario, CancellationToken cancellation)
    {
        try
        {
            if (design.Fleet is not null)
            {
                var fleet = grains.GetGrain<IFleetGrain>(FleetGrain.KeyOf(design.FleetAt(scenario)) + order.KeySuffix);
                return await fleet.PlanAsync(order.RevisionId, scenario, cancellation);
            }

            var machine = design.MachineAt(scenario).Canonical();
            var key = ScenarioKey.Of(machine) + order.KeySuffix;

            // Equal machines share one call. A stream of calls would chase a grain that deactivates after each.
            var own = new Lazy<Task<ScenarioOutcome>>(() => scenarios[key].SolveAsync(machine, order.RevisionId, cancellation));
            var call = calls.GetOrAdd(key, own);
            return call == own ? await call.Value : await call.Value with { WasStored = true };
        }
        catch (ModelException impossible)
        {
            return new ScenarioOutcome(ResultRows.Failed(impossible.Message), WasStored: false);
        }
        catch (InsufficientMemoryException shortage)
        {
            throw new InsufficientMemoryException($"scenario {scenario}: {shortage.Message}");
        }
    }

    private ScenarioCounts Count(ScenarioCounts more)
    {
        // A solve is counted in the metrics by the silo that did it.
        instruments.Count(more with { Solved = 0 });
        lock (counting)
        {
            counts += more;
            return counts;
        }
    }
}
