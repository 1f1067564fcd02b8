using System.Collections.Concurrent;
using PmProd.Grains;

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
        var first = gate.RunAsync("first", stop => allQueued.Wait(Timeout.Infinite, stop), default);
        var rest = "aaaabb".Select(study => gate.RunAsync($"{study}", _ => Note(study), default)).ToList();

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

        var seen = await Task.WhenAll(Enumerable.Range(0, 100).Select(i => gate.RunAsync($"{i % 5}", _ => Solve(), default)));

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
    public async Task Stopping_cancels_running_and_waiting_solves()
    {
        var gate = new SolveGate(1, stopping.Token);
        var solves = Enumerable.Range(0, 3).Select(_ => gate.RunAsync("s", Forever, default)).ToList();

        await stopping.CancelAsync();

        foreach (var solve in solves)
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solve);
        }

        static bool Forever(CancellationToken stop) => stop.WaitHandle.WaitOne() ? throw new OperationCanceledException(stop) : false;
    }
}
