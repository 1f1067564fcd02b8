using System.IO.Compression;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using PmProd.Model;
using PmProd.Reporting;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class ResultRoutesTests(LocalServer server) : IAsyncLifetime
{
    private IStudyService Service => server.Services.GetRequiredService<IStudyService>();

    public Task InitializeAsync() => server.RunAsync(Grid);

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task A_query_string_asks_what_the_query_does()
    {
        await SameAsync(
            "surface?metric=cost&x=discount&y=capacity&where=discount%3E0.8",
            new SurfaceQuery("cost", "discount", "capacity", "discount>0.8"));
        await SameAsync(
            "scenarios?sort=cost&descending&offset=1&limit=2&where=", new RowsQuery(Sort: "cost", Descending: true, Offset: 1, Limit: 2));
        await SameAsync("scenarios", new RowsQuery());
        await SameAsync("curves?x=discount&from=-2&to=4.0", new CurvesQuery("discount", From: -2, To: 4));
        await SameAsync("sensitivity?metric=cost", new SensitivityQuery("cost"));
        await SameAsync("discover?where=status%3Dfailed", new DiscoverQuery("status=failed"));
        await SameAsync("headline", new HeadlineQuery());
    }

    [Fact]
    public void Every_query_can_be_asked_through_a_server()
    {
        var queries = typeof(SurfaceQuery).Assembly.GetTypes().Where(type => type.BaseType?.Name == typeof(StudyQuery<>).Name);
        var routes = server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

        Assert.Equal(
            queries.Select(query => query.Name).Order(),
            routes.Select(route => route.RoutePattern.RawText!.Split("/queries/")).Where(parts => parts.Length == 2)
                .Select(parts => parts[1]).Order());
    }

    [Fact]
    public async Task A_scenario_has_the_solvers_result()
    {
        var scenario = await server.GetAsync("studies/grid/scenarios/5");

        Assert.Equal(Solver.Solve(Paper.Untruncated with { Discount = 0.9 }, default).Cost, (double)scenario["cost"]!);
        Assert.Equal("failed", (string)(await server.GetAsync("studies/grid/scenarios/0"))["status"]!);
    }

    [Theory]
    [InlineData("surface?metric=cost", HttpStatusCode.BadRequest, "x is missing")]
    [InlineData("surface?metric=cots&x=discount", HttpStatusCode.BadRequest, "cost")]
    [InlineData("surface?metric=cost&x=discount&wehre=a", HttpStatusCode.BadRequest, "where")]
    [InlineData("surface?metric=cost&x=discount&x=capacity", HttpStatusCode.BadRequest, "more than once")]
    [InlineData("scenarios?limit=many", HttpStatusCode.BadRequest, "whole number")]
    [InlineData("curves?from=NaN", HttpStatusCode.BadRequest, "a number")]
    [InlineData("robust?objective=7", HttpStatusCode.BadRequest, "max or mean")]
    [InlineData("robust?objective=mean", HttpStatusCode.NotFound, "has not begun")]
    [InlineData("scenarios/6", HttpStatusCode.NotFound, "0 to 5")]
    [InlineData("export.csv?where=cots%3E1", HttpStatusCode.BadRequest, "cost")]
    [InlineData("export.doc", HttpStatusCode.NotFound, "openapi.json")]
    public async Task A_bad_question_is_told_its_cause(string link, HttpStatusCode status, string cause) =>
        Assert.Contains(cause, (string)(await ProblemAsync(server.Http.GetAsync($"studies/grid/{link}"), status))["detail"]!);

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    [InlineData("parquet")]
    public async Task An_export_is_streamed_and_equals_the_file(string extension)
    {
        using var file = new MemoryStream();
        var options = new ExportOptions("status=ok", true);
        await Export.WriteAsync(await Service.OpenAsync("grid", default), ExportFormat.Find(extension)!, options, file, default);

        using var response = await server.Http.GetAsync($"studies/grid/export.{extension}?where=status%3Dok&curves=true");

        Assert.True(response.Headers.TransferEncodingChunked);
        Assert.Equal(file.ToArray(), await response.Content.ReadAsByteArrayAsync());
    }

    [Fact]
    public async Task A_workbook_downloads_under_a_safe_file_name()
    {
        await server.RunAsync(Grid, "../Süd \"1\"");

        using var response = await server.Http.GetAsync($"studies/-/export.xlsx?name={Uri.EscapeDataString("../Süd \"1\"")}");

        Assert.Equal("Süd-1.xlsx", response.Content.Headers.ContentDisposition!.FileNameStar);
        using var workbook = new ZipArchive(await response.Content.ReadAsStreamAsync());
        Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
    }

    [Fact]
    public async Task The_search_for_one_policy_is_started_and_then_read()
    {
        var search = await server.PostAsync("studies/grid/robust");
        while ((string)search["state"]! == "running")
        {
            await Task.Delay(50);
            search = await server.GetAsync("studies/grid/robust?objective=max");
        }

        Assert.InRange((double)search["result"]!["best"]!["max_regret"]!, 0, (double)search["result"]!["base"]!["max_regret"]!);
    }

    [Fact]
    public async Task The_OpenAPI_document_is_valid_and_describes_every_route()
    {
        var text = await server.Http.GetStringAsync("openapi.json");
        var (document, diagnostic) = OpenApiDocument.Parse(text, "json");
        Assert.Empty(diagnostic!.Errors);

        var operations = document!.Paths.SelectMany(path => path.Value.Operations!.Values).ToList();
        var routes = server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/api/", StringComparison.Ordinal))
            .Where(route => route.Metadata.GetMetadata<IExcludeFromDescriptionMetadata>() is null);
        Assert.Equal(routes.Count(), operations.DistinctBy(operation => operation.OperationId).Count());
        Assert.All(operations, operation => Assert.False(string.IsNullOrEmpty(operation.Summary)));

        var surface = document.Paths["/api/v1/studies/{name}/surface"].Operations![HttpMethod.Get];
        Assert.Equal(
            ["name", "metric", "x"], surface.Parameters!.Where(parameter => parameter.Required).Select(parameter => parameter.Name));
        Assert.Contains("cells", surface.Responses!["200"].Content!["application/json"].Schema!.Properties!.Keys);
    }

    private async Task SameAsync<T>(string link, StudyQuery<T> query)
    {
        var expected = JsonSerializer.SerializeToNode(await Service.AskAsync("grid", query, default), ProductJson.Options);
        Assert.True(JsonNode.DeepEquals(expected, await server.GetAsync($"studies/grid/{link}")), link);
    }
}
