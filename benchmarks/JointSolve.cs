using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Benchmarks;

/// <summary>What a peer does in one solve: the optimal policy and its values. Here the model's set-up is timed too.</summary>
public class JointSolve
{
    private static readonly JsonObject Models =
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "speed-cases.json")))!.AsObject();

    private Machine machine = new();

    public static IEnumerable<string> Cases => Models.Select(named => named.Key);

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => machine = Study.ParseModel($$"""{"model": {{Models[Case]!.ToJsonString()}}}""");

    [Benchmark]
    public PolicyTable OptimalPolicy() => Solver.OptimalPolicy(machine);
}
