using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving;

/// <summary>
/// Lets one slow machine use the cores that no other solve is using. A part of its solve then runs on a thread of its own, never on the
/// pool, which a silo needs. Otherwise the part runs when its result is first asked for, and either way that result is the same.
/// </summary>
internal static class SideWork
{
    // A smaller machine is solved before a thread would be of use.
    private const double FewestStates = 20_000;

    // Parts that run together hold their tables together, so a machine that takes more of the memory does without.
    private const double MostShareOfMemory = 1.0 / 32;

    private static int solves;

    /// <summary>Counts a solve among those in flight, until the result is disposed.</summary>
    public static IDisposable CountSolve()
    {
        Interlocked.Increment(ref solves);
        return new Counted();
    }

    public static SideWork<T> Start<T>(MachineDynamics dynamics, Func<CancellationToken, T> work, CancellationToken cancellation) =>
        new(work, hasThread: 2 * Volatile.Read(ref solves) <= Environment.ProcessorCount && IsWorthAThread(dynamics), cancellation);

    public static bool HasRoomFor(double bytes) => bytes <= MostShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private static bool IsWorthAThread(MachineDynamics dynamics)
    {
        var (states, bytes) = Solver.MethodFor(dynamics).Size(dynamics);
        return states >= FewestStates && HasRoomFor(bytes);
    }

    private sealed class Counted : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref solves);
    }
}

/// <summary>A part of a solve from <see cref="SideWork.Start"/>. Disposing it ends the work and waits for that.</summary>
internal sealed class SideWork<T> : IDisposable
{
    private readonly CancellationTokenSource? abandon;
    private readonly Task<T>? running;
    private readonly Lazy<T> result;

    public SideWork(Func<CancellationToken, T> work, bool hasThread, CancellationToken cancellation)
    {
        if (!hasThread)
        {
            result = new Lazy<T>(() => work(cancellation));
            return;
        }

        abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = abandon.Token;
        running = Task.Factory.StartNew(() => work(token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        result = new Lazy<T>(running.GetAwaiter().GetResult);
    }

    /// <summary>Throws what the work threw.</summary>
    public T Result => result.Value;

    public void Dispose()
    {
        abandon?.Cancel();
        (running as Task)?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        abandon?.Dispose();
    }
}
