using Microsoft.Playwright;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

[Collection(nameof(Site))]
public sealed class LaunchTests(Site site)
{
    [Fact]
    public async Task A_study_is_launched_from_the_form_and_watched_to_its_end()
    {
        await using var visit = await site.VisitAsync(site.Url);
        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "Start a study" }).ClickAsync();
        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "Start from the paper's example" }).ClickAsync();
        await Expect(visit.Field("Capacity")).ToHaveValueAsync("3");
        await visit.Field("Name").FillAsync("from the form");
        await visit.Field("Backlog cost").FillAsync("20");
        await visit.Field("Number of values").First.FillAsync("3");
        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("30 scenarios in from the form");
        await visit.Button("Start the study").ClickAsync();

        await Expect(visit.Card("Progress")).ToContainTextAsync("Completed30 of 30 scenarios");
        Assert.Equal(20, (double)(await site.AskAsync("definition", study: "from the form"))["model"]!["backlog_cost"]!);
        await Expect(visit.Card("Findings"))
            .ToContainTextAsync((string)(await site.AskAsync("headline", study: "from the form"))["summary"]!);
        await Plots.AssertHeatMapAsync(visit, await site.AskAsync("surface", "metric=cost&x=life.shape&y=pm_cost", "from the form"));

        await visit.Page.GetByRole(AriaRole.Navigation).GetByText("Studies").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Listitem).Filter(new() { HasText = "from the form" })).ToContainTextAsync("Completed");
        visit.AssertClean();
    }

    [Fact]
    public async Task The_form_starts_from_a_plant_and_takes_a_condition_and_a_calendar()
    {
        await using var visit = await site.VisitAsync($"{site.Url}/#view=new");
        var verdict = visit.Page.GetByRole(AriaRole.Status);
        await Expect(visit.Field("Capacity")).ToHaveValueAsync("1200/h");
        await Expect(verdict).ToHaveTextAsync("20 scenarios in my-study");

        await visit.Button("Remove").Last.ClickAsync();
        await visit.Field("Type of demand").SelectOptionAsync("");
        await visit.Field("Demand").FillAsync("800/h");
        await visit.Field("Type of condition").SelectOptionAsync("gamma");
        await Expect(visit.Field("Type of life")).ToBeHiddenAsync();
        await visit.Field("Mean rise of the reading").FillAsync("0.03/h");
        await visit.Field("Deviation of the rise").FillAsync("0.1/h");
        await visit.Field("Reading at failure").FillAsync("7");
        await Expect(visit.Card("The machine").GetByRole(AriaRole.Alert)).ToContainTextAsync("give practice.pm_reading");

        await visit.Field("Today's PM age").FillAsync("");
        await visit.Field("Today's PM reading").FillAsync("5");
        await visit.Page.GetByText("More settings").ClickAsync();
        await visit.Field("Calendar").FillAsync("[{for: 16 h}, {for: 8 h, capacity: 0, demand: 0}]");
        await Expect(verdict).ToHaveTextAsync("4 scenarios in my-study");

        await visit.Button("Paste a file").ClickAsync();
        var model = StudyFile.Parse(await visit.Page.Locator("textarea").InputValueAsync(), "form").Model;
        Assert.True(model is { Demand: 800, Life: null, Condition.FailsAt: 7, Practice.PmReading: 5, Calendar.Count: 2 });
        visit.AssertClean(refusals: 400);
    }

    [Fact]
    public async Task A_mistake_is_shown_at_its_field_or_line_and_nothing_can_start()
    {
        await using var visit = await site.VisitAsync($"{site.Url}/#view=new&example=paper");
        await visit.Field("Capacity").FillAsync("1");
        await Expect(visit.Field("Capacity")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(visit.Card("The machine").GetByRole(AriaRole.Alert)).ToContainTextAsync("must be above demand");
        await Expect(visit.Button("Start the study")).ToBeDisabledAsync();

        await visit.Button("Paste a file").ClickAsync();
        await visit.Page.Locator("textarea").FillAsync(Paper.Yaml.Replace("backlog_cost", "backlog_cots", StringComparison.Ordinal));
        await Expect(visit.Card("Study file").GetByRole(AriaRole.Alert)).ToContainTextAsync("Line 6:");
        await Expect(visit.Card("Study file").Locator("code")).ToHaveTextAsync("backlog_cots: 10");
        await Expect(visit.Button("Start the study")).ToBeDisabledAsync();

        await visit.Page.Locator("textarea").FillAsync(Paper.Yaml);
        await Expect(visit.Button("Start the study")).ToBeEnabledAsync();
        await Expect(visit.Card("Study file").GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        visit.AssertClean(refusals: 400);
    }

    [Fact]
    public async Task A_running_study_shows_its_silo_and_a_partial_surface_and_can_be_cancelled()
    {
        await using var visit = await site.VisitAsync($"{site.Url}/#view=new&from=file");
        await visit.Page.Locator("textarea").FillAsync(Paper.Yaml + """
              max_age: 20
              inventory: [-5, 5]
            name: endless
            sweep:
              cm_cost: {from: 101, to: 2100, step: 1}
              backlog_cost: {from: 1, to: 2000, step: 1}
            """);
        await Expect(visit.Page.GetByRole(AriaRole.Status)).ToContainTextAsync("4,000,000 scenarios");
        await visit.Button("Start the study").ClickAsync();

        await Expect(visit.Card("Progress").GetByRole(AriaRole.Listitem)).ToContainTextAsync("Silo");
        await Expect(visit.Card("How a result moves with the inputs")).ToContainTextAsync("The study is unfinished");
        var cells = await Eventually.Async(CellsAsync, means => means.Exists(mean => mean > 0), pauseMs: 200);
        Assert.Contains(null, cells);

        await visit.Button("Cancel").ClickAsync();
        await Expect(visit.Button("Resume")).ToBeVisibleAsync();
        Assert.Equal("cancelled", (string)(await site.AskAsync("", study: "endless"))["state"]!);
        visit.AssertClean();

        async Task<List<double?>> CellsAsync() =>
            [.. (await visit.PlottedAsync("heat-map")).Traces[0]!["z"]!.AsArray().SelectMany(Plots.Numbers)];
    }

    [Fact]
    public async Task The_page_asks_for_the_token_and_then_shows_the_view_that_was_linked()
    {
        using var guarded = new Workspace { Environment = { ["PMPROD_TOKEN"] = "a-token-for-this-test-alone-0123456789" } };
        await using var visit = await site.VisitAsync($"{await Site.ServeAsync(guarded)}/#view=what-if&example=paper");
        await visit.Field("Token").FillAsync(guarded.Environment["PMPROD_TOKEN"]);
        await visit.Button("Sign in").ClickAsync();

        await visit.ShowsTitleAsync("What if");
        await Plots.AssertPolicyAsync(visit, await site.PostAsync("model/solve", Paper.Yaml));
        visit.AssertClean(refusals: 401);
    }
}
