using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Silo.Api;
using PmProd.Silo.Hosting;

namespace PmProd.Service.Tests;

/// <summary>The real server on a loopback port and a store of its own, inside the test's process.</summary>
public class LocalServer : IAsyncLifetime, IDisposable
{
    /// <summary>A study of six scenarios, the first three of which are impossible.</summary>
    public const string Grid = Paper.Yaml + """
        name: grid
        sweep:
          capacity: [1, 3]
          discount: [0.8, 0.85, 0.9]
        """;

    private readonly Workspace folder = new();
    private readonly string[] settings;
    private WebApplication? app;

    public LocalServer()
        : this([])
    {
    }

    internal LocalServer(params string[] settings) => this.settings = ["urls=http://127.0.0.1:0", .. settings];

    public Action<IServiceCollection>? Replace { get; init; }

    public string Url => app!.Urls.First();

    public IServiceProvider Services => app!.Services;

    /// <summary>Addresses are relative to the API's root. It sends no token and keeps no cookie.</summary>
    public HttpClient Http { get; } = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false });

    public static IConfiguration Settings(params string[] settings) => new ConfigurationBuilder().AddCommandLine(settings).Build();

    public static async Task<JsonNode> ProblemAsync(Task<HttpResponseMessage> sending, HttpStatusCode status)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(status == response.StatusCode, $"{response.StatusCode}: {body}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        var problem = JsonNode.Parse(body)!;
        Assert.Equal((int)status, (int)problem["status"]!);
        return problem;
    }

    public async Task InitializeAsync()
    {
        app = SiloServer.Build(new SiloOptions { DataFolder = folder.Root }, new ServerOptions(Settings(settings)), Replace);
        await app.StartAsync();
        Http.BaseAddress = new Uri($"{Url}/api/v1/");
    }

    public Task<HttpResponseMessage> SendAsync(HttpMethod method, string link, string? body = null, params string[] headers)
    {
        var request = new HttpRequestMessage(method, link) { Content = body is null ? null : new StringContent(body) };
        foreach (var (name, value) in headers.Select(header => header.Split(": ", 2)).Select(parts => (parts[0], parts[1])))
        {
            if (name == "Content-Type")
            {
                request.Content!.Headers.ContentType = MediaTypeHeaderValue.Parse(value);
            }
            else
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }
        }

        return Http.SendAsync(request);
    }

    public Task<JsonNode> GetAsync(string link) => JsonAsync(SendAsync(HttpMethod.Get, link));

    public Task<JsonNode> PostAsync(string link, string? body = null) => JsonAsync(SendAsync(HttpMethod.Post, link, body));

    /// <summary>Submits a study, watches it until it stops, and returns its last status.</summary>
    public async Task<JsonNode> RunAsync(string study, string? name = null)
    {
        var submitted = await PostAsync($"studies?name={Uri.EscapeDataString(name ?? "")}", study);
        var events = await Http.GetStringAsync($"studies/-/watch?name={Uri.EscapeDataString((string)submitted["name"]!)}");
        return JsonNode.Parse(events.Split("data: ")[^1])!;
    }

    public async Task DisposeAsync()
    {
        await app!.StopAsync();
        await app.DisposeAsync();
    }

    public void Dispose()
    {
        Http.Dispose();
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private static async Task<JsonNode> JsonAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }
}

public sealed class GuardedServer() : LocalServer($"PMPROD_TOKEN={Token}")
{
    public const string Token = "a-token-for-tests+/=";
}

public sealed class SlowServer() : LocalServer($"PMPROD_TOKEN={GuardedServer.Token}", "PMPROD_RATE_LIMIT=1");

/// <summary>The tests that share one server with a token and one without.</summary>
[CollectionDefinition(Name)]
public sealed class SharedServers : ICollectionFixture<LocalServer>, ICollectionFixture<GuardedServer>
{
    public const string Name = "HTTP";
}
