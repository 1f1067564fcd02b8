using System.Net;
using System.Text.Json.Nodes;
using PmProd.Grains;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Fleets;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class FleetRoutesTests(LocalServer server)
{
    [Fact]
    public async Task A_route_a_study_and_the_client_give_a_fleet_the_same_figures()
    {
        var expected = (await PmProdClient.SolveAsync(Study.ParseFleet(Workshop.Yaml, "fleet.crews=2"))).Result;

        var solved = await server.PostAsync("model/solve?set=fleet.crews=2", Workshop.Yaml);
        await server.RunAsync(Workshop.Yaml + "sweep: {fleet.crews: [2, 3]}", "workshop");
        var row = await server.GetAsync("studies/workshop/scenarios/0");

        Assert.Equal(FleetJson.Write(expected).ToJsonString(), solved.ToJsonString());
        Assert.All(
            ["cost_per_year", "cost_half_width", "lower_bound", "unshared_cost", "first_come_cost", "crew_use", "mean_wait"],
            field => Assert.Equal((double)solved[field]!, (double)row[field]!));
    }

    [Fact]
    public async Task A_work_list_comes_from_a_form_with_both_files()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Workshop.Yaml), "study", "workshop.yaml" },
            { new StringContent(Workshop.Today), "state", "today.csv" },
        };

        using var response = await server.Http.PostAsync("model/work-list?set=fleet.crews=3", form);
        var list = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

        Assert.Equal(["repair", "produce", "repair"], list["machines"]!.AsArray().Select(machine => (string)machine!["action"]!));
    }

    [Theory]
    [InlineData("work-list", "post a form with the two files")]
    [InlineData("rule", "the study is a fleet")]
    [InlineData("simulate?policy=sequential", "first_come")]
    public async Task What_does_not_go_with_a_fleet_is_refused(string link, string cause)
    {
        var problem = await ProblemAsync(server.SendAsync(HttpMethod.Post, $"model/{link}", Workshop.Yaml), HttpStatusCode.BadRequest);

        Assert.Contains(cause, (string)problem["detail"]!);
    }
}
