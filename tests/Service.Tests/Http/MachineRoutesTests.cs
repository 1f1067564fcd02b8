using System.Net;
using System.Text.Json.Nodes;
using PmProd.Grains;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

/// <summary>Advice, and the machines of a list by their labels.</summary>
[Collection(SharedServers.Name)]
public sealed class MachineRoutesTests(LocalServer server)
{
    private const string Presses = """
        model:
          period: 8 h
          demand: 1
          capacity: 3
          holding_cost: 1
          backlog_cost: 10
          cm_cost: 100
          pm_cost: 20
          life: {type: weibull, shape: 4, scale: 200 h}
          pm_time: {type: fixed, value: 8 h}
          cm_time: {type: fixed, value: 16 h}
        scenarios: [{label: Press 1, pm_cost: 20}, {label: Press 2/B, pm_cost: 5000}]
        """;

    [Fact]
    public async Task Advice_is_for_the_machine_that_is_named()
    {
        const string Link = "model/advise?age=160 h&stock=1";
        var expected = PmProdClient.Advise(Study.Parse(Presses).MachineOf("Press 2/B"), new CurrentState(1, "160 h"));

        var named = await server.PostAsync($"{Link}&machine=Press 2/B", Presses);

        Assert.Equal(("produce", expected.PmPenalty), ((string?)named["action"], (double?)named["pm_penalty"]));
        Assert.Equal("pm", (string?)(await server.PostAsync(Link, Presses))["action"]);
    }

    [Theory]
    [InlineData("solve?machine=Press 9", "its labels are 'Press 1' and 'Press 2/B'")]
    [InlineData("rule?machine=Press 1&machine=Press 1", "more than once")]
    [InlineData("advise?stock=1", "age is needed")]
    [InlineData("advise?age=3", "stock is missing")]
    public async Task What_is_missing_or_unknown_is_named(string link, string cause)
    {
        var problem = await ProblemAsync(server.SendAsync(HttpMethod.Post, $"model/{link}", Presses), HttpStatusCode.BadRequest);

        Assert.Contains(cause, (string)problem["detail"]!);
    }

    [Fact]
    public async Task A_list_has_a_work_list()
    {
        using var study = new StringContent(Presses);
        using var states = new StringContent("label,age (h),stock\nPress 2/B,160,1\nPress 1,160,1\n");
        using var form = new MultipartFormDataContent { { study, "study" }, { states, "state", "today.csv" } };

        using var response = await server.Http.PostAsync("model/work-list", form);

        var machines = JsonNode.Parse(await response.Content.ReadAsStringAsync())!["machines"]!.AsArray();
        Assert.Equal(["Press 2/B: produce", "Press 1: pm"], machines.Select(machine => $"{machine!["label"]}: {machine["action"]}"));
    }

    [Fact]
    public async Task A_stored_machine_is_found_by_its_label()
    {
        await server.RunAsync(Presses, "labelled");

        var found = await server.GetAsync("studies/labelled/machine?label=press 2/b");

        Assert.True(JsonNode.DeepEquals(await server.GetAsync("studies/labelled/scenarios/1"), found));
        await ProblemAsync(server.SendAsync(HttpMethod.Get, "studies/labelled/machine?label=Oven"), HttpStatusCode.BadRequest);
    }
}
