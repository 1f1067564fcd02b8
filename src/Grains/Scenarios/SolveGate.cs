using System.Diagnostics;

namespace PmProd.Grains.Scenarios;

/// <summary>
/// Runs a silo's solves, one for each core, on threads of its own: the thread pool stays free for grain turns and membership probes.
/// Studies take turns, so a small one is not kept waiting by a huge one. A solve that turns out slow stops counting against the
/// cores, so that it stalls nothing. Solves run together only while their memory fits.
/// </summary>
/// <param name="cores">How many quick solves run at once.</param>
/// <param name="stopping">Cancels every solve and ends the threads.</param>
internal sealed class SolveGate(int cores, CancellationToken stopping)
{
    /// <summary>The turn of the HTTP requests, which have a limit of their own.</summary>
    public const string Requests = "requests";

    /// <summary>Bounds the threads that one study's slow solves can hold.</summary>
    private const int MostPerStudyAndCore = 4;

    private static readonly TimeSpan LookAgain = TimeSpan.FromMilliseconds(200);

    private readonly object sync = new();
    private readonly List<(string Study, Queue<Job> Jobs)> waiting = [];
    private readonly List<(Job Job, long Started)> running = [];
    private readonly FinishedSolves finished = new();
    private int threads;

    public int Cores { get; } = cores;

    public TimeSpan SlowAfter { get; init; } = TimeSpan.FromSeconds(1);

    public MemoryBudget Memory { get; init; } = MemoryBudget.OfThisProcess();

    /// <summary>Runs a solve in its turn. One that runs out of memory is run again alone, so it must be safe to repeat.</summary>
    /// <param name="study">Whose turn it takes.</param>
    /// <param name="bytes">The memory that it is expected to need.</param>
    /// <param name="solve">The work.</param>
    /// <param name="cancellation">Ends the wait at once, and asks the work to stop.</param>
    /// <exception cref="InsufficientMemoryException">It ran out of memory even alone.</exception>
    public async Task<T> RunAsync<T>(string study, long bytes, Func<CancellationToken, T> solve, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        try
        {
            return await QueueAsync(study, bytes, solve, either.Token);
        }
        catch (OutOfMemoryException)
        {
            try
            {
                return await QueueAsync(study, MemoryBudget.Everything, solve, either.Token);
            }
            catch (OutOfMemoryException error)
            {
                throw Memory.Exceeded(error);
            }
        }
    }

    /// <summary>How many of a study's solves are running, provided that none is waiting; otherwise 0.</summary>
    public int RunningWithNoneWaiting(string study)
    {
        lock (sync)
        {
            return waiting.Exists(queue => queue.Study == study) ? 0 : RunningFor(study);
        }
    }

    private Task<T> QueueAsync<T>(string study, long bytes, Func<CancellationToken, T> solve, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Enqueue(new Job(study, bytes, Run, cancellation));
        return result.Task.WaitAsync(cancellation);

        Action Run()
        {
            try
            {
                Memory.MakeRoomFor(bytes);
                var solved = solve(cancellation);
                return () => result.SetResult(solved);
            }
            catch (Exception error)
            {
                return () => result.SetException(error);
            }
        }
    }

    private void Enqueue(Job job)
    {
        lock (sync)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var jobs = waiting.Find(queue => queue.Study == job.Study).Jobs;
            if (jobs is null)
            {
                jobs = new Queue<Job>();
                waiting.Add((job.Study, jobs));
            }

            jobs.Enqueue(job);
            KeepAThreadSpare();
            if (HasFreeCore())
            {
                Monitor.Pulse(sync);
            }
        }
    }

    private void Work()
    {
        while (Take() is { } job)
        {
            var report = job.Run();
            lock (sync)
            {
                var place = running.FindIndex(solve => ReferenceEquals(solve.Job, job));
                finished.Add(report, running[place].Started);
                running.RemoveAt(place);
            }
        }
    }

    private Job? Take()
    {
        lock (sync)
        {
            while (!stopping.IsCancellationRequested)
            {
                DropCancelled();
                var next = HasFreeCore() ? NextInTurn() : -1;
                finished.ReportIfDue(next < 0 ? 0 : waiting.Sum(queue => queue.Jobs.Count));
                if (next >= 0)
                {
                    return Start(next);
                }

                Monitor.Wait(sync, LookAgain);
            }

            return null;
        }
    }

    private Job Start(int turn)
    {
        var queue = waiting[turn];
        var job = queue.Jobs.Dequeue();
        waiting.RemoveAt(turn);
        if (queue.Jobs.Count > 0)
        {
            waiting.Add(queue);
        }

        running.Add((job, Stopwatch.GetTimestamp()));
        KeepAThreadSpare();
        return job;
    }

    private void DropCancelled()
    {
        foreach (var (_, jobs) in waiting)
        {
            while (jobs.TryPeek(out var job) && job.Cancellation.IsCancellationRequested)
            {
                jobs.Dequeue();
            }
        }

        waiting.RemoveAll(queue => queue.Jobs.Count == 0);
    }

    // A solve that waits for memory keeps its turn, and only small ones may pass it. Otherwise it might wait for ever.
    private int NextInTurn()
    {
        var isMemoryAwaited = false;
        for (var turn = 0; turn < waiting.Count; turn++)
        {
            var job = waiting[turn].Jobs.Peek();
            if (job.Study != Requests && RunningFor(job.Study) >= Cores * MostPerStudyAndCore)
            {
                continue;
            }

            if (Memory.Admits(job.Bytes, running.Select(solve => solve.Job.Bytes)) && (!isMemoryAwaited || Memory.IsSmall(job.Bytes)))
            {
                return turn;
            }

            if (job.Bytes == MemoryBudget.Everything)
            {
                break;
            }

            isMemoryAwaited = true;
        }

        return -1;
    }

    // The list is in order of starting, so the solves that are not yet slow are at its end.
    private bool HasFreeCore() => running.Count < Cores || Stopwatch.GetElapsedTime(running[^Cores].Started) > SlowAfter;

    private int RunningFor(string study) => running.Count(solve => solve.Job.Study == study);

    // The spare thread is the one that notices when a solve has become slow.
    private void KeepAThreadSpare()
    {
        if (threads <= running.Count)
        {
            threads++;
            new Thread(Work) { IsBackground = true, Name = "PmProd solver" }.UnsafeStart();
        }
    }

    // Run returns what reports its result.
    private sealed record Job(string Study, long Bytes, Func<Action> Run, CancellationToken Cancellation);
}
