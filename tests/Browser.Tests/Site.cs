using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace PmProd.Browser.Tests;

/// <summary>One real <c>pmprod serve</c> and one browser, shared by the tests, with a finished study to look at.</summary>
public sealed class Site : IAsyncLifetime, IDisposable
{
    /// <summary>The shared study's name.</summary>
    public const string Study = "</script><b>";

    /// <summary>Its 48 scenarios have every kind of cell: a capacity of 1 is impossible, and at a shape of 1 PM never pays.</summary>
    private const string StudyText = Paper.Yaml + $$"""
        name: "{{Study}}"
        sweep:
          capacity: [1, 3]
          cost_ratio: [0.2, 0.5, 0.8]
          life.shape: [1, 2, 3, 4]
          cm_time: [{type: uniform, min: 1, max: 6}, {type: fixed, value: 4}]
        """;

    private readonly HttpClient http = new();
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public Workspace Workspace { get; } = new();

    public string Url { get; private set; } = "";

    public static async Task<string> ServeAsync(Workspace workspace) =>
        (await workspace.Start("serve", "--urls", "http://127.0.0.1:0").PrintsAsync(@"Listening on (http://\S+)")).Groups[1].Value;

    public async Task InitializeAsync()
    {
        var serving = ServeAsync(Workspace);
        playwright = await Playwright.CreateAsync();
        browser = await Chromium.LaunchAsync(playwright);

        // Only ends a test that would otherwise hang.
        Assertions.SetDefaultExpectTimeout(60_000);
        Url = await serving;
        await RunAsync(StudyText);
    }

    public Task<Visit> VisitAsync(string address, int width = 1366) => Visit.OpenAsync(browser, address, width);

    /// <summary>Opens the live page at a view of the shared study.</summary>
    public Task<Visit> VisitStudyAsync(string choices = "", int width = 1366) =>
        VisitAsync($"{Url}/#study={Uri.EscapeDataString(Study)}&{choices}", width);

    /// <summary>Asks the API about a study.</summary>
    public async Task<JsonNode> AskAsync(string route, string query = "", string study = Study) =>
        (await http.GetFromJsonAsync<JsonNode>(
            $"{Url}/api/v1/studies/-{(route == "" ? "" : "/")}{route}?name={Uri.EscapeDataString(study)}&{query}"))!;

    public async Task<JsonNode> PostAsync(string route, string text)
    {
        using var response = await http.PostAsync($"{Url}/api/v1/{route}", new StringContent(text));
        var answer = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, answer);
        return JsonNode.Parse(answer)!;
    }

    /// <summary>Submits a study and waits for its end.</summary>
    public async Task RunAsync(string text)
    {
        var name = (string)(await PostAsync("studies", text))["name"]!;
        await http.GetStringAsync($"{Url}/api/v1/studies/-/watch?name={Uri.EscapeDataString(name)}");
    }

    /// <summary>Runs <c>pmprod report</c> and gives the file's address.</summary>
    public async Task<string> ReportAsync(params string[] arguments)
    {
        var file = Workspace.PathOf($"{Guid.NewGuid():N}.html");
        (await Workspace.RunAsync(["report", .. arguments, "--out", file])).Succeeded();
        return new Uri(file).AbsoluteUri;
    }

    public async Task DisposeAsync() => await browser.DisposeAsync();

    public void Dispose()
    {
        playwright?.Dispose();
        http.Dispose();
        Workspace.Dispose();
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SharedSite : ICollectionFixture<Site>;
