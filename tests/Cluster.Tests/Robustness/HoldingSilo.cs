using Microsoft.Extensions.DependencyInjection;
using PmProd.Analyses.Robustness;
using PmProd.Connections;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Grains.Interfaces.Robustness;
using PmProd.Grains.Robustness;
using PmProd.Silo.Hosting;
using PmProd.Studies.Service;

namespace PmProd.Cluster.Tests;

/// <summary>
/// A real silo inside the test's process that keeps a search from ending: the batches that cost its finalists wait until they are
/// released or cancelled.
/// </summary>
internal sealed class HoldingSilo : IIncomingGrainCallFilter, IAsyncDisposable
{
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly LazyHost host;
    private int holding;

    public HoldingSilo(SiloOptions options)
    {
        host = new LazyHost(builder => builder.AddPmProdSilo(options).Services.AddSingleton<IIncomingGrainCallFilter>(this));
        Service = new GrainStudyService(host.GrainsAsync);
    }

    public IStudyService Service { get; }

    public Task StartAsync() => host.GrainsAsync(default);

    public Task UntilHoldingAsync(Func<int, bool> count) => Eventually.Async(() => Task.FromResult(holding), count);

    public void Release() => released.TrySetResult();

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        if (context.Grain is RegretGrain && context.MethodName == nameof(IRegretGrain.TallyAsync)
            && RobustCalls.Read<RegretBatch>((string)context.Request.GetArgument(2)!).Listed is null)
        {
            Interlocked.Increment(ref holding);
            try
            {
                await released.Task.WaitAsync(context.Request.GetCancellationToken());
            }
            finally
            {
                Interlocked.Decrement(ref holding);
            }
        }

        await context.Invoke();
    }

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
