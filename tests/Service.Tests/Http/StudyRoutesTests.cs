using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class StudyRoutesTests(LocalServer server)
{
    [Fact]
    public async Task A_submission_can_be_repeated_and_only_a_change_makes_a_revision()
    {
        var responses = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => server.SendAsync(HttpMethod.Post, "studies?name=retry", Grid)));
        Assert.All(responses, response => Assert.Equal(HttpStatusCode.Accepted, response.StatusCode));
        Assert.Equal(1, (int)(await server.GetAsync(responses[0].Headers.Location!.ToString()))["revision"]!);

        var done = await server.RunAsync(Grid, "retry");
        Assert.Equal(("completed", 1, 6, 3), ((string)done["state"]!, (int)done["revision"]!, (int)done["total"]!, (int)done["failed"]!));

        Assert.Equal(2, (int)(await server.RunAsync(Grid.Replace("0.8, ", ""), "retry"))["revision"]!);
        Assert.Equal(6, (int)(await server.GetAsync("studies/retry@1"))["total"]!);
    }

    [Fact]
    public async Task Checking_a_study_counts_its_scenarios_and_starts_nothing()
    {
        var definition = await server.PostAsync("check?name=checked", Grid);

        Assert.Equal((6, "grid"), ((int)definition["total"]!, (string)definition["design"]!));
        Assert.Equal(["capacity", "discount"], definition["factors"]!.AsArray().Select(factor => (string)factor!["name"]!));
        await ProblemAsync(server.Http.GetAsync("studies/checked"), HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("studies")]
    [InlineData("model/solve")]
    public async Task A_bad_study_is_refused_with_its_line_and_cause(string route)
    {
        var problem = await ProblemAsync(
            server.SendAsync(HttpMethod.Post, route, Grid.Replace("backlog_cost", "backlog_cots")), HttpStatusCode.BadRequest);

        Assert.Equal(6, (int)problem["line"]!);
        Assert.Contains("backlog_cost", (string)problem["detail"]!);
    }

    [Fact]
    public async Task A_study_may_be_posted_as_a_file_was_saved()
    {
        using var body = new ByteArrayContent(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Paper.Yaml + "name: Presse Süd")]);
        using var response = await server.Http.PostAsync("check", body);

        Assert.Equal("Presse Süd", (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["name"]!);
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/vnd.pmprod.study+json")]
    public async Task A_study_cannot_make_the_server_read_a_file(string mediaType)
    {
        using var folder = new Workspace();
        var study = new JsonObject { ["model"] = (await server.PostAsync("check", Grid))["model"]!.DeepClone() };

        async Task<string> RefusalAsync(string path)
        {
            study["scenarios"] = path;
            var sending = server.SendAsync(HttpMethod.Post, "studies", study.ToJsonString(), $"Content-Type: {mediaType}");
            return ((string)(await ProblemAsync(sending, HttpStatusCode.BadRequest))["detail"]!).Replace(Path.GetFileName(path), "");
        }

        // Nor does the refusal tell whether the file exists.
        Assert.Equal(await RefusalAsync(folder.PathOf("b.csv")), await RefusalAsync(folder.Write("a.csv", "discount\n0.9\n")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_body_past_the_limit_is_refused_whether_or_not_its_length_is_declared(bool declared)
    {
        var header = declared ? "Expect: 100-continue" : "Transfer-Encoding: chunked";
        var problem = await ProblemAsync(
            server.SendAsync(HttpMethod.Post, "studies", Grid + new string(' ', 1 << 20), header), HttpStatusCode.RequestEntityTooLarge);

        Assert.Contains("1 MB", (string)problem["detail"]!);
    }

    [Fact]
    public async Task Any_name_survives_the_path_and_the_query()
    {
        string[] names =
            ["a/b", "a%2Fb", "a_b", "../x", "a/../b", "Presse Süd", "</script><b>", "50%", "-", "a+b &c=d?#", "x\\y", "me@home", "watch"];
        foreach (var name in names)
        {
            await server.RunAsync(Paper.Yaml, name);
        }

        foreach (var name in names)
        {
            Assert.Equal(name, (string)(await server.GetAsync($"studies/{Uri.EscapeDataString(name)}"))["name"]!);
            Assert.Equal(name, (string)(await server.GetAsync($"studies/-/definition?name={Uri.EscapeDataString(name)}"))["name"]!);
        }

        var refusal = await ProblemAsync(server.SendAsync(HttpMethod.Post, "studies?name=..", Grid), HttpStatusCode.BadRequest);
        Assert.Contains("'..'", (string)refusal["detail"]!);
    }

    [Fact]
    public async Task The_list_comes_in_pages()
    {
        await server.RunAsync(Grid, "page 1");
        await server.RunAsync(Grid, "page 2");
        var all = (await server.GetAsync("studies"))["items"]!.AsArray();

        var page = await server.GetAsync("studies?offset=1&limit=1");

        Assert.Equal(all.Count, (int)page["total"]!);
        Assert.Equal((string)all[1]!["name"]!, (string)Assert.Single(page["items"]!.AsArray())!["name"]!);
    }

    [Fact]
    public async Task A_study_is_cancelled_resumed_and_deleted()
    {
        await server.PostAsync("studies?name=long", Paper.Yaml + "sweep: {cm_cost: {from: 100, to: 200, count: 1000000}}");
        using var watching = await server.Http.GetAsync("studies/long/watch", HttpCompletionOption.ResponseHeadersRead);

        Assert.Equal("cancelled", (string)(await server.PostAsync("studies/long/cancel"))["state"]!);
        Assert.Equal("text/event-stream", watching.Content.Headers.ContentType?.MediaType);
        Assert.Matches("(?s)\"running\".*\"cancelled\"", await watching.Content.ReadAsStringAsync());
        Assert.Equal("running", (string)(await server.PostAsync("studies/long/resume"))["state"]!);

        Assert.Equal(HttpStatusCode.NoContent, (await server.Http.DeleteAsync("studies/long")).StatusCode);
        await ProblemAsync(server.Http.GetAsync("studies/long/watch"), HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("GET", "nothing", HttpStatusCode.NotFound)]
    [InlineData("GET", "/api/v2/studies", HttpStatusCode.NotFound)]
    [InlineData("PUT", "studies", HttpStatusCode.MethodNotAllowed)]
    [InlineData("GET", "studies?limit=1001", HttpStatusCode.BadRequest)]
    [InlineData("GET", "studies?offset=-1", HttpStatusCode.BadRequest)]
    [InlineData("POST", "studies", HttpStatusCode.BadRequest)]
    [InlineData("POST", "studies?nmae=press", HttpStatusCode.BadRequest, Grid)]
    [InlineData("POST", "studies/press/blocks", HttpStatusCode.BadRequest, "{}")]
    public Task Every_error_is_problem_details(string method, string link, HttpStatusCode status, string body = "") =>
        ProblemAsync(server.SendAsync(new HttpMethod(method), link, body, "Content-Type: application/json"), status);
}
