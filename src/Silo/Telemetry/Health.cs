using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace PmProd.Silo.Telemetry;

/// <summary>The probes. Neither calls a grain or the store: restarting every silo would not mend an outage of either.</summary>
internal sealed class Health(ISiloStatusOracle oracle, IHostApplicationLifetime lifetime) : IHealthCheck
{
    private const string Live = "live";
    private const string Ready = "ready";

    private bool IsStopping => lifetime.ApplicationStopping.IsCancellationRequested;

    public static void Add(IServiceCollection services) => services.AddHealthChecks().AddCheck<Health>(Live).AddCheck<Health>(Ready);

    public static void Map(IEndpointRouteBuilder app)
    {
        foreach (var probe in new[] { Live, Ready })
        {
            app.MapHealthChecks($"/health/{probe}", new HealthCheckOptions { Predicate = check => check.Name == probe });
        }
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var fault = context.Registration.Name switch
        {
            Live when oracle.CurrentStatus == SiloStatus.Dead && !IsStopping => "the silo has been voted dead, and cannot join again",
            Ready when oracle.CurrentStatus != SiloStatus.Active || IsStopping => "the silo is joining or leaving",
            _ => null,
        };
        return Task.FromResult(fault is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(fault));
    }
}
