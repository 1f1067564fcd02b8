using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Silo.Api;

/// <summary>
/// What <c>--server</c> needs besides the documented routes: queries and answers as the grains exchange them, and results in their
/// stored form. With these, a new command works over HTTP unaided.
/// </summary>
internal static class CommandLineRoutes
{
    public static void MapBlocks(this RouteGroupBuilder study) => study.MapPost("blocks", SendBlocksAsync).ExcludeFromDescription();

    public static void MapPostedQuery<TQuery, TAnswer>(this RouteGroupBuilder group)
        where TQuery : StudyQuery<TAnswer>
    {
        group.MapPost($"queries/{typeof(TQuery).Name}", AskAsync).MayTakeLong().ExcludeFromDescription();

        static Task<TAnswer> AskAsync(StudyAddress study, TQuery query, IStudyService service, CancellationToken cancellation) =>
            service.AskAsync(study.Name, query, cancellation);
    }

    private static async Task SendBlocksAsync(
        StudyAddress study, ResultSelection selection, HttpResponse response, IStudyService service, CancellationToken cancellation)
    {
        var results = await service.OpenAsync(study.Name, cancellation);
        response.ContentType = "application/octet-stream";
        await BlockStream.WriteAsync(results.ReadAsync(selection, cancellation), response.Body, cancellation);
    }
}
