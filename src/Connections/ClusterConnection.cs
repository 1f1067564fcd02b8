using Microsoft.Extensions.Hosting;
using PmProd.Grains;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Connections;

/// <summary>Connects to a cluster as an Orleans client, and says why if it cannot.</summary>
internal static class ClusterConnection
{
    public static PmProdClient Open(SiloOptions options)
    {
        var account = AzureAccount.Parse(options.Cluster!);
        var client = new LazyHost(builder => builder.UseOrleansClient(orleans =>
        {
            orleans.UseCluster(account, options.Tls);
            orleans.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        }));
        var service = new GrainStudyService(cancellation => ConnectAsync(client, account, options, cancellation));
        return new PmProdClient(service, client.DisposeAsync);
    }

    private static async Task<IGrainFactory> ConnectAsync(
        LazyHost client, AzureAccount account, SiloOptions options, CancellationToken cancellation)
    {
        if (!client.IsStarted)
        {
            await account.CheckAsync(cancellation);
        }

        try
        {
            return await client.GrainsAsync(cancellation);
        }
        catch (Exception error) when (error is OrleansException or TimeoutException or IOException)
        {
            var tls = options.Tls is null
                ? "If they use mutual TLS, set PMPROD_TLS_CERT, PMPROD_TLS_KEY and PMPROD_TLS_CA"
                : "Check too that they use mutual TLS with the same authority";
            throw new ServiceException(
                ServiceFault.Unavailable,
                $"no silo of the cluster accepted the connection. Check that silos are running and can be reached from here. {tls}",
                error);
        }
    }
}
