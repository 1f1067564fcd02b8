using PmProd.Model;

namespace PmProd.Service.Tests;

/// <summary>The real solver, except that chosen machines take until the test releases them or they are cancelled.</summary>
internal sealed class HeldSolver(Func<Machine, bool> isHeld) : IDisposable
{
    private readonly ManualResetEventSlim released = new();
    private int holding;
    private int solves;

    public int Solves => solves;

    public ScenarioResult Solve(Machine machine, CancellationToken cancellation)
    {
        Interlocked.Increment(ref solves);
        if (isHeld(machine))
        {
            Interlocked.Increment(ref holding);
            try
            {
                released.Wait(cancellation);
            }
            finally
            {
                Interlocked.Decrement(ref holding);
            }
        }

        return Solver.Solve(machine, cancellation);
    }

    public Task UntilHoldingAsync(Func<int, bool> count) => Eventually.Async(() => Task.FromResult(holding), count);

    public void Release() => released.Set();

    public void Dispose() => Release();
}
