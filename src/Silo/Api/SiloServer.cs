using System.Text.Json.Serialization;
using PmProd.Grains.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Silo.Page;
using PmProd.Silo.Security;
using PmProd.Silo.Storage;
using PmProd.Silo.Telemetry;
using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>The addresses of a server that has started.</summary>
internal sealed record Listening(IReadOnlyList<string> Urls)
{
    public override string ToString() => string.Join('\n', Urls.Select(url => $"Listening on {url}"));
}

/// <summary>
/// A silo with the HTTP API, the page, metrics and health checks: what both the silo's own host and <c>pmprod serve</c> run.
/// </summary>
internal static class SiloServer
{
    /// <summary>A pod's grace period must be longer than this.</summary>
    public static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(60);

    /// <summary>Serves until the process is told to stop.</summary>
    public static async Task RunAsync(SiloOptions silo, ServerOptions server, Action<Listening> announce, CancellationToken cancellation)
    {
        var fatal = new FatalErrors(new Secrets(server.Token, silo.Cluster));
        AppDomain.CurrentDomain.UnhandledException +=
            (_, unhandled) => fatal.OnFatalException(exception: (Exception)unhandled.ExceptionObject);
        await using var app = Build(silo, server, services => services.AddSingleton<IFatalErrorHandler>(fatal));
        if (silo.Cluster is { } connection)
        {
            var account = AzureAccount.Parse(connection);
            await account.CheckAsync(cancellation);
            await account.CheckBlobsAsync(cancellation);
        }

        await StartAsync(app, server, cancellation);
        announce(new Listening([.. app.Urls]));
        await app.WaitForShutdownAsync(cancellation);
    }

    public static WebApplication Build(SiloOptions silo, ServerOptions server, Action<IServiceCollection>? replace = null)
    {
        var builder = CreateBuilder(server);
        builder.AddPmProdSilo(silo);
        builder.AddTelemetry(server.LogLevel);
        builder.Services.AddSingleton(new Secrets(server.Token, silo.Cluster));
        builder.Services.AddSingleton(services => new RequestGate(services.GetRequiredService<SolveGate>()));
        builder.Services.AddSingleton<LongAnswers>();
        builder.Services.AddRateLimiter(options => RateLimit.Configure(options, server.RequestsPerSecond));
        builder.Services.AddOpenApi(ApiDocument.Configure);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = ShutdownTimeout);
        builder.Services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            var options = ProductJson.Configure(json.SerializerOptions);
            options.NumberHandling = JsonNumberHandling.Strict;
            options.RespectRequiredConstructorParameters = true;
        });
        replace?.Invoke(builder.Services);

        var app = builder.Build();
        UseGuards(app, server.Token);
        app.MapTelemetry();
        app.MapApi();
        app.MapPage();
        return app;
    }

    private static async Task StartAsync(WebApplication app, ServerOptions server, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is not (InputException or ServiceException))
        {
            // The silo starts before the web server does, and must leave its cluster in good order.
            var wasStopped = cancellation.IsCancellationRequested || app.Lifetime.ApplicationStopping.IsCancellationRequested;
            if (app.Services.GetRequiredService<ISiloStatusOracle>().CurrentStatus == SiloStatus.Active)
            {
                await app.StopAsync(CancellationToken.None);
            }

            var cause = wasStopped
                ? "stopped while starting"
                : app.Services.GetRequiredService<Secrets>().Strike(error.GetBaseException().Message);
            throw new ServiceException(ServiceFault.Unavailable, $"cannot serve on {string.Join(", ", server.Addresses)}: {cause}", error);
        }
    }

    // The empty builder reads no settings file from the working folder and no variable, so only checked addresses are bound.
    private static WebApplicationBuilder CreateBuilder(ServerOptions server)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ApplicationName = typeof(SiloServer).Assembly.GetName().Name });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().UseUrls([.. server.Addresses]).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = StudyLimits.FileBytes;
            kestrel.UseCertificate(server.Certificates);
        });
        builder.Services.AddRouting();
        return builder;
    }

    private static void UseGuards(WebApplication app, AccessToken? token)
    {
        app.Use(BrowserGuard.AddHeadersAsync);
        app.UseMiddleware<Problems>();
        app.Use(BrowserGuard.RefuseOtherOriginsAsync);
        if (token is null)
        {
            app.Use(BrowserGuard.RefuseOtherHostsAsync).UseRateLimiter();
        }
        else
        {
            var guard = new TokenGuard(token);
            app.Use(guard.IdentifyAsync).UseRateLimiter().Use(guard.EnforceAsync);
        }
    }
}
