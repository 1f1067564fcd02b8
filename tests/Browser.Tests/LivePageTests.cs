using Microsoft.Playwright;
using PmProd.Reporting.Views.Scenarios;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

[Collection(nameof(Site))]
public sealed class LivePageTests(Site site)
{
    [Fact]
    public async Task The_heat_map_follows_its_choices_and_the_address_keeps_them()
    {
        await using var visit = await site.VisitStudyAsync();
        await visit.ShowsTitleAsync(Site.Study);
        await Plots.AssertHeatMapAsync(visit, await site.AskAsync("surface", "metric=cost&x=life.shape&y=cost_ratio"));
        await Plots.AssertSensitivityAsync(visit, await site.AskAsync("sensitivity", "metric=cost"));

        await visit.Field("Result").SelectOptionAsync("pm_age");
        await visit.Field("Up").SelectOptionAsync("capacity");
        await visit.Field("Repair time").SelectOptionAsync(new SelectOptionValue { Label = "fixed(value=4)" });
        var surface = await site.AskAsync("surface", "metric=pm_age&x=life.shape&y=capacity&where=cm_time=\"fixed(value=4)\"");
        await Plots.AssertHeatMapAsync(visit, surface);

        await visit.Page.ReloadAsync();
        await Plots.AssertHeatMapAsync(visit, surface);
        var (traces, layout) = await visit.PlottedAsync("heat-map");
        Assert.StartsWith("PM age (periods)", (string)traces[0]!["colorbar"]!["title"]!["text"]!, StringComparison.Ordinal);
        Assert.Equal("Capacity (units per period)", (string)layout["yaxis"]!["title"]!["text"]!);
        Assert.StartsWith("PM age: never", (string)traces[1]!["text"]![1]![0]!, StringComparison.Ordinal);
        Assert.StartsWith("Could not be solved", (string)traces[1]!["text"]![0]![0]!, StringComparison.Ordinal);
        await Expect(visit.Card("Failures and warnings")).ToContainTextAsync("24 scenarios could not be solved");
        visit.AssertClean();
    }

    [Fact]
    public async Task A_cell_opens_its_scenario_whose_policy_then_follows_a_slider()
    {
        await using var visit = await site.VisitStudyAsync("at.capacity=capacity%3D3");
        await visit.ClickCellAsync(column: 3, row: 1);

        // Capacity 3, cost ratio 0.5, shape 4 and the first repair time: the paper's example.
        await visit.ShowsTitleAsync("Scenario 38");
        await Plots.AssertPolicyAsync(visit, await site.AskAsync("scenarios/38"));
        await Expect(visit.Card("A simple rule for the shop floor").GetByRole(AriaRole.Listitem)).ToHaveTextAsync(
            (await site.PostAsync("model/rule", Paper.Yaml))["instruction"]!.AsArray().Select(step => (string)step!));

        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "What if…" }).ClickAsync();
        await visit.ShowsTitleAsync("What if");
        var before = await Plots.FirstPmAgesAsync(visit, "optimal-whole");
        await visit.Field("Repair cost").FillAsync("290");
        await visit.Field("Repair cost").PressAsync("ArrowRight");
        var dearer = await site.PostAsync("model/solve?set=cm_cost=300&set=cost_ratio=0.5", Paper.Yaml);
        await Plots.AssertPolicyAsync(visit, dearer);
        Assert.NotEqual(before, await Plots.FirstPmAgesAsync(visit, "optimal-whole"));

        await visit.Page.ReloadAsync();
        await Plots.AssertPolicyAsync(visit, dearer);
        visit.AssertClean();
    }

    [Fact]
    public async Task On_a_tablet_the_keyboard_sorts_the_table_and_opens_a_cell_where_PM_is_never_done()
    {
        await using var visit = await site.VisitStudyAsync(width: 768);
        var header = visit.Card("The scenarios").GetByRole(AriaRole.Button, new() { Name = "Total cost" });
        await header.PressAsync("Enter");
        await header.PressAsync("Enter");
        var dearest = (await site.AskAsync("scenarios", "sort=cost&descending&limit=20"))["rows"]!.AsArray();
        await Expect(visit.Card("The scenarios").Locator("tbody a"))
            .ToHaveTextAsync(dearest.Select(row => row!["scenario"]!.ToJsonString()));
        await visit.AssertFitsAsync();

        await visit.Chart("heat-map").PressAsync("ArrowUp");
        await visit.Chart("heat-map").PressAsync("Enter");
        await visit.ShowsTitleAsync("Scenario 32");
        var (traces, layout) = await visit.PlottedAsync("control-limits");
        Assert.Equal("never", (string)layout["yaxis"]!["ticktext"]!.AsArray()[^1]!);
        Assert.All(Plots.Numbers(traces[^1]!["y"]), age => Assert.Equal(Plots.Numbers(layout["yaxis"]!["tickvals"])[^1], age));
        await visit.AssertFitsAsync();
        visit.AssertClean();
    }

    [Fact]
    public async Task Regret_is_worked_out_on_request_and_plotted()
    {
        await site.RunAsync(Paper.Yaml + "name: one input\nsweep: {life.shape: [1, 3, 5]}");
        await using var visit = await site.VisitAsync($"{site.Url}/#study=one+input&metric=pm_age");
        var line = (await visit.PlottedAsync("heat-map")).Traces[0]!;
        var cells = (await site.AskAsync("surface", "metric=pm_age&x=life.shape", "one input"))["cells"]!.AsArray();
        Assert.Equal(cells.Select(cell => (double?)cell!["mean"]), Plots.Numbers(line["y"]));

        await visit.Button("Find that policy").ClickAsync();
        var bars = (await visit.PlottedAsync("regret-max")).Traces;
        var result = (await site.AskAsync("robust", study: "one input"))["result"]!;
        Assert.Equal(result["best"]!["histogram"]!.AsArray().Select(bin => (double?)bin!["count"]), Plots.Numbers(bars[1]!["y"]));
        visit.AssertClean();
    }
}
