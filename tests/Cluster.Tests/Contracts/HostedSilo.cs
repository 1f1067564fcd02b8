using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PmProd.Grains.Storage;
using PmProd.Silo.Api;
using PmProd.Silo.Hosting;
using EndpointOptions = Orleans.Configuration.EndpointOptions;

namespace PmProd.Cluster.Tests;

/// <summary>A whole server inside the test's process.</summary>
public abstract class HostedSilo : IAsyncLifetime
{
    private WebApplication server = null!;

    public Workspace Folder { get; } = new();

    internal SiloOptions Options { get; private set; } = null!;

    internal RecordStore Records => server.Services.GetRequiredService<RecordStore>();

    internal IGrainFactory Grains => server.Services.GetRequiredService<IGrainFactory>();

    internal EndpointOptions Endpoints => server.Services.GetRequiredService<IOptions<EndpointOptions>>().Value;

    internal string Url => server.Urls.Single();

    public async Task InitializeAsync()
    {
        Options = await OptionsAsync();
        server = SiloServer.Build(Options, new ServerOptions(ServerOptions.Settings(["--urls=http://127.0.0.1:0"])));
        await server.StartAsync();
    }

    public virtual async Task DisposeAsync()
    {
        await server.StopAsync();
        await server.DisposeAsync();
        Folder.Dispose();
    }

    internal abstract Task<SiloOptions> OptionsAsync();
}

public sealed class SqliteSilo : HostedSilo
{
    internal override Task<SiloOptions> OptionsAsync() => Task.FromResult(new SiloOptions { DataFolder = Folder.Root });
}

/// <summary>A cluster of one on Azurite, with mutual TLS on both its ports.</summary>
public sealed class AzureSilo : HostedSilo
{
    private Azurite azurite = null!;

    internal ClusterCertificates Authority { get; } = new("cluster");

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        azurite.Dispose();
    }

    internal override async Task<SiloOptions> OptionsAsync()
    {
        azurite = await Azurite.StartAsync();
        return new SiloOptions { Cluster = azurite.ConnectionString, Tls = Authority.Issue(Folder, "cluster") };
    }
}

[CollectionDefinition(nameof(AzureSilo))]
public sealed class SharingOneAzureSilo : ICollectionFixture<AzureSilo>;

[CollectionDefinition(nameof(SqliteSilo))]
public sealed class SharingOneSqliteSilo : ICollectionFixture<SqliteSilo>;
