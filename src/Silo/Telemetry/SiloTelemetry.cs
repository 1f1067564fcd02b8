using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using PmProd.Grains;

namespace PmProd.Silo.Telemetry;

/// <summary>What a silo tells its operators: the log, metrics and health.</summary>
internal static class SiloTelemetry
{
    private const string OrleansMeter = "Microsoft.Orleans";

    // Orleans also labels by peer, and every restart of a silo is a new peer.
    private static readonly string[] BoundedLabels = ["grain_type", "type", "via", "status", "Status", "Direction", "Phase"];

    // These floors hold at the default level. The host repeats, with a stack trace, a failure to start that gets a plain message;
    // the others warn at every start.
    private static readonly Dictionary<string, LogLevel> Quieter = new()
    {
        ["Microsoft.Extensions.Hosting.Internal.Host"] = LogLevel.Critical,
        ["Orleans.Runtime.Silo"] = LogLevel.Error,
        ["Orleans.Runtime.Watchdog"] = LogLevel.Error,
        ["Orleans.Hosting.ReminderOptionsValidator"] = LogLevel.Error,
    };

    public static void AddTelemetry(this IHostApplicationBuilder builder, LogLevel level)
    {
        builder.Services.AddSingleton<ConsoleFormatter, LogLines>();
        builder.Logging.AddFilter(
            (category, logged) => logged >= (level == LogLevel.Warning ? Quieter.GetValueOrDefault(category ?? "", level) : level));
        builder.Logging.AddConsole(console =>
        {
            console.FormatterName = LogLines.FormatName;
            console.LogToStandardErrorThreshold = LogLevel.Trace;
        });

        Health.Add(builder.Services);
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.Clear().AddService("pmprod", autoGenerateServiceInstanceId: false))
            .WithMetrics(metrics => metrics
                .AddMeter(Instruments.MeterName, OrleansMeter, "Microsoft.AspNetCore.Hosting", "System.Runtime")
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

    // Keeps to Prometheus's conventions: base units, help on every metric, and the suffix _count for histograms alone.
    private static MetricStreamConfiguration? Shape(Instrument instrument) => instrument switch
    {
        { Unit: "ms" or "MB" } => MetricStreamConfiguration.Drop,
        { Meter.Name: OrleansMeter } =>
            new() { TagKeys = BoundedLabels, Description = instrument.Description ?? $"Orleans's {instrument.Name}." },
        _ when instrument.Name.EndsWith(".count", StringComparison.Ordinal) => MetricStreamConfiguration.Drop,
        _ => null,
    };
}
