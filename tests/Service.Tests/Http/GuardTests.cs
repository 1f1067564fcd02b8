using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Security;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class GuardTests(LocalServer open, GuardedServer guarded, SlowServer slow) : IClassFixture<SlowServer>
{
    private const string Bearer = $"Authorization: Bearer {GuardedServer.Token}";
    private const string Page = "Accept: text/html,*/*;q=0.8";
    private const string Form = "Content-Type: application/x-www-form-urlencoded";

    [Fact]
    public async Task Only_health_and_metrics_answer_without_the_token()
    {
        var answering = new List<string>();
        foreach (var route in guarded.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>())
        {
            var method = new HttpMethod(route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET");
            var path = "/" + Regex.Replace(route.RoutePattern.RawText!, "{.*?}", "1").TrimStart('/');
            using var response = await guarded.SendAsync(method, path);
            if (response.StatusCode != HttpStatusCode.Unauthorized)
            {
                answering.Add($"{path} {response.StatusCode}");
            }
        }

        Assert.Equal(["/health/live OK", "/health/ready OK", "/metrics OK"], answering.Order());
    }

    [Theory]
    [InlineData("Authorization: Bearer wrong")]
    [InlineData($"{Bearer}x")]
    [InlineData("Authorization: Bearer a-token")]
    [InlineData("Authorization: Bearer")]
    [InlineData($"Authorization: Basic {GuardedServer.Token}")]
    [InlineData("Cookie: pmprod-ticket=99999999999.00")]
    public async Task A_wrong_token_is_refused(string header)
    {
        await ProblemAsync(guarded.SendAsync(HttpMethod.Get, "studies", null, header), HttpStatusCode.Unauthorized);

        Assert.Equal(
            HttpStatusCode.OK, (await guarded.SendAsync(HttpMethod.Get, "studies", null, Bearer, "Host: pmprod.example")).StatusCode);
    }

    [Fact]
    public async Task A_browser_is_refused_with_a_form_that_signs_it_in()
    {
        using var refused = await guarded.SendAsync(HttpMethod.Get, "/?a=b", null, Page);
        using var wrong = await guarded.SendAsync(HttpMethod.Post, "/?a=b", "token=guess", Page, Form);
        using var right = await guarded.SendAsync(
            HttpMethod.Post, "/?a=b", $"token={Uri.EscapeDataString(GuardedServer.Token)}", Page, Form);

        Assert.Equal((HttpStatusCode.Unauthorized, HttpStatusCode.Unauthorized), (refused.StatusCode, wrong.StatusCode));
        Assert.Contains("<form", await refused.Content.ReadAsStringAsync());
        Assert.Contains("script-src 'self';", refused.Headers.GetValues("Content-Security-Policy").Single());
        Assert.False(wrong.Headers.Contains("Set-Cookie"));

        var cookie = right.Headers.GetValues("Set-Cookie").Single();
        Assert.Equal("/?a=b", right.Headers.Location!.ToString());
        Assert.Contains("httponly", cookie);
        Assert.DoesNotContain("a-token", cookie);

        var ticket = $"Cookie: {cookie.Split(';')[0]}";
        Assert.Equal(HttpStatusCode.OK, (await guarded.SendAsync(HttpMethod.Get, "studies", null, ticket)).StatusCode);
        await ProblemAsync(
            guarded.SendAsync(HttpMethod.Post, "prune", null, ticket, "Origin: http://other.example"), HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task Signing_in_never_leads_to_another_host()
    {
        var form = $"token={Uri.EscapeDataString(GuardedServer.Token)}";

        using var response = await guarded.SendAsync(HttpMethod.Post, $"{guarded.Url}//other.example/", form, Page, Form);

        Assert.Equal("/other.example/", response.Headers.Location!.ToString());
    }

    [Fact]
    public void A_ticket_ends_with_its_time_and_with_its_token()
    {
        var (token, now) = (AccessToken.Parse("one\n")!, DateTimeOffset.UnixEpoch);
        var ticket = token.Ticket(now.AddSeconds(100));

        Assert.True(AccessToken.Parse("one")!.Honours(ticket, now));
        Assert.False(token.Honours(ticket, now.AddSeconds(100)));
        Assert.False(token.Honours(ticket.Replace("100.", "900."), now));
        Assert.False(AccessToken.Parse("two")!.Honours(ticket, now));
    }

    [Theory]
    [InlineData("Origin: http://other.example")]
    [InlineData("Origin: http://127.0.0.1:1")]
    [InlineData("Origin: null")]
    [InlineData("Sec-Fetch-Site: same-site")]
    [InlineData("Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")]
    [InlineData("Host: rebound.example", "Origin: http://rebound.example", "Sec-Fetch-Site: same-origin")]
    [InlineData("Host: localhost.rebound.example")]
    public async Task A_page_from_elsewhere_cannot_submit(params string[] headers)
    {
        await ProblemAsync(open.SendAsync(HttpMethod.Post, "studies?name=forged", Grid, headers), HttpStatusCode.Forbidden);

        await ProblemAsync(open.Http.GetAsync("studies/forged"), HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData(HttpStatusCode.OK, "Host: localhost:5080", "Origin: http://localhost:5080")]
    [InlineData(HttpStatusCode.OK, "Host: [::1]:5080")]
    [InlineData(HttpStatusCode.OK, "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")]
    [InlineData(HttpStatusCode.Forbidden, "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: image")]
    [InlineData(HttpStatusCode.Forbidden, "Host: rebound.example")]
    public async Task The_servers_own_page_and_a_followed_link_can_read(HttpStatusCode expected, params string[] headers) =>
        Assert.Equal(expected, (await open.SendAsync(HttpMethod.Get, "studies", null, headers)).StatusCode);

    [Fact]
    public async Task A_flood_is_limited_without_locking_out_the_tokens_holder_or_the_probes()
    {
        var flood = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => slow.Http.GetAsync("studies")));

        var limited = flood.First(response => response.StatusCode == HttpStatusCode.TooManyRequests);
        Assert.NotNull(limited.Headers.RetryAfter);
        await ProblemAsync(Task.FromResult(limited), HttpStatusCode.TooManyRequests);
        Assert.Equal(HttpStatusCode.OK, (await slow.SendAsync(HttpMethod.Get, "studies", null, Bearer)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await slow.Http.GetAsync("/health/ready")).StatusCode);
    }

    [Fact]
    public async Task The_default_limit_lets_a_burst_of_slider_moves_through()
    {
        for (var move = 0; move < 200; move++)
        {
            Assert.Equal(HttpStatusCode.OK, (await guarded.SendAsync(HttpMethod.Post, "check", Paper.Yaml, Bearer)).StatusCode);
        }
    }
}
