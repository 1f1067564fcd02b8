using System.Text;
using Microsoft.Playwright;
using PmProd.Reporting.Views.Scenarios;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

[Collection(nameof(Site))]
public sealed class FitTests(Site site)
{
    // The example of the NIST/SEMATECH e-Handbook, 8.4.1.3, whose Weibull shape is 1.7208, with no unit and its own word for a failure.
    private static readonly string Lives = "life,outcome\n"
        + string.Concat("54 187 216 240 244 335 361 373 375 386".Split(' ').Select(hours => $"{hours},<b>snapped\n"))
        + string.Concat(Enumerable.Repeat("500,still fine\n", 10));

    [Fact]
    public async Task From_the_page_alone_a_log_becomes_a_fit_a_study_and_a_report()
    {
        await using var visit = await site.VisitAsync(site.Url);
        await visit.Page.GetByRole(AriaRole.Navigation).GetByText("Fit a log").ClickAsync();
        await UploadAsync(visit, "lives.csv", Lives);

        var refusal = visit.Card("The log needs a closer look");
        await Expect(refusal).ToContainTextAsync("<b>snapped");
        await refusal.GetByLabel("Failure", new() { Exact = true }).FillAsync("<b>snapped");
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.Button("--unit hours").ClickAsync();
        await Expect(visit.Card("How the log was read")).ToContainTextAsync("life, in hours");
        await visit.Page.GetByText("All options").ClickAsync();
        await visit.Card("The log").GetByLabel("Type", new() { Exact = true }).SelectOptionAsync("weibull");
        await Expect(visit.Card("For a study file")).ToContainTextAsync("life: {type: weibull, shape: 1.721");
        await Expect(visit.Chart("fit").First.Locator(".js-plotly-plot")).ToBeVisibleAsync();

        await visit.Button("Use in a study").ClickAsync();
        await Expect(visit.Field("Shape").First).ToHaveValueAsync("1.721");
        await Expect(visit.Field("Capacity")).ToBeEmptyAsync();
        await Expect(visit.Button("Start the study")).ToBeDisabledAsync();
        await DescribePlantAsync(visit);
        await visit.Button("Start the study").ClickAsync();
        await Expect(visit.Card("Progress")).ToContainTextAsync("Completed5 of 5 scenarios");

        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Button("Download the report").ClickAsync());
        var file = site.Workspace.PathOf(download.SuggestedFilename);
        await download.SaveAsAsync(file);
        visit.AssertClean(refusals: 400);

        await using var report = await site.VisitAsync(new Uri(file).AbsoluteUri);
        await report.ShowsTitleAsync("from a log");
        await Expect(report.Card("The machine as given")).ToContainTextAsync("Cost a year");
        await Expect(report.Card("The inputs as given")).ToContainTextAsync("1.721");
        report.AssertClean();
    }

    [Fact]
    public async Task A_second_log_adds_to_the_first_and_a_file_that_is_no_log_is_refused()
    {
        var days = Enumerable.Range(0, 56)
            .Select(day => $"{new DateOnly(2025, 1, 6).AddDays(day):O},{(day % 7 < 5 ? 40 + (day * 7 % 11) : 0)}\n");
        await using var visit = await site.VisitAsync($"{site.Url}/#view=fit");
        await UploadAsync(visit, "empty.csv", "");
        await Expect(visit.Card("The log needs a closer look")).ToContainTextAsync("empty.csv");

        await UploadAsync(visit, "lives.csv", "life (hours)\n54\n187\n216\n240\n244\n335\n361\n");
        await visit.Button("Use in a study").ClickAsync();
        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "Add another log" }).ClickAsync();
        await UploadAsync(visit, "orders.csv", $"date,demand\n{string.Concat(days)}");
        await visit.Card("The log needs a closer look").GetByLabel("As", new() { Exact = true }).SelectOptionAsync("demand");
        await visit.Button("Use in a study").ClickAsync();

        await visit.Button("Paste a file").ClickAsync();
        var study = await visit.Page.Locator("textarea").InputValueAsync();
        Assert.Contains("\n  life:\n", study, StringComparison.Ordinal);
        Assert.Contains("{for: 2 days, demand: 0}]", study, StringComparison.Ordinal);
        visit.AssertClean(refusals: 400);
    }

    private static Task UploadAsync(Visit visit, string name, string text) =>
        visit.Field("Log file")
            .SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) });

    private static async Task DescribePlantAsync(Visit visit)
    {
        await visit.Page.GetByText("More settings").ClickAsync();
        (string Field, string Text)[] figures =
        [
            ("Name", "from a log"), ("Demand", "1/day"), ("Capacity", "3/day"), ("Holding cost", "1/day"), ("Backlog cost", "10/day"),
            ("Repair cost", "500"), ("PM cost", "50"), ("Length of a period", "1 day"), ("Lot", "1"),
        ];
        foreach (var (field, text) in figures)
        {
            await visit.Field(field).FillAsync(text);
        }

        foreach (var stop in new[] { "PM time", "repair time" })
        {
            await visit.Field($"Type of {stop}").SelectOptionAsync("fixed");
        }

        await visit.Field("Value").First.FillAsync("1 day");
        await visit.Field("Value").Last.FillAsync("2 days");
        await visit.Button("Remove").Last.ClickAsync();
    }
}
