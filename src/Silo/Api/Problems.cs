using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>Gives every failed request a <see cref="Problem"/> as its body.</summary>
internal sealed partial class Problems(RequestDelegate next, IHostApplicationLifetime lifetime, ILogger<Problems> logger)
{
    public static Task WriteAsync(HttpContext context, int status, string detail) => WriteAsync(context, new Problem(status, detail));

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, ContentType: null, StatusCode: 404 or 405 })
            {
                var route = $"{context.Request.Method} {context.Request.Path}";
                await WriteAsync(
                    context, context.Response.StatusCode, $"there is no route {route}; {ApiRoutes.Root}/openapi.json lists them");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
            if (!context.Response.HasStarted)
            {
                context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            }
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await ReportAsync(context, new ServiceException(ServiceFault.Unavailable, "the server is stopping") { MayPass = true });
        }
        catch (Exception error)
        {
            await ReportAsync(context, error);
        }
    }

    private static Task WriteAsync(HttpContext context, Problem problem)
    {
        context.Response.StatusCode = problem.Status;
        if (problem.MayPass || problem.Status == StatusCodes.Status429TooManyRequests)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        return context.Response.WriteAsJsonAsync(problem, options: null, Problem.MediaType, context.RequestAborted);
    }

    private Task ReportAsync(HttpContext context, Exception error)
    {
        var problem = Problem.From(error);
        if (context.Response.HasStarted || problem is null or { Status: StatusCodes.Status503ServiceUnavailable, MayPass: false })
        {
            LogFailure(context.GetEndpoint()?.DisplayName, error);
        }

        if (context.Response.HasStarted)
        {
            // Half an export must not pass for a whole one.
            context.Abort();
            return Task.CompletedTask;
        }

        context.Response.Clear();
        return WriteAsync(
            context, problem ?? new Problem(StatusCodes.Status500InternalServerError, "the server failed; its log has the cause"));
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private partial void LogFailure(string? route, Exception error);
}
