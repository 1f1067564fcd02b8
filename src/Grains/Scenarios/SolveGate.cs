using System.Diagnostics;

namespace PmProd.Grains;

/// <summary>
/// Runs a silo's solves, one for each core, on threads of its own: the thread pool stays free for grain turns and membership probes.
/// Studies take turns, so a small one is not kept waiting by a huge one. A solve that turns out slow stops counting against the
/// cores, so that it stalls nothing.
/// </summary>
/// <param name="cores">How many quick solves run at once.</param>
/// <param name="stopping">Cancels every solve and ends the threads.</param>
internal sealed class SolveGate(int cores, CancellationToken stopping)
{
    /// <summary>Bounds the memory and the threads that one study's slow solves can hold.</summary>
    private const int MostPerStudyAndCore = 4;

    private static readonly TimeSpan LookAgain = TimeSpan.FromMilliseconds(200);

    private readonly object sync = new();
    private readonly List<(string Study, Queue<Action> Solves)> waiting = [];
    private readonly List<(string Study, long Started)> running = [];
    private int threads;

    public int Cores { get; } = cores;

    public TimeSpan SlowAfter { get; init; } = TimeSpan.FromSeconds(1);

    public Task<T> RunAsync<T>(string study, Func<CancellationToken, T> solve, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Enqueue(study, () =>
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
            try
            {
                either.Token.ThrowIfCancellationRequested();
                result.SetResult(solve(either.Token));
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        });
        return result.Task;
    }

    /// <summary>How many of a study's solves are running, provided that none is waiting; otherwise 0.</summary>
    public int RunningWithNoneWaiting(string study)
    {
        lock (sync)
        {
            return waiting.Exists(queue => queue.Study == study) ? 0 : RunningFor(study);
        }
    }

    private void Enqueue(string study, Action solve)
    {
        lock (sync)
        {
            stopping.ThrowIfCancellationRequested();
            var solves = waiting.Find(queue => queue.Study == study).Solves;
            if (solves is null)
            {
                waiting.Add((study, solves = new Queue<Action>()));
            }

            solves.Enqueue(solve);
            KeepAThreadSpare();
            if (HasFreeCore())
            {
                Monitor.Pulse(sync);
            }
        }
    }

    private void Work()
    {
        while (Take() is var (solve, entry))
        {
            solve();
            lock (sync)
            {
                running.Remove(entry);
            }
        }
    }

    private (Action Solve, (string, long) Entry)? Take()
    {
        lock (sync)
        {
            int next;
            while ((next = NextInTurn()) < 0)
            {
                if (stopping.IsCancellationRequested && waiting.Count == 0)
                {
                    return null;
                }

                Monitor.Wait(sync, LookAgain);
            }

            var (study, solves) = waiting[next];
            var solve = solves.Dequeue();
            waiting.RemoveAt(next);
            if (solves.Count > 0)
            {
                waiting.Add((study, solves));
            }

            running.Add((study, Stopwatch.GetTimestamp()));
            KeepAThreadSpare();
            return (solve, running[^1]);
        }
    }

    private int NextInTurn() => HasFreeCore() ? waiting.FindIndex(queue => RunningFor(queue.Study) < Cores * MostPerStudyAndCore) : -1;

    // The list is in order of starting, so the solves that are not yet slow are at its end.
    private bool HasFreeCore() => running.Count < Cores || Stopwatch.GetElapsedTime(running[^Cores].Started) > SlowAfter;

    private int RunningFor(string study) => running.Count(solve => solve.Study == study);

    // The spare thread is the one that notices when a solve has become slow.
    private void KeepAThreadSpare()
    {
        if (threads <= running.Count)
        {
            threads++;
            new Thread(Work) { IsBackground = true, Name = "PmProd solver" }.UnsafeStart();
        }
    }
}
