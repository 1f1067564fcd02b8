using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace PmProd.Silo;

/// <summary>What a silo tells its operators: the log, metrics and health.</summary>
internal static class SiloTelemetry
{
    // From a solve of the paper's example to one at the size limit.
    private static readonly double[] Seconds = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600];

    public static void AddTelemetry(this IHostApplicationBuilder builder, LogLevel level)
    {
        builder.Services.AddSingleton<ConsoleFormatter, LogLines>();

        // A failure to start is reported once, as a plain message, by whoever started the server.
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", level < LogLevel.Information ? level : LogLevel.Critical);
        builder.Logging.SetMinimumLevel(level).AddConsole(console =>
        {
            console.FormatterName = LogLines.FormatName;
            console.LogToStandardErrorThreshold = LogLevel.Trace;
        });

        builder.Services.AddHealthChecks().AddCheck<Health>("silo");
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.Clear().AddService("pmprod", autoGenerateServiceInstanceId: false))
            .WithMetrics(metrics => metrics
                .AddMeter("PmProd", "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddView(Shape)
                .AddPrometheusExporter(exporter => exporter.ScopeInfoEnabled = false));
    }

    /// <summary>The only routes that are open to all, since probes and scrapers hold no token.</summary>
    public static void MapTelemetry(this IEndpointRouteBuilder app)
    {
        var open = app.MapGroup("").AllowAnonymous().DisableRateLimiting();
        open.MapPrometheusScrapingEndpoint();
        Health.Map(open);
    }

    private static MetricStreamConfiguration? Shape(Instrument instrument) => instrument switch
    {
        Histogram<double> { Meter.Name: "PmProd" } => new ExplicitBucketHistogramConfiguration { Boundaries = Seconds },
        _ => null,
    };
}
