using PmProd.Model.Fleets.Pricing;

namespace PmProd.Model.Fleets;

/// <summary>
/// Where the work of planning a fleet is done: on this computer's cores, or over a cluster that keeps what it has solved.
/// </summary>
internal interface IFleetWork
{
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    Task<PricedOptimum> SolveAsync(PricedMachine machine);

    /// <summary>Runs a simulation, or other work for one core.</summary>
    Task<T> ComputeAsync<T>(Func<CancellationToken, T> work);
}

/// <summary>Does a fleet's work in this process, on each core one piece at a time.</summary>
internal sealed class LocalFleetWork(CancellationToken cancellation) : IFleetWork
{
    private readonly TaskScheduler cores =
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;

    public Task<PricedOptimum> SolveAsync(PricedMachine machine) => ComputeAsync(machine.Solve);

    public Task<T> ComputeAsync<T>(Func<CancellationToken, T> work) =>
        Task.Factory.StartNew(() => work(cancellation), cancellation, TaskCreationOptions.HideScheduler, cores);
}
