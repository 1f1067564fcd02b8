using Microsoft.Extensions.Logging;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains;

/// <summary>Every retry in a silo goes through here, so that each backs off, is logged, and ends in a failure that says why.</summary>
internal sealed partial class Retries(ILogger<Retries> log)
{
    /// <summary>For storage or a silo that does not answer: a quarter of an hour.</summary>
    public Backoff Outage { get; init; } = new(130, TimeSpan.FromMilliseconds(500), TimeSpan.FromSeconds(8));

    /// <summary>For a fault that is not known to pass.</summary>
    public Backoff Unexplained { get; init; } = new(8, TimeSpan.FromMilliseconds(250), TimeSpan.FromSeconds(4));

    /// <summary>For a conditional write that was refused.</summary>
    public Backoff Conflict { get; init; } = new(18, TimeSpan.FromMilliseconds(5), TimeSpan.FromSeconds(1));

    public static bool MayPass(Exception error) =>
        error is OrleansException or TimeoutException or OperationCanceledException or ServiceException { MayPass: true };

    /// <summary>Repeats an operation through an outage.</summary>
    public async Task<T> PersistAsync<T>(string what, Func<Task<T>> operation, CancellationToken cancellation)
    {
        for (var failures = 1; ; failures++)
        {
            try
            {
                return await operation();
            }
            catch (Exception error) when (MayPass(error) && !cancellation.IsCancellationRequested)
            {
                await PauseAsync(Outage, failures, what, error.Message, cancellation);
            }
        }
    }

    /// <summary>Waits before the next try.</summary>
    /// <exception cref="ServiceException">That was the last try.</exception>
    public Task PauseAsync(Backoff backoff, int failures, string what, string cause, CancellationToken cancellation)
    {
        if (failures >= backoff.MostTries)
        {
            throw new ServiceException(ServiceFault.Unavailable, $"{what} failed {failures} times, and was given up: {cause}");
        }

        // Two writers meet now and then, which is no fault.
        var level = ReferenceEquals(backoff, Conflict) && failures <= 3 ? LogLevel.Debug : LogLevel.Warning;
        var pause = backoff.PauseAfter(failures);
        LogRetry(level, what, failures, backoff.MostTries, pause.TotalSeconds, cause);
        return Task.Delay(pause, cancellation);
    }

    [LoggerMessage(Message = "Try {Failures} of {MostTries} at {What} failed, and the next is in {Seconds:0.##} s: {Cause}")]
    private partial void LogRetry(LogLevel level, string what, int failures, int mostTries, double seconds, string cause);
}
