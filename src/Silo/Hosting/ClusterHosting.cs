using System.Net;
using System.Net.Sockets;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Storage;
using PmProd.Grains;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Silo.Security;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Silo.Hosting;

/// <summary>Silos and clients that meet through an Azure Storage account, on Orleans's own providers.</summary>
internal static class ClusterHosting
{
    private const string ScenarioProvider = "scenarios";
    private const string StudyProvider = "studies";

    public static void UseCluster(this ISiloBuilder silo, SiloOptions options)
    {
        var account = AzureAccount.Parse(options.Cluster!);
        silo.UseAzureStorageClustering(membership => membership.TableServiceClient = account.Tables);
        silo.UseAzureTableReminderService(reminders => reminders.TableServiceClient = account.Tables);
        silo.Configure<ReminderOptions>(reminders => reminders.MinimumReminderPeriod = WakeUpCalls.Period);
        silo.Configure<ClusterMembershipOptions>(NoticeLossesSooner);
        silo.Services.AddSingleton<ITypeConverter, WireNames>();
        silo.UseRecordsIn(account);
        silo.UseEndpoints(options);
        if (options.Tls is { } files)
        {
            var tls = new MutualTls(files);
            silo.UseTls(tls.Configure);
            silo.AddStartupTask((services, _) =>
            {
                tls.Log = services.GetRequiredService<ILogger<MutualTls>>();
                return Task.CompletedTask;
            });
        }
    }

    public static void UseCluster(this IClientBuilder client, AzureAccount account, TlsFiles? tls)
    {
        client.UseAzureStorageClustering(gateways => gateways.TableServiceClient = account.Tables);
        client.Services.AddSingleton<ITypeConverter, WireNames>();
        client.Configure<ClusterOptions>(SiloHosting.NameTheCluster);
        client.Configure<ClientMessagingOptions>(messaging => messaging.MaxMessageBodySize = SiloHosting.LargestMessage);

        // A command gives up if its first connection fails, and a busy silo can take longer over one than Orleans's five seconds.
        client.Configure<ConnectionOptions>(connections => connections.OpenConnectionTimeout = TimeSpan.FromSeconds(15));
        client.Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5));
        if (tls is not null)
        {
            client.UseTls(new MutualTls(tls).Configure);
        }
    }

    // With Orleans's defaults, silos that all restart on new addresses wait a minute and a half for their predecessors.
    private static void NoticeLossesSooner(ClusterMembershipOptions membership)
    {
        membership.ProbeTimeout = TimeSpan.FromSeconds(3);

        // A peer is not suspected until it has been silent for three of the longest probes, which are by default four times as long.
        membership.MaxProbeTimeout = membership.ProbeTimeout;
        membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
    }

    private static void UseRecordsIn(this ISiloBuilder silo, AzureAccount account)
    {
        silo.AddAzureTableGrainStorage(ScenarioProvider, table =>
        {
            table.TableServiceClient = account.Tables;
            table.TableName = AzureRecordIndex.TableName;
            table.GrainStorageSerializer = new StoredBytesSerializer();
            table.DeleteStateOnClear = true;
        });
        silo.AddAzureBlobGrainStorage(StudyProvider, blobs =>
        {
            blobs.BlobServiceClient = account.Blobs;
            blobs.ContainerName = AzureRecordIndex.ContainerName;
            blobs.GrainStorageSerializer = new StoredBytesSerializer();
            blobs.DeleteStateOnClear = true;
        });
        silo.Services.AddSingleton<IStudyClaims, ClusterClaims>();
        silo.Services.AddSingleton(services =>
        {
            var table = services.GetRequiredKeyedService<IGrainStorage>(ScenarioProvider);
            var blobs = services.GetRequiredKeyedService<IGrainStorage>(StudyProvider);
            var scenarios = new OverflowingTable(table, blobs, account.Tables.GetTableClient(AzureRecordIndex.TableName));
            var retries = services.GetRequiredService<Retries>();
            var instruments = services.GetRequiredService<Instruments>();
            return new RecordStore(scenarios, blobs, new AzureRecordIndex(account), retries, instruments) { IsRemote = true };
        });
    }

    private static void UseEndpoints(this ISiloBuilder silo, SiloOptions options)
    {
        // Both are held until both are chosen, so that they differ.
        using var siloPort = Bind(options.AdvertisedIp, options.SiloPort, "PMPROD_SILO_PORT");
        using var gatewayPort = Bind(options.AdvertisedIp, options.GatewayPort, "PMPROD_GATEWAY_PORT");
        var port = PortOf(siloPort);
        silo.ConfigureEndpoints(options.AdvertisedIp, port, PortOf(gatewayPort));
        silo.Configure<Orleans.Configuration.SiloOptions>(own => own.SiloName = $"{Environment.MachineName}:{port}");
    }

    private static Socket Bind(IPAddress address, int? port, string setting)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(address, port ?? 0));
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw error.SocketErrorCode == SocketError.AddressNotAvailable
                ? new InputException($"{address} is not an address of this machine", "PMPROD_ADVERTISED_IP")
                : new InputException($"port {port} on {address} cannot be used: {error.Message}", setting);
        }
    }

    private static int PortOf(Socket socket) => ((IPEndPoint)socket.LocalEndPoint!).Port;
}
