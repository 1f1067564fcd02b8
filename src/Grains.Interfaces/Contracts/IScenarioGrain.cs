using Orleans.CodeGeneration;
using PmProd.Model;
using PmProd.Studies.Results;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>One machine, keyed by a hash of its canonical form and the solver's version. Calling it twice is harmless.</summary>
[Alias("pmprod.scenario")]
[Version(Solver.Version)]
internal interface IScenarioGrain : IGrainWithStringKey
{
    /// <summary>Returns the stored result, after solving and storing it if there is none.</summary>
    /// <param name="machine">The canonical machine.</param>
    /// <param name="revisionId">Whose turn at the cores this is.</param>
    /// <param name="cancellation">Stops the solver.</param>
    [Alias("solve")]
    [ResponseTimeout(Timeouts.Solve)]
    Task<ScenarioOutcome> SolveAsync([Immutable] Machine machine, string revisionId, CancellationToken cancellation);
}

/// <param name="Row">A block of one row, solved or failed.</param>
/// <param name="WasStored">Whether it had been solved before.</param>
[GenerateSerializer]
[Immutable]
[Alias("pmprod.scenario-outcome")]
internal sealed record ScenarioOutcome(ResultBlock Row, bool WasStored);
