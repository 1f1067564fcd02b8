using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using PmProd.Silo.Api;

namespace PmProd.Silo.Security;

/// <summary>How often one client may call.</summary>
internal static class RateLimit
{
    public const string Variable = "PMPROD_RATE_LIMIT";

    /// <summary>Above what a dragged slider sends, at one request for each frame.</summary>
    public const int DefaultPerSecond = 100;

    private const int BurstSeconds = 5;

    public static void Configure(RateLimiterOptions options, int perSecond)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = perSecond * BurstSeconds,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext context) =>
            RateLimitPartition.GetTokenBucketLimiter((context.Connection.RemoteIpAddress, TokenGuard.HoldsToken(context)), _ => bucket));
        options.OnRejected = (rejected, _) => new ValueTask(Problems.WriteAsync(
            rejected.HttpContext, StatusCodes.Status429TooManyRequests, $"the limit is {perSecond} requests a second from one address"));
    }
}
