using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Studies.Files;

namespace PmProd.Tests.Support;

/// <summary>Scenarios whose answers were computed independently, by sparse policy iteration on the explicit MDP.</summary>
public static class ReferenceScenarios
{
    public static IReadOnlyList<ReferenceScenario> OfThePaper { get; } = Read("scenarios.json");

    /// <summary>The paper's model, and then the wider one.</summary>
    public static IReadOnlyList<ReferenceScenario> All { get; } = [.. OfThePaper, .. Read("plants.json")];

    public static ReferenceScenario Named(string name) => All.Single(scenario => scenario.Name == name);

    private static List<ReferenceScenario> Read(string file) =>
    [
        .. JsonNode.Parse(File.ReadAllText(Repository.File($"tests/Support/{file}")))!.AsArray().Select(scenario => new ReferenceScenario(
            (string)scenario!["name"]!,
            StudyFile.Parse($"{{\"model\": {scenario["model"]!.ToJsonString()}}}", "reference.json").Model,
            scenario["expected"]!.AsObject())),
    ];
}

/// <summary>A machine, and its result fields by name. Untruncated scenarios give only some of them.</summary>
public sealed record ReferenceScenario(string Name, Machine Machine, JsonObject Expected);
