using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PmProd.Browser.Tests;

/// <summary>A browser tab that notes every console error, and every request to anywhere but the page's own origin.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    private Visit(IPage page) => Page = page;

    public IPage Page { get; }

    public static async Task<Visit> OpenAsync(IBrowser browser, string address, int width)
    {
        var visit = new Visit(await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 } }));
        var own = address.StartsWith("file:", StringComparison.Ordinal)
            ? address.Split('#')[0]
            : new Uri(address).GetLeftPart(UriPartial.Authority) + "/";
        visit.Page.SetDefaultTimeout(60_000);
        visit.Page.PageError += (_, error) => visit.faults.Enqueue(error);
        visit.Page.Console += (_, message) => visit.NoteIf(message.Type == "error", message.Text);
        visit.Page.Request += (_, request) => visit.NoteIf(
            !new[] { own, "data:", "blob:" }.Any(start => request.Url.StartsWith(start, StringComparison.Ordinal)),
            $"request to {request.Url}");
        await visit.Page.GotoAsync(address);
        return visit;
    }

    public ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Chart(string name) => Page.Locator($"[data-chart='{name}']");

    public Task ShowsTitleAsync(string title) => Expect(Page.Locator("main h1")).ToHaveTextAsync(title);

    /// <summary>Waits until nothing on the page is loading.</summary>
    public async Task SettledAsync()
    {
        await Expect(Page.Locator("main")).ToHaveAttributeAsync("aria-busy", "false");
        await Expect(Page.Locator("[aria-busy='true']")).ToHaveCountAsync(0);
    }

    /// <summary>Checks that the page does not scroll sideways.</summary>
    public async Task AssertFitsAsync()
    {
        await SettledAsync();
        Assert.Equal(Page.ViewportSize!.Width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    /// <summary>The traces and layout that plotly has drawn.</summary>
    public async Task<(JsonArray Traces, JsonNode Layout)> PlottedAsync(string chart)
    {
        await SettledAsync();
        var json = JsonNode.Parse(
            await Chart(chart).Locator(".js-plotly-plot").EvaluateAsync<string>("plot => JSON.stringify([plot.data, plot.layout])"))!;
        return (json[0]!.AsArray(), json[1]!);
    }

    /// <summary>Clicks with the mouse in the middle of a heat map's cell.</summary>
    public async Task ClickCellAsync(int column, int row)
    {
        var cells = (await PlottedAsync("heat-map")).Traces[0]!["z"]!.AsArray();
        var area = Chart("heat-map").Locator(".nsewdrag");
        await area.ScrollIntoViewIfNeededAsync();
        var box = (await area.BoundingBoxAsync())!;
        var (x, y) =
            (box.X + (box.Width * (column + 0.5f) / cells[0]!.AsArray().Count), box.Y + (box.Height * (1 - ((row + 0.5f) / cells.Count))));
        await Page.Mouse.MoveAsync(x, y);
        await Chart("heat-map").Locator(".hovertext").WaitForAsync();
        await Page.Mouse.ClickAsync(x, y);
    }

    /// <param name="refusals">A status that the test provokes on purpose; the browser itself logs each such response as an error.</param>
    public void AssertClean(int? refusals = null)
    {
        var unexpected = faults.Where(fault => refusals is null || !fault.Contains($"status of {refusals}", StringComparison.Ordinal))
            .ToList();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    public ValueTask DisposeAsync() => new(Page.CloseAsync());

    private void NoteIf(bool isFault, string fault)
    {
        if (isFault)
        {
            faults.Enqueue(fault);
        }
    }
}
