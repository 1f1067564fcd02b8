using PmProd.Reporting.Views.Scenarios;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

[Collection(nameof(Site))]
public sealed class FleetTests(Site site)
{
    private const int Phone = 390;
    private const string Label = "<b>Lathe</b>";

    private static readonly string Shop = Workshop.Yaml.Replace("Lathe", $"\"{Label}\"") + "name: shop\nsweep: {fleet.crews: [1, 3]}";

    [Fact]
    public async Task A_report_opens_on_cost_against_crews_a_timeline_and_each_machine()
    {
        var solved = await site.PostAsync("model/solve", Shop);
        await using var visit = await site.VisitAsync(await site.ReportAsync(site.Workspace.Write("shop.yaml", Shop)), Phone);

        var plan = (await visit.PlottedAsync("cost-against-crews")).Traces.Single(trace => (string?)trace!["name"] == "The plan")!;
        var (bars, _) = await visit.PlottedAsync("timeline");

        Assert.Equal([1, 2, 3], Plots.Numbers(plan["x"]));
        Assert.Equal((double)solved["cost_per_year"]!, Plots.Numbers(plan["y"])[0]!.Value, 1e-6);
        Assert.NotEmpty(Plots.Numbers(bars[0]!["x"]));
        await Expect(visit.Chart("timeline").Locator(".ytick text")).ToHaveTextAsync(["Crew 1", "Saw 1", "Saw 2", Label]);
        await Expect(visit.Card("Each machine").Locator("td:first-child")).ToHaveTextAsync(["Saw 1", "Saw 2", Label]);
        await Expect(visit.Card("The scenarios").Locator("tbody tr")).ToHaveCountAsync(2);
        await Expect(visit.Page.Locator(".warning")).ToHaveCountAsync(0);
        await visit.AssertFitsAsync();
        visit.AssertClean();
    }

    [Fact]
    public async Task The_live_page_plans_the_scenario_that_is_opened()
    {
        await site.RunAsync(Shop);
        await using var visit = await site.VisitAsync($"{site.Url}/#study=shop");

        await visit.Card("The scenarios").Locator("tbody tr").Last.ClickAsync();

        await Expect(visit.Card("The fleet")).ToContainTextAsync("With 3 crews for 3 machines");
        await visit.ShowsTitleAsync("Scenario 1");
        visit.AssertClean();
    }
}
