using Azure;
using Azure.Identity;
using Microsoft.Extensions.Hosting;
using PmProd.Grains;
using PmProd.Silo;
using PmProd.Studies;

namespace PmProd.Client;

/// <summary>Connects to a cluster as an Orleans client, and says why if it cannot.</summary>
internal static class ClusterConnection
{
    public static Connection Open(SiloOptions options)
    {
        var account = AzureAccount.Parse(options.Cluster!);
        var client = new LazyHost(builder => builder.UseOrleansClient(orleans =>
        {
            orleans.UseCluster(account, options.Tls);
            orleans.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        }));
        return new Connection(new GrainStudyService(cancellation => ConnectAsync(client, account, options, cancellation)), client);
    }

    private static async Task<IGrainFactory> ConnectAsync(
        LazyHost client, AzureAccount account, SiloOptions options, CancellationToken cancellation)
    {
        if (!client.IsStarted)
        {
            await CheckAccountAsync(account, cancellation);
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

    // Orleans would retry an account that it cannot use for minutes, in silence.
    private static async Task CheckAccountAsync(AzureAccount account, CancellationToken cancellation)
    {
        try
        {
            await account.Tables.QueryAsync(maxPerPage: 1, cancellationToken: cancellation).AnyAsync(cancellation);
        }
        catch (Exception error) when (error is RequestFailedException or AggregateException or AuthenticationFailedException)
        {
            var cause = error.GetBaseException().Message.Split('\n')[0].TrimEnd();
            throw new ServiceException(
                ServiceFault.Unavailable, $"the storage account at {account.Tables.Uri.Authority} cannot be used: {cause}", error);
        }
    }
}
