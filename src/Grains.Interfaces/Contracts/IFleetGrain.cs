using Orleans.CodeGeneration;
using PmProd.Model;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>One fleet, keyed by a hash of its machines, crews and seed. Calling it twice is harmless.</summary>
[Alias("pmprod.fleet")]
[Version(Solver.Version)]
internal interface IFleetGrain : IGrainWithStringKey
{
    /// <summary>Returns the stored row, after planning the fleet and storing its row if there is none.</summary>
    /// <param name="revisionId">A study that has this fleet.</param>
    /// <param name="scenario">Its number there.</param>
    /// <param name="cancellation">Stops the planning.</param>
    [Alias("plan")]
    [ResponseTimeout(Timeouts.Solve)]
    Task<ScenarioOutcome> PlanAsync(string revisionId, int scenario, CancellationToken cancellation);
}

/// <summary>One machine of a fleet at one price for its crew, keyed by a hash of both. Calling it twice is harmless.</summary>
[Alias("pmprod.priced-machine")]
[Version(Solver.Version)]
internal interface IPricedMachineGrain : IGrainWithStringKey
{
    /// <summary>Returns the stored solution, after solving and storing it if there is none. Both are in <c>PricedFormat</c>.</summary>
    /// <param name="priced">The machine and its terms.</param>
    /// <param name="revisionId">Whose turn at the cores this is.</param>
    /// <param name="cancellation">Stops the solver.</param>
    [Alias("solve")]
    [ResponseTimeout(Timeouts.Solve)]
    Task<byte[]> SolveAsync([Immutable] byte[] priced, string revisionId, CancellationToken cancellation);
}
