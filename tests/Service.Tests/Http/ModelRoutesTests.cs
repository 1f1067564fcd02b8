using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Studies.Results;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class ModelRoutesTests(LocalServer server)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(1);

    [Fact]
    public async Task A_posted_model_is_solved_with_its_changes()
    {
        var expected = Solver.Solve(Paper.Untruncated with { Discount = 0.9, CmCost = 200 }, default);

        var answer = await server.PostAsync("model/solve?set=discount=0.9&set=cm_cost=200", Paper.Yaml);

        Assert.Equal(ResultJson.Write(expected).ToJsonString(), answer.ToJsonString());
    }

    [Fact]
    public async Task The_papers_example_has_a_rule_an_explanation_and_a_simulation()
    {
        var simulated = await server.PostAsync("model/simulate?runs=2000&seed=7&policy=sequential", Paper.Yaml);

        Assert.InRange(Solver.Solve(Paper.Untruncated, default).SequentialCost, (double)simulated["low"]!, (double)simulated["high"]!);
        Assert.True(
            JsonNode.DeepEquals(simulated, await server.PostAsync("model/simulate?runs=2000&seed=7&policy=sequential", Paper.Yaml)));
        Assert.InRange((double)(await server.PostAsync("model/rule", Paper.Yaml))["gap"]!, 0, 0.003);
        Assert.NotEmpty((string)(await server.PostAsync("model/explain", Paper.Yaml))["summary"]!);
    }

    [Theory]
    [InlineData("solve?set=discount=1.5", "discount")]
    [InlineData("solve?sett=discount=0.9", "sett")]
    [InlineData("rule?set=capacity=1", "capacity")]
    [InlineData("simulate?runs=-5", "runs")]
    public async Task A_bad_change_is_refused_by_name(string link, string cause)
    {
        var problem = await ProblemAsync(server.SendAsync(HttpMethod.Post, $"model/{link}", Paper.Yaml), HttpStatusCode.BadRequest);

        Assert.Contains(cause, (string)problem["detail"]!);
    }

    [Fact]
    public async Task The_gate_refuses_past_its_bound_and_frees_the_place_of_a_cancelled_request()
    {
        using var stopping = new CancellationTokenSource();
        using var request = new CancellationTokenSource();
        using var gate = new RequestGate(new SolveGate(1, stopping.Token), mostRequests: 1);
        var running = gate.RunAsync(Paper.Untruncated, UntilCancelled, request.Token);

        var refusal = await Assert.ThrowsAsync<BadHttpRequestException>(() => gate.RunAsync(Paper.Untruncated, _ => true, default));
        Assert.Equal(429, refusal.StatusCode);

        await request.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.True(await gate.RunAsync(Paper.Untruncated, _ => true, default));
        await stopping.CancelAsync();
    }

    [Theory]
    [InlineData("max_age: 20")]
    [InlineData("max_backlog: 2000\n  lost_sale_cost: 20")]
    public async Task A_caller_who_hangs_up_ends_the_solve_of_a_very_long_repair(string keys)
    {
        var model = Paper.Yaml.Replace("0.95", "0.9999").Replace("max: 6", "max: 400000") + $"  {keys}\n";
        var gate = server.Services.GetRequiredService<SolveGate>();
        using (var caller = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = Eventually.Patience })
        {
            using var body = new StringContent(model);
            var answer = caller.PostAsync($"{server.Url}/api/v1/model/solve", body);
            await Eventually.Async(SolvingAsync, solves => solves > 0);
            await Task.Delay(TimeSpan.FromSeconds(1));
            Assert.False(answer.IsCompleted);
        }

        // Left to itself, the step that it is in takes many minutes.
        await Eventually.Async(SolvingAsync, solves => solves == 0).WaitAsync(TimeSpan.FromSeconds(30));

        Task<int> SolvingAsync() => Task.FromResult(gate.RunningWithNoneWaiting(SolveGate.Requests));
    }

    [Fact]
    public async Task Ten_slow_requests_do_not_block_a_quick_one()
    {
        using var stopping = new CancellationTokenSource();
        using var gate = new RequestGate(new SolveGate(1, stopping.Token) { SlowAfter = TimeSpan.Zero });
        var slow = Enumerable.Range(0, 10).Select(_ => gate.RunAsync(Paper.Untruncated, UntilCancelled, default)).ToList();

        Assert.True(await gate.RunAsync(Paper.Untruncated, _ => true, default).WaitAsync(Eventually.Patience));

        Assert.DoesNotContain(slow, request => request.IsCompleted);
        await stopping.CancelAsync();
    }

    [Fact]
    public async Task A_long_answer_keeps_the_connection_busy_and_is_the_same_json()
    {
        using var impatient = new LocalServer { Replace = services => services.AddSingleton(new LongAnswers { LongestSilence = Tick }) };
        await impatient.InitializeAsync();
        const string Link = "model/simulate?runs=20000";

        using var response = await impatient.SendAsync(HttpMethod.Post, Link, Paper.Yaml);

        var body = await response.Content.ReadAsStringAsync();
        Assert.StartsWith(" ", body);
        Assert.Equal("application/json", response.Content.Headers.ContentType?.MediaType);
        Assert.True(JsonNode.DeepEquals(await server.PostAsync(Link, Paper.Yaml), JsonNode.Parse(body)));
        await impatient.DisposeAsync();
    }

    private static bool UntilCancelled(CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne();
        throw new OperationCanceledException(cancellation);
    }
}
