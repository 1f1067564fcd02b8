using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PmProd.PlantData.Tables;
using PmProd.Reporting;
using PmProd.Reporting.Exports;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Silo.Api;

internal sealed record RobustParameters(RobustObjective Objective = RobustObjective.Max);

internal sealed record MachineParameters(string Label);

/// <summary>The routes that read and analyse a study's results. They answer while it runs, from what is stored so far.</summary>
internal static partial class ResultRoutes
{
    public static void Map(RouteGroupBuilder study)
    {
        study.MapQuery<RowsQuery, RowPage>("scenarios", "A page of rows, filtered and sorted.");
        study.MapQuery<SurfaceQuery, Surface>("surface", "A result over one or two inputs.");
        study.MapQuery<CurvesQuery, Curves>("curves", "The band of control-limit curves, and how it moves along an input.");
        study.MapQuery<SensitivityQuery, Sensitivity>("sensitivity", "Which inputs drive a result.");
        study.MapQuery<DiscoverQuery, Discovery>("discover", "The input ranges in which a condition holds.");
        study.MapQuery<HeadlineQuery, Headline>("headline", "The study's main findings.");

        study.MapGet("scenarios/{number:int}", ScenarioAsync)
            .WithSummary("One scenario: its inputs, result fields and control-limit curve.");
        study.MapGet("machine", MachineAsync)
            .Takes<MachineParameters>().WithSummary("The same for one machine of a list, by its label.");
        study.MapPost("robust", RobustAsync)
            .Takes<RobustParameters>().WithSummary("Start or resume the search for one policy that serves all scenarios.");
        study.MapGet("robust", RobustAsync)
            .Takes<RobustParameters>().WithSummary("That search's progress, and its result once it is complete.");
        foreach (var format in ExportFormat.All)
        {
            study.MapExport(format);
        }

        study.MapPostedQuery<ScenarioQuery, ScenarioAnswer>();
        study.MapBlocks();
    }

    private static void MapQuery<TQuery, TAnswer>(this RouteGroupBuilder group, string route, string summary)
        where TQuery : StudyQuery<TAnswer>
    {
        group.MapGet(route, (StudyAddress study, HttpRequest request, IStudyService service, CancellationToken cancellation) =>
                service.AskAsync(study.Name, QueryParameters.Read<TQuery>(request.Query, StudyAddress.Parameter), cancellation))
            .Takes<TQuery>().MayTakeLong().WithSummary(summary);
        group.MapPostedQuery<TQuery, TAnswer>();
    }

    private static void MapExport(this RouteGroupBuilder group, ExportFormat format)
    {
        group.MapGet($"export.{format.Extension}", ExportAsync)
            .Takes<ExportOptions>().Produces<Stream>(contentType: format.MediaType)
            .WithSummary($"Every finished row, streamed as a .{format.Extension} file.");

        async Task<IResult> ExportAsync(StudyAddress study, HttpRequest request, IStudyService service, CancellationToken cancellation)
        {
            var options = QueryParameters.Read<ExportOptions>(request.Query, StudyAddress.Parameter);
            var results = await service.OpenAsync(study.Name, cancellation);
            var fileName = $"{NotInFileName().Replace(results.Study.Name, "-").Trim('-')}.{format.Extension}";
            return TypedResults.Stream(body => Export.WriteAsync(results, format, options, body, cancellation), format.MediaType, fileName);
        }
    }

    [GeneratedRegex(@"[^\w-]+")]
    private static partial Regex NotInFileName();

    private static async Task<JsonObject> ScenarioAsync(
        StudyAddress study, int number, IStudyService service, CancellationToken cancellation) =>
        (await service.AskAsync(study.Name, new ScenarioQuery(number), cancellation)).ToJson();

    private static async Task<JsonObject> MachineAsync(
        StudyAddress study, HttpRequest request, IStudyService service, CancellationToken cancellation)
    {
        var label = QueryParameters.Read<MachineParameters>(request.Query, StudyAddress.Parameter).Label;
        var design = (await service.OpenAsync(study.Name, cancellation)).Study.Design;
        return await ScenarioAsync(study, ScenarioLabels.LabelOrNumber(design, label, new Place(nameof(label))), service, cancellation);
    }

    private static async Task<RobustStatus> RobustAsync(
        StudyAddress study, HttpRequest request, IStudyService service, CancellationToken cancellation)
    {
        var objective = QueryParameters.Read<RobustParameters>(request.Query, StudyAddress.Parameter).Objective;
        return await service.RobustAsync(study.Name, objective, start: HttpMethods.IsPost(request.Method), cancellation)
            ?? throw new ServiceException(ServiceFault.NotFound, "this search has not begun; a POST to this address starts it");
    }
}
