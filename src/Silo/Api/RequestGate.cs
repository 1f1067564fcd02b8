using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Pricing;
using PmProd.Reporting.Wording.Fleets;

namespace PmProd.Silo.Api;

/// <summary>Lets requests take turns with the studies on the silo's solver threads, and bounds how many may wait.</summary>
internal sealed class RequestGate(SolveGate threads, int mostRequests = 64) : IDisposable
{
    private readonly SemaphoreSlim places = new(mostRequests);

    /// <summary>The work is cancelled with the request, or when the server stops. It waits for the memory that the machine needs.</summary>
    public Task<T> RunAsync<T>(Machine machine, Func<CancellationToken, T> work, CancellationToken request) =>
        RunAsync(MemoryBudget.NeededBy(machine), work, request);

    /// <summary>The same for any work that needs so many bytes.</summary>
    public Task<T> RunAsync<T>(long bytes, Func<CancellationToken, T> work, CancellationToken request) =>
        InPlaceAsync(() => threads.RunAsync(SolveGate.Requests, bytes, work, request), request);

    /// <summary>A fleet is many solves and simulations, which take their turns as a study's do.</summary>
    public Task<T> RunAsync<T>(Fleet fleet, Func<FleetAnswers, Task<T>> ask, CancellationToken request) =>
        InPlaceAsync(() => ask(new FleetAnswers(fleet, new GatedWork(threads, request))), request);

    public void Dispose() => places.Dispose();

    private async Task<T> InPlaceAsync<T>(Func<Task<T>> work, CancellationToken request)
    {
        if (!await places.WaitAsync(TimeSpan.Zero, request))
        {
            throw new BadHttpRequestException("too many models are waiting to be solved; try again", StatusCodes.Status429TooManyRequests);
        }

        try
        {
            return await work();
        }
        finally
        {
            places.Release();
        }
    }

    private sealed class GatedWork(SolveGate threads, CancellationToken request) : IFleetWork
    {
        private const string Turn = "requests about fleets";

        public Task<PricedOptimum> SolveAsync(PricedMachine machine) =>
            threads.RunAsync(Turn, MemoryBudget.NeededBy(machine.Machine), machine.Solve, request);

        public Task<T> ComputeAsync<T>(Func<CancellationToken, T> work) => threads.RunAsync(Turn, bytes: 0, work, request);
    }
}
