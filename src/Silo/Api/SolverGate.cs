using System.Threading.RateLimiting;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>Bounds the solving that requests ask for, so that it starves neither the studies nor the silo's membership probes.</summary>
internal sealed class SolverGate(int atOnce, int waiting, CancellationToken stopping) : IDisposable
{
    private readonly ConcurrencyLimiter slots = new(new ConcurrencyLimiterOptions { PermitLimit = atOnce, QueueLimit = waiting });

    public SolverGate(IHostApplicationLifetime lifetime)
        : this(Math.Max(2, Environment.ProcessorCount), waiting: 64, lifetime.ApplicationStopping)
    {
    }

    /// <summary>Runs the work when a slot is free. It is cancelled with the request, or when the server stops.</summary>
    public async Task<T> RunAsync<T>(Func<CancellationToken, T> work, CancellationToken request)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(request, stopping);
        try
        {
            using var slot = await slots.AcquireAsync(1, either.Token);

            // On a thread of its own: a solve can take minutes, and grains share the pool.
            return slot.IsAcquired
                ? await Task.Factory.StartNew(() => work(either.Token), either.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                : throw new BadHttpRequestException("too many models are waiting to be solved; try again", StatusCodes.Status429TooManyRequests);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            throw new ServiceException(ServiceFault.Unavailable, "the server is stopping");
        }
    }

    public void Dispose() => slots.Dispose();
}
