using System.Text.Json.Nodes;
using Microsoft.Playwright;
using PmProd.Reporting.Views.Scenarios;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

/// <summary>Real plants, which have their own units, read on a phone.</summary>
[Collection(nameof(Site))]
public sealed class PlantTests(Site site)
{
    private const int Phone = 390;

    private const string Common = """
        model:
          period: 8 h
          lot: 100
          demand: {type: poisson, mean: 200}
          capacity: 400
          holding_cost: 0.01
          lost_sale_cost: 3
          max_stock: 2000
          wear: running
          pm_cost: 300
          cm_cost: 2000
          pm_time: {type: fixed, value: 8 h}
          cm_time: {type: uniform, min: 8 h, max: 32 h}

        """;

    private const string Aging = Common + """
          life: {type: weibull, shape: 3, scale: 200 h}
          practice: {pm_age: 240 h, hold: 200}
        name: aging
        sweep: {cm_cost: [1500, 3000], life.shape: [2, 3]}
        """;

    private const string Watched = Common + """
          condition: {type: gamma, from: 2, fails_at: 7, levels: 20, mean: 0.2, sd: 0.3}
          calendar: [{for: 2 days}, {for: 1 day, capacity: 0, demand: 0}]
        """;

    [Fact]
    public async Task A_study_opens_on_money_and_today_and_speaks_in_hours_throughout()
    {
        await site.RunAsync(Aging);
        await using var visit = await site.VisitAsync($"{site.Url}/#study=aging&metric=pm_age&x=cm_cost", Phone);
        var result = await site.PostAsync("model/solve", Aging);
        var first = visit.Card("The machine as given");
        await Expect(first).ToContainTextAsync($"Saving a year{(double)result["saving_per_year"]!:N0}");
        await Expect(first).ToContainTextAsync($"PM age{8 * (int)result["pm_age"]!} running hours");
        var rule = (await site.PostAsync("model/rule", Aging))["instruction"]!.AsArray().Select(step => (string)step!);
        await Expect(visit.Card("A simple rule for the shop floor").GetByRole(AriaRole.Listitem)).ToHaveTextAsync(rule);

        await visit.Field("Age (running hours)").FillAsync("50");
        await visit.Field("Stock (units)").FillAsync("300");
        var advice = await site.PostAsync("model/advise?age=50 h&stock=300", Aging);
        await Expect(visit.Card("Today").Locator(".action")).ToHaveTextAsync((string)advice["summary"]!);
        await Expect(visit.Card("Today")).ToContainTextAsync(string.Concat(advice["reasons"]!.AsArray().Select(reason => (string)reason!)));
        await visit.Field("Stock (units)").FillAsync("9000");
        await Expect(visit.Card("Today").GetByRole(AriaRole.Alert)).ToContainTextAsync("more than the buffer holds");

        await visit.Chart("plan").ClickAsync();
        await Expect(visit.Field("Stock (units)")).Not.ToHaveValueAsync("9000");
        await Expect(visit.Card("Today").Locator(".action")).ToBeVisibleAsync();

        var cells = (await site.AskAsync("surface", "metric=pm_age&x=cm_cost&y=life.shape", "aging"))["cells"]!.AsArray();
        var plotted = (await visit.PlottedAsync("heat-map")).Traces[0]!["z"]!.AsArray().SelectMany(Plots.Numbers);
        Assert.Equal(cells.Select(cell => 8 * (double?)cell!["mean"]).Order(), plotted.Order());
        Assert.False((bool)(await visit.PlottedAsync("curve-families")).Layout["showlegend"]!);
        await Expect(visit.Chart("curve-families").GetByRole(AriaRole.Listitem)).ToHaveCountAsync(3);
        await visit.AssertFitsAsync();

        await visit.Card("The scenarios").GetByRole(AriaRole.Link, new() { Name = "3", Exact = true }).ClickAsync();
        await Expect(visit.Card("Findings"))
            .ToContainTextAsync($"Cost a year{(double)(await site.AskAsync("scenarios/3", study: "aging"))["cost_per_year"]!:N0}");
        (await site.Workspace.RunAsync("show", "aging", "3", "--server", site.Url)).Succeeded();
        await visit.AssertFitsAsync();

        await visit.Page.GetByRole(AriaRole.Navigation).GetByText("Studies").ClickAsync();
        await visit.ShowsTitleAsync("Studies");
        await visit.AssertFitsAsync();
        visit.AssertClean(refusals: 400);
    }

    [Fact]
    public async Task A_report_gives_the_action_that_advise_gives_for_a_reading_and_a_calendar()
    {
        await using var visit = await site.VisitAsync(await site.ReportAsync(site.Workspace.Write("watched.yaml", Watched)), Phone);
        (string Reading, string Stock, string At)[] states =
            [("2", "0", "0"), ("6.9", "1000", "1"), ("2.3", "1900", "4"), ("6.9", "0", "8")];
        List<JsonNode> answers = [];
        foreach (var (reading, stock, at) in states)
        {
            await visit.Field("Reading").FillAsync(reading);
            await visit.Field("Stock (units)").FillAsync(stock);
            await visit.Field("Now").SelectOptionAsync(at);
            answers.Add(await site.PostAsync($"model/advise?reading={reading}&stock={stock}&at={at}", Watched));
            await Expect(visit.Card("Today").Locator(".action")).ToHaveTextAsync((string)answers[^1]["summary"]!);
        }

        Assert.Equal(3, answers.DistinctBy(answer => (string)answer["summary"]!).Count());
        await Expect(visit.Card("Inputs")).ToContainTextAsync("2 days as usual; then 1 day with demand 0 and capacity 0");
        await visit.Field("Reading").FillAsync("7");
        await Expect(visit.Card("Today").GetByRole(AriaRole.Alert)).ToContainTextAsync("has failed");

        var limits = (await site.PostAsync("model/solve", Watched))["calendar_limits"]!.AsArray();
        await visit.Field("Curve for").SelectOptionAsync("8");
        var curve = Plots.Numbers((await visit.PlottedAsync("control-limits")).Traces[^1]!["y"]);
        var never = curve.Max();
        Assert.Equal(Plots.Numbers(limits[8]).Take(curve.Length).Select(level => 2 + (level / 4) ?? never), curve);
        await visit.AssertFitsAsync();
        visit.AssertClean();
    }
}
