using System.Net.Http.Headers;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using PmProd.Silo.Api;

namespace PmProd.Silo.Security;

/// <summary>Checks the token on every request, unless its route is marked anonymous.</summary>
internal sealed class TokenGuard(AccessToken token)
{
    private const string Scheme = "Bearer";

    /// <summary>Notes who holds the token, ahead of the rate limit, so that strangers cannot use up their allowance.</summary>
    public Task IdentifyAsync(HttpContext context, RequestDelegate next)
    {
        if (token.Matches(BearerOf(context.Request)) || SignIn.IsSignedIn(context.Request, token))
        {
            context.User = new ClaimsPrincipal(new ClaimsIdentity(Scheme));
        }

        return next(context);
    }

    public async Task EnforceAsync(HttpContext context, RequestDelegate next)
    {
        if (SignIn.IsAttempt(context.Request))
        {
            if (!await SignIn.TryAsync(context, token))
            {
                await RefuseAsync(context, wrongToken: true);
            }
        }
        else if (HoldsToken(context) || context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            await next(context);
        }
        else
        {
            await RefuseAsync(context, wrongToken: BearerOf(context.Request) is not null);
        }
    }

    public static bool HoldsToken(HttpContext context) => context.User.Identity is { IsAuthenticated: true };

    private static string? BearerOf(HttpRequest request) =>
        AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header)
        && header.Scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase)
            ? header.Parameter
            : null;

    private static Task RefuseAsync(HttpContext context, bool wrongToken)
    {
        context.Response.Headers.WWWAuthenticate = wrongToken ? $"{Scheme} error=\"invalid_token\"" : Scheme;
        return SignIn.IsPageLoad(context.Request)
            ? SignIn.ShowAsync(context, wrongToken)
            : Problems.WriteAsync(
                context, StatusCodes.Status401Unauthorized,
                wrongToken ? "the token is wrong" : $"this server needs its token, in the header 'Authorization: {Scheme} TOKEN'");
    }
}
