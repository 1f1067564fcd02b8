using System.Net;
using System.Net.Sockets;
using System.Text;
using PmProd.Silo.Storage;

namespace PmProd.Cluster.Tests;

/// <summary>Stands between the silos and one of Azurite's loopback ports, so that a test can slow storage down or cut it off.</summary>
internal sealed class Relay : IDisposable
{
    private static readonly byte[] ScenarioTable = Encoding.ASCII.GetBytes($"/{AzureRecordIndex.TableName}");

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly int target;
    private CancellationTokenSource open = new();
    private int quickRequests;
    private int delayMs;

    public Relay(int target)
    {
        this.target = target;
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>Delays each read and write of a scenario after the next few, which keeps a study unfinished at no cost.</summary>
    public void SlowScenarios(TimeSpan delay, int after = 0) => (quickRequests, delayMs) = (after, (int)delay.TotalMilliseconds);

    /// <summary>Breaks every connection, and each new one, until <see cref="Mend"/>.</summary>
    public void Cut() => open.Cancel();

    public void Mend() => open = new CancellationTokenSource();

    public void Dispose()
    {
        Cut();
        listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await listener.AcceptTcpClientAsync().ConfigureAwait(false), open.Token);
        }
    }

    private async Task CarryAsync(TcpClient silo, CancellationToken cut)
    {
        using (silo)
        {
            using var storage = new TcpClient { NoDelay = silo.NoDelay = true };
            await storage.ConnectAsync(IPAddress.Loopback, target, cut).ConfigureAwait(false);
            var (near, far) = (silo.GetStream(), storage.GetStream());
            await Task.WhenAny(ForwardAsync(near, far, cut), far.CopyToAsync(near, cut)).ConfigureAwait(false);
        }
    }

    private async Task ForwardAsync(Stream from, Stream to, CancellationToken cut)
    {
        var buffer = new byte[16_384];
        while (await from.ReadAsync(buffer, cut).ConfigureAwait(false) is > 0 and var count)
        {
            if (buffer.AsSpan(0, count).IndexOf(ScenarioTable) >= 0 && Interlocked.Decrement(ref quickRequests) < 0)
            {
                await Task.Delay(delayMs, cut).ConfigureAwait(false);
            }

            await to.WriteAsync(buffer.AsMemory(0, count), cut).ConfigureAwait(false);
        }
    }
}
