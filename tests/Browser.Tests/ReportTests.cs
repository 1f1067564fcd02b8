using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PmProd.Reporting.Views.Scenarios;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

[Collection(nameof(Site))]
public sealed class ReportTests(Site site)
{
    [Fact]
    public async Task A_report_opens_from_disk_and_plots_what_the_API_answers()
    {
        await using var visit = await site.VisitAsync(await site.ReportAsync(Site.Study, "--server", site.Url, "--scenario", "38"));
        await visit.ShowsTitleAsync(Site.Study);
        await Expect(visit.Card("Findings")).ToContainTextAsync((string)(await site.AskAsync("headline"))["summary"]!);
        await Plots.AssertHeatMapAsync(visit, await site.AskAsync("surface", "metric=cost&x=life.shape&y=cost_ratio"));

        await visit.Field("Result to explain").SelectOptionAsync("sequential_gap");
        await Plots.AssertSensitivityAsync(visit, await site.AskAsync("sensitivity", "metric=sequential_gap"));
        await visit.Field("Result").SelectOptionAsync("pm_age");
        await visit.Field("Across").SelectOptionAsync("cm_time");
        await visit.Field("Life shape").SelectOptionAsync(new SelectOptionValue { Label = "3" });
        await Plots.AssertHeatMapAsync(visit, await site.AskAsync("surface", "metric=pm_age&x=cm_time&y=cost_ratio&where=life.shape=3"));

        var family = (await visit.PlottedAsync("curve-families")).Traces[^1]!;
        var points = (await site.AskAsync("curves", "x=life.shape"))["along"]!.AsArray()[^1]!["points"]!.AsArray();
        Assert.Equal(points.Select(point => (double?)point!["median"]), Plots.Numbers(family["y"]));

        await visit.Card("The scenarios").GetByRole(AriaRole.Button, new() { Name = "Total cost" }).ClickAsync();
        var cheapest = (await site.AskAsync("scenarios", "sort=cost&limit=20"))["rows"]!.AsArray()
            .Select(row => row!["scenario"]!.ToJsonString());
        await Expect(visit.Card("The scenarios").Locator("tbody a")).ToHaveTextAsync(cheapest);

        await visit.Card("Scenarios shown in full").GetByText("Asked for").ClickAsync();
        await visit.ShowsTitleAsync("Scenario 38");
        await Plots.AssertPolicyAsync(visit, await site.AskAsync("scenarios/38"));
        visit.AssertClean();
    }

    [Fact]
    public async Task A_scenario_list_is_run_and_its_labels_stay_text_in_the_page_and_the_download()
    {
        site.Workspace.Write("machines.csv", "label,pm_cost,cm_cost\n</script><b>,20,100\n=1+1;=2,40,200\n");
        await using var visit = await site.VisitAsync(
            await site.ReportAsync(site.Workspace.Write("plant.yaml", Paper.Yaml + "scenarios: machines.csv"), "--server", site.Url));
        await Expect(visit.Page.GetByRole(AriaRole.Region).First).ToHaveAccessibleNameAsync("The machines");

        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Button("Download CSV").ClickAsync());
        var lines = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.StartsWith("scenario,label,pm_cost,cm_cost,status,error,cost,", lines[0], StringComparison.Ordinal);
        var asExported = "1,\"'=1+1;=2\",40,200,ok,,";
        await site.Workspace.JsonAsync("export", "plant", "--server", site.Url, "--out", "plant.csv");
        Assert.StartsWith(asExported, (await File.ReadAllLinesAsync(site.Workspace.PathOf("plant.csv")))[2], StringComparison.Ordinal);
        Assert.StartsWith(asExported, lines[2], StringComparison.Ordinal);

        await visit.Card("The machines").GetByText("</script><b>").ClickAsync();
        await visit.ShowsTitleAsync("</script><b> (scenario 0)");
        visit.AssertClean();
    }

    [Fact]
    public async Task The_documented_command_redraws_the_figures_of_the_paper_and_the_rule_prints_on_one_sheet()
    {
        Assert.Contains("pmprod report examples/paper.yaml --out", await File.ReadAllTextAsync(Repository.File("docs/report.md")),
            StringComparison.Ordinal);
        await using var visit = await site.VisitAsync(await site.ReportAsync(Repository.File("examples/paper.yaml")));

        await Plots.AssertPolicyAsync(
            visit, await site.PostAsync("model/solve", await File.ReadAllTextAsync(Repository.File("examples/paper.yaml"))));
        var zoom = (await visit.PlottedAsync("optimal-zoom")).Traces[0]!;
        Assert.Equal(Enumerable.Range(-5, 11).Select(stock => (double?)stock), Plots.Numbers(zoom["x"]));
        Assert.InRange(zoom["y"]!.AsArray().Count, 22, 40);
        Assert.Equal(100, (await visit.PlottedAsync("optimal-whole")).Traces[0]!["y"]!.AsArray().Count);
        Assert.All(await Plots.FirstPmAgesAsync(visit, "sequential-whole"), at => Assert.Equal(21, at.Age));
        Assert.Equal(
            0.564, (await visit.PlottedAsync("gap")).Traces[0]!["z"]!.AsArray().SelectMany(Plots.Numbers).Max()!.Value, precision: 3);

        await visit.Chart("gap").HoverAsync();
        var picture = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Chart("gap").Locator(".modebar-btn").First.ClickAsync());
        Assert.Equal("gap.png", picture.SuggestedFilename);

        // A headless browser's print dialog closes at once, so the sheet is printed to a PDF in its place.
        await visit.Page.EvaluateAsync("() => { window.print = () => {}; }");
        await visit.Button("Print this rule").ClickAsync();
        Assert.Single(Regex.Matches(Encoding.Latin1.GetString(await visit.Page.PdfAsync(new() { Format = "A4" })), @"/Type\s*/Page\b"));
        visit.AssertClean();
    }

    [Theory]
    [InlineData("no such study", "report.html", "no such study")]
    [InlineData("missing.yaml", "report.html", "missing.yaml")]
    [InlineData(Site.Study, "study.yaml", "must end in .html")]
    public async Task A_bad_request_is_refused_and_writes_nothing(string subject, string file, string complaint)
    {
        var outcome = await site.Workspace.RunAsync("report", subject, "--out", file, "--server", site.Url);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(complaint, outcome.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(site.Workspace.PathOf(file)));
    }
}
