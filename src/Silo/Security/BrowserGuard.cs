using PmProd.Silo.Api;

namespace PmProd.Silo.Security;

/// <summary>Keeps the pages of other sites from driving or reading the server through a visitor's browser.</summary>
internal static class BrowserGuard
{
    // The charting library styles its plots inline; scripts come from this server's files alone.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static Task AddHeadersAsync(HttpContext context, RequestDelegate next)
    {
        // Set at the last moment, because turning an exception into a response clears the headers.
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            headers["Cross-Origin-Resource-Policy"] = "same-origin";
            headers.TryAdd("Cache-Control", "no-store");
            return Task.CompletedTask;
        });
        return next(context);
    }

    /// <summary>
    /// A site that points its own name at 127.0.0.1 (DNS rebinding) counts as same-origin, but still sends that name as the host.
    /// </summary>
    public static Task RefuseOtherHostsAsync(HttpContext context, RequestDelegate next) =>
        ListenAddresses.IsLoopback(context.Request.Host.Host)
            ? next(context)
            : Problems.WriteAsync(
                context, StatusCodes.Status403Forbidden,
                $"this server answers only as localhost or a loopback address, unless it is started with {AccessToken.Variable}");

    public static Task RefuseOtherOriginsAsync(HttpContext context, RequestDelegate next) =>
        IsFromElsewhere(context.Request) && !FollowsLink(context.Request)
            ? Problems.WriteAsync(context, StatusCodes.Status403Forbidden, "a page from another origin may not use this server")
            : next(context);

    // Browsers send Sec-Fetch-Site only to HTTPS and loopback addresses, but Origin with every POST and DELETE.
    // Other programs send neither.
    private static bool IsFromElsewhere(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [var site]
            ? site is not ("same-origin" or "none")
            : request.Headers.Origin.Any(origin => !IsOwn(origin, request.Host));

    private static bool IsOwn(string? origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var uri) && uri.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static bool FollowsLink(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
}
