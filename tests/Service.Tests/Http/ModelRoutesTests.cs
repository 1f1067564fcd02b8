using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using PmProd.Grains;
using PmProd.Model;
using PmProd.Silo;
using PmProd.Studies;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class ModelRoutesTests(LocalServer server)
{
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
    [InlineData("solve?set=discount=1", "discount")]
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
        var running = gate.RunAsync(UntilCancelled, request.Token);

        Assert.Equal(429, (await Assert.ThrowsAsync<BadHttpRequestException>(() => gate.RunAsync(_ => true, default))).StatusCode);

        await request.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
        Assert.True(await gate.RunAsync(_ => true, default));
        await stopping.CancelAsync();
    }

    private static bool UntilCancelled(CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne();
        throw new OperationCanceledException(cancellation);
    }
}
