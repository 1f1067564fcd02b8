using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace PmProd.Silo.Api;

/// <summary>
/// Keeps a proxy from cutting off an answer in JSON that takes minutes: it starts the response, and sends spaces until the answer is
/// ready. The status is then already sent, so a failure after that breaks the connection. That is why it waits as long as it can.
/// </summary>
internal sealed class LongAnswers
{
    /// <summary>An ingress commonly allows 60 seconds of silence.</summary>
    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(45);

    public static async ValueTask<object?> FilterAsync(EndpointFilterInvocationContext invocation, EndpointFilterDelegate next)
    {
        var context = invocation.HttpContext;
        var silence = context.RequestServices.GetRequiredService<LongAnswers>().LongestSilence;
        Task<object?> answering = next(invocation).AsTask();
        while (!await EndsWithinAsync(answering, silence))
        {
            if (!context.Response.HasStarted)
            {
                context.Response.ContentType = "application/json; charset=utf-8";
                context.Response.Headers["X-Accel-Buffering"] = "no";
            }

            await context.Response.WriteAsync(" ", context.RequestAborted);
        }

        var answer = await answering;
        if (!context.Response.HasStarted)
        {
            return answer;
        }

        var json = context.RequestServices.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions;
        await System.Text.Json.JsonSerializer.SerializeAsync(context.Response.Body, answer, json, context.RequestAborted);
        return Results.Empty;
    }

    private static async Task<bool> EndsWithinAsync(Task work, TimeSpan time)
    {
        await work.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return work.IsCompleted;
    }
}

internal static class LongAnswerRoutes
{
    /// <summary>For a route that answers 200 with a plain object.</summary>
    public static RouteHandlerBuilder MayTakeLong(this RouteHandlerBuilder route) => route.AddEndpointFilter(LongAnswers.FilterAsync);
}
