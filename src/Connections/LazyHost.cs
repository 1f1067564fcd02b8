using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace PmProd.Connections;

/// <summary>A silo or an Orleans client inside this process, started when first needed. It logs nothing and leaves Ctrl-C alone.</summary>
internal sealed class LazyHost(Action<HostApplicationBuilder> configure) : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private IHost? host;
    private Task? starting;
    private bool isNeeded;

    public bool IsStarted => starting is { IsCompletedSuccessfully: true };

    /// <summary>Begins the start on another core, for a caller that will probably need it.</summary>
    public void Prepare() => EnsureStarting();

    public async Task<IGrainFactory> GrainsAsync(CancellationToken cancellation)
    {
        isNeeded = true;
        await EnsureStarting().WaitAsync(cancellation);
        return host!.Services.GetRequiredService<IGrainFactory>();
    }

    /// <summary>A host that was prepared in vain holds nothing, so its end is not waited for.</summary>
    public ValueTask DisposeAsync()
    {
        var stopping = StopAsync();
        return isNeeded ? new ValueTask(stopping) : ValueTask.CompletedTask;
    }

    private Task EnsureStarting()
    {
        lock (gate)
        {
            // A client outlives a call, so no one call may cancel the start, and one that failed is tried again.
            if (starting is null or { IsFaulted: true })
            {
                starting = Task.Run(StartAsync, CancellationToken.None);
            }

            return starting;
        }
    }

    private async Task StopAsync()
    {
        await closing.CancelAsync();
        await (starting ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (IsStarted)
        {
            // All that was reported is stored and there are no peers to hand over to, so nothing is waited for.
            await host!.StopAsync(new CancellationToken(canceled: true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ((IAsyncDisposable)host).DisposeAsync();
        }
    }

    private Task StartAsync()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        configure(builder);
        host = builder.Build();
        return host.StartAsync(closing.Token);
    }

    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
