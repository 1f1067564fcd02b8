using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Silo.Hosting;

namespace PmProd.Cluster.Tests;

public sealed class HealthTests
{
    [Fact]
    public async Task A_silo_that_is_voted_dead_and_fails_to_exit_is_no_longer_live()
    {
        using var azurite = await Azurite.StartAsync();
        var options = new SiloOptions { Cluster = azurite.ConnectionString };
        await using var server = SiloServer.Build(
            options,
            new ServerOptions(ServerOptions.Settings(["--urls=http://127.0.0.1:0"])),
            services => services.AddSingleton<IFatalErrorHandler, Lingering>());
        await server.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(server.Urls.Single()) };
        Assert.Equal(HttpStatusCode.OK, await LiveAsync());

        var table = server.Services.GetRequiredService<IMembershipTable>();
        var all = await table.ReadAllAsync(default);
        var (entry, etag) = all.Members.Single();
        entry.Status = SiloStatus.Dead;
        Assert.True(await table.UpdateRowAsync(entry, etag, all.Version.Next(), default));

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Eventually.Async(LiveAsync, code => code != HttpStatusCode.OK, pauseMs: 250));

        async Task<HttpStatusCode> LiveAsync() => (await http.GetAsync("/health/live")).StatusCode;
    }

    private sealed class Lingering : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
        }
    }
}
