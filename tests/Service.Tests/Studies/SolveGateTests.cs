using System.Collections.Concurrent;
using PmProd.Grains.Scenarios;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Service.Tests;

public sealed class SolveGateTests : IDisposable
{
    private readonly CancellationTokenSource stopping = new();

    public void Dispose()
    {
        stopping.Cancel();
        stopping.Dispose();
    }

    [Fact]
    public async Task Studies_take_turns()
    {
        var gate = new SolveGate(1, stopping.Token) { SlowAfter = TimeSpan.MaxValue };
        using var allQueued = new ManualResetEventSlim();
        var order = new ConcurrentQueue<char>();
        var first = gate.RunAsync("first", 0, stop => allQueued.Wait(Timeout.Infinite, stop), default);
        var rest = "aaaabb".Select(study => gate.RunAsync($"{study}", 0, _ => Note(study), default)).ToList();

        allQueued.Set();
        await Task.WhenAll([first, .. rest]);

        Assert.Equal("ababaa", string.Concat(order));

        bool Note(char study)
        {
            order.Enqueue(study);
            return true;
        }
    }

    [Fact]
    public async Task Quick_solves_never_outnumber_the_cores()
    {
        var gate = new SolveGate(3, stopping.Token) { SlowAfter = TimeSpan.MaxValue };
        var running = 0;

        var seen = await Task.WhenAll(Enumerable.Range(0, 100).Select(i => gate.RunAsync($"{i % 5}", 0, _ => Solve(), default)));

        Assert.InRange(seen.Max(), 2, 3);

        int Solve()
        {
            var atOnce = Interlocked.Increment(ref running);
            Thread.Sleep(2);
            Interlocked.Decrement(ref running);
            return atOnce;
        }
    }

    [Fact]
    public async Task Large_solves_run_together_only_as_far_as_their_memory_fits()
    {
        var gate = new SolveGate(4, stopping.Token) { Memory = new MemoryBudget(1_000) };
        var random = new Random(1);
        var taken = 0;

        var sizes = Enumerable.Range(0, 100).Select(_ => random.Next(10, 900)).ToList();
        var seen = await Task.WhenAll(sizes.Select((size, i) => gate.RunAsync($"{i % 3}", size, _ => Solve(size), default)));

        Assert.All(seen, solve => Assert.True(solve.Taken == solve.Own || solve.Taken <= 600));
        Assert.Contains(seen, solve => solve.Taken > solve.Own);

        (int Own, int Taken) Solve(int size)
        {
            var together = Interlocked.Add(ref taken, size);
            Thread.Sleep(5);
            Interlocked.Add(ref taken, -size);
            return (size, together);
        }
    }

    [Fact]
    public async Task A_small_solve_passes_one_that_waits_for_memory_and_a_cancelled_wait_ends_at_once()
    {
        var gate = new SolveGate(2, stopping.Token) { Memory = new MemoryBudget(1_000) };
        using var hangUp = new CancellationTokenSource();
        _ = gate.RunAsync("first", 500, stop => stop.WaitHandle.WaitOne(), default);
        var waiting = gate.RunAsync("second", 500, _ => true, hangUp.Token);

        Assert.True(await gate.RunAsync("third", 1, _ => true, default).WaitAsync(Eventually.Patience));

        await hangUp.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task Stopping_cancels_running_and_waiting_solves()
    {
        var gate = new SolveGate(1, stopping.Token);
        var solves = Enumerable.Range(0, 3).Select(_ => gate.RunAsync("s", 0, Forever, default)).ToList();

        await stopping.CancelAsync();

        foreach (var solve in solves)
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solve);
        }

        static bool Forever(CancellationToken stop) => stop.WaitHandle.WaitOne() ? throw new OperationCanceledException(stop) : false;
    }
}
