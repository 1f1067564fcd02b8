using System.Diagnostics;
using Orleans.Concurrency;
using Orleans.Placement;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Shards;
using PmProd.Grains.Storage;
using PmProd.Model;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Grains.Scenarios;

/// <summary>How a silo solves a machine: by <see cref="Solver"/>, unless a test needs one that is slow or breaks.</summary>
internal delegate ScenarioResult ScenarioSolver(Machine machine, CancellationToken cancellation);

/// <summary>Solves one machine on the silo of the shard that asks, stores the result and leaves memory.</summary>
[GrainType("scenario")]
[PreferLocalPlacement]
[Reentrant]
internal sealed class ScenarioGrain(RecordStore store, SolveGate gate, ScenarioSolver solver, Instruments instruments)
    : Grain, IScenarioGrain
{
    private Task<ScenarioOutcome>? outcome;

    public async Task<ScenarioOutcome> SolveAsync(Machine machine, string revisionId, CancellationToken cancellation)
    {
        SolverStamp.Require();

        // Shards that ask while the machine is being solved share the one solve.
        if (outcome is not null)
        {
            return await outcome.WaitAsync(cancellation) with { WasStored = true };
        }

        try
        {
            outcome = ReadOrSolveAsync(machine, revisionId, cancellation);
            return await outcome;
        }
        finally
        {
            DeactivateOnIdle();
        }
    }

    private async Task<ScenarioOutcome> ReadOrSolveAsync(Machine machine, string revisionId, CancellationToken cancellation)
    {
        // Lets in every call that is already waiting. One left behind is forwarded to a new activation, which Orleans does only twice.
        await Task.Yield();
        var key = RecordKey.Scenario(ShardOrder.WithoutSuffix(this.GetPrimaryKeyString()));
        if (await store.ReadAsync(key, cancellation) is { } stored)
        {
            return new ScenarioOutcome(ResultBlockFormat.Read(stored), WasStored: true);
        }

        var row = await gate.RunAsync(revisionId, MemoryBudget.NeededBy(machine), stop => Solve(machine, stop), cancellation);
        if (row.Errors[0] is null)
        {
            await store.PutAsync(key, ResultBlockFormat.Write(row));
            instruments.Count(new ScenarioCounts(Solved: 1, 0, 0));
        }

        return new ScenarioOutcome(row, WasStored: false);
    }

    // Another computer, or this one later, may well succeed, so such a failure must not become a row.
    private static bool IsThisComputersFault(Exception error) =>
        error is OutOfMemoryException or InsufficientExecutionStackException or IOException or TypeLoadException
        || (error.InnerException is { } cause && IsThisComputersFault(cause));

    private ResultBlock Solve(Machine machine, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            var result = solver(machine, cancellation);
            instruments.SolveTook(Stopwatch.GetElapsedTime(started));
            return ResultRows.Solved(result);
        }
        catch (Exception error) when (error is not OperationCanceledException && !IsThisComputersFault(error))
        {
            // Whatever one machine does to the solver, the rest of its study goes on.
            return ResultRows.Failed(error is ModelException ? error.Message : $"the solver failed: {error.Message}");
        }
    }
}
