using PmProd.Grains;
using PmProd.Model;

namespace PmProd.Silo;

/// <summary>Lets requests take turns with the studies on the silo's solver threads, and bounds how many may wait.</summary>
internal sealed class RequestGate(SolveGate threads, int mostRequests = 64) : IDisposable
{
    private readonly SemaphoreSlim places = new(mostRequests);

    /// <summary>The work is cancelled with the request, or when the server stops. It waits for the memory that the machine needs.</summary>
    public async Task<T> RunAsync<T>(Machine machine, Func<CancellationToken, T> work, CancellationToken request)
    {
        if (!await places.WaitAsync(TimeSpan.Zero, request))
        {
            throw new BadHttpRequestException("too many models are waiting to be solved; try again", StatusCodes.Status429TooManyRequests);
        }

        try
        {
            return await threads.RunAsync(SolveGate.Requests, MemoryBudget.NeededBy(machine), work, request);
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();
}
