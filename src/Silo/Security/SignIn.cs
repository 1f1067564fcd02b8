using Microsoft.AspNetCore.WebUtilities;
using PmProd.Silo.Api;

namespace PmProd.Silo.Security;

/// <summary>
/// How a browser gets in although no route is open to it: the refusal's body is a form, which posts the token back to the same address
/// and receives a cookie that scripts cannot read.
/// </summary>
internal static class SignIn
{
    private const string Cookie = "pmprod-ticket";
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    public static bool IsSignedIn(HttpRequest request, AccessToken token) => token.Honours(request.Cookies[Cookie], DateTimeOffset.UtcNow);

    public static bool IsPageLoad(HttpRequest request) =>
        request.GetTypedHeaders().Accept.Any(accepted => accepted.MediaType == "text/html");

    public static bool IsAttempt(HttpRequest request) =>
        HttpMethods.IsPost(request.Method) && request.ContentType == "application/x-www-form-urlencoded" && IsPageLoad(request);

    public static async Task<bool> TryAsync(HttpContext context, AccessToken token)
    {
        var request = context.Request;
        if (!token.Matches(QueryHelpers.ParseQuery(await RequestBody.ReadTextAsync(context)).GetValueOrDefault("token")))
        {
            return false;
        }

        // Behind a proxy that ends TLS, only the form's origin shows that the browser uses HTTPS.
        var secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal);
        var options = new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = secure, MaxAge = Lifetime };
        context.Response.Cookies.Append(Cookie, token.Ticket(DateTimeOffset.UtcNow + Lifetime), options);
        context.Response.StatusCode = StatusCodes.Status303SeeOther;

        // A path that begins with two slashes would name another host.
        context.Response.Headers.Location = "/" + request.Path.ToUriComponent().TrimStart('/') + request.QueryString;
        return true;
    }

    public static Task ShowAsync(HttpContext context, bool wrongToken) =>
        TypedResults.Content(Form(wrongToken), "text/html; charset=utf-8", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(context);

    private static string Form(bool wrongToken) => $$"""
        <!doctype html>
        <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <link rel="icon" href="data:,">
          <title>Sign in to PmProd</title>
          <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #1b2430; background: #f5f6f8; }
            form { display: grid; gap: .6rem; max-width: 24rem; margin: 18vh auto; padding: 2rem; background: #fff; border-radius: 8px; }
            h1, p { margin: 0; }
            input, button { font: inherit; padding: .5rem; border: 1px solid #767f8c; border-radius: 4px; }
            button { color: #fff; background: #0b62a4; border-color: #0b62a4; cursor: pointer; }
            [role=alert] { color: #a8321a; }
          </style>
        </head>
        <body>
          <form method="post">
            <h1>PmProd</h1>
            <p>This server needs its token. Whoever started it set one as <code>{{AccessToken.Variable}}</code>.</p>
            <label for="token">Token</label>
            <input id="token" name="token" type="password" autocomplete="current-password" required autofocus>
            {{(wrongToken ? """<p role="alert">That token is wrong.</p>""" : "")}}
            <button>Sign in</button>
          </form>
        </body>
        </html>
        """;
}
