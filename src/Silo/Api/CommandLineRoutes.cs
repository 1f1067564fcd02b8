using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>
/// What <c>--server</c> needs besides the documented routes: any query by its type's name, and results in their stored form.
/// With these two, a new command or query works over HTTP unaided.
/// </summary>
internal static class CommandLineRoutes
{
    public static void Map(RouteGroupBuilder study)
    {
        study.MapPost("queries/{query}", AskAsync);
        study.MapPost("blocks", SendBlocksAsync);
    }

    private static async Task<IResult> AskAsync(
        StudyAddress study, string query, HttpContext context, IStudyService service, CancellationToken cancellation)
    {
        var question = await RequestBody.ReadTextAsync(context);
        var answer = await QueryFormat.AnswerAsync(query, question, await service.OpenAsync(study.Name, cancellation), cancellation);
        return TypedResults.Text(answer, "application/json");
    }

    private static async Task SendBlocksAsync(
        StudyAddress study, ResultSelection selection, HttpResponse response, IStudyService service, CancellationToken cancellation)
    {
        var results = await service.OpenAsync(study.Name, cancellation);
        response.ContentType = "application/octet-stream";
        await BlockStream.WriteAsync(results.ReadAsync(selection, cancellation), response.Body, cancellation);
    }
}
