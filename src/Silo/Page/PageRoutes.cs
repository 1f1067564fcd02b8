using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;
using PmProd.Silo.Api;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Service;

namespace PmProd.Silo.Page;

/// <summary>The live page, and the views that it needs beyond the API. These routes serve this page alone and may change with it.</summary>
internal static class PageRoutes
{
    public static void MapPage(this IEndpointRouteBuilder app)
    {
        var files = PageFile.All();
        app.MapGet("/", files["index.html"].Serve).ExcludeFromDescription();

        var page = app.MapGroup("/page").ExcludeFromDescription();
        page.MapGet("/{file}", (string file, HttpContext context) =>
            files.GetValueOrDefault(file)?.Serve(context) ?? TypedResults.NotFound());
        page.MapGet("/form", StudyForm.Describe);
        page.MapGet("/log-options", () => LogOption.All);
        page.MapPost("/fit", (UploadedLog log, RequestGate gate, CancellationToken request) =>
            gate.RunAsync(log.MemoryNeeded, log.Fit, request)).MayTakeLong();
        MapStudyViews(page);
        MapMachineViews(page);
    }

    private static void MapStudyViews(RouteGroupBuilder page)
    {
        page.MapGet("/outline", async (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
            await StudyOutline.ReadAsync(await service.OpenAsync(study.Name, cancellation), cancellation));
        page.MapGet("/trouble", (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
            Trouble.ReadAsync(service, study.Name, cancellation));
        page.MapGet("/regret", (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
            Regret.SearchesAsync(service, study.Name, cancellation));
        page.MapGet("/model", ScenarioModelAsync);
        page.MapGet("/fleet", FleetAsync).MayTakeLong();
        page.MapGet("/report", ReportAsync).MayTakeLong();
    }

    private static void MapMachineViews(RouteGroupBuilder page)
    {
        page.MapPost("/sliders", (PostedModel posted) => Slider.AllOf(posted.Machine));
        Map("/policy", PolicyView.Of);
        Map("/scenario", ScenarioView.Of);
        Map("/rule", RuleView.Of);

        void Map<TView>(string route, Func<Machine, CancellationToken, TView> view) =>
            page.MapPost(route, (PostedModel posted, RequestGate gate, CancellationToken request) =>
                gate.RunAsync(posted.Machine, cancellation => view(posted.Machine, cancellation), request)).MayTakeLong();
    }

    // The file travels as a JSON string, so that a slow report can be kept alive like any other answer.
    private static async Task<ReportFile> ReportAsync(
        StudyAddress study, IStudyService service, RequestGate gate, CancellationToken request)
    {
        return new ReportFile(
            HtmlReport.Of(await StudyReport.BuildAsync(service, study.Name, [], SolveAsync, Planner(gate, request), request)));

        Task<MachinePlan> SolveAsync(Machine machine) =>
            gate.RunAsync(machine, cancellation => MachinePlan.Of(machine, cancellation), request);
    }

    private static Func<Fleet, Task<FleetView>> Planner(RequestGate gate, CancellationToken request) =>
        fleet => gate.RunAsync(fleet, answers => answers.ViewAsync(), request);

    private static async Task<ShownFleet> FleetAsync(
        StudyAddress study, int? scenario, IStudyService service, RequestGate gate, CancellationToken request)
    {
        var definition = (await service.OpenAsync(study.Name, request)).Study;
        if (scenario is { } number)
        {
            // Refuses a number that the study does not have.
            await service.AskAsync(study.Name, new ScenarioQuery(number), request);
        }

        return definition.Design.Fleet is null
            ? throw new InputException("the study has no fleet section")
            : await ShownFleet.OfAsync(definition, scenario, Planner(gate, request));
    }

    /// <summary>With no scenario, the study's own model.</summary>
    private static async Task<ScenarioModel> ScenarioModelAsync(
        StudyAddress study, int? scenario, IStudyService service, CancellationToken cancellation)
    {
        var definition = (await service.OpenAsync(study.Name, cancellation)).Study;
        definition.Design.RequireMachines("model of one machine");
        if (scenario is not { } number)
        {
            return new ScenarioModel("The machine as given", "", MachineJson.Write(definition.Model), null);
        }

        var error = (await service.AskAsync(study.Name, new ScenarioQuery(number), cancellation)).Error;
        var (title, varied) = ScenarioName.Of(definition, number);
        return new ScenarioModel(title, varied, error is null ? MachineJson.Write(definition.Design.MachineAt(number)) : null, error);
    }

    internal sealed record ReportFile(string Html);

    /// <summary>A scenario's model, to post back for its views; or why it could not be solved.</summary>
    internal sealed record ScenarioModel(string Title, string Varied, JsonObject? Model, string? Error);
}
