using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public sealed class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(StudySchema.Write());

    public static TheoryData<string> Examples { get; } =
        [.. Directory.GetFiles(Repository.File("examples"), "*.yaml").Select(path => $"examples/{Path.GetFileName(path)}")];

    [Fact]
    public void The_committed_schema_is_current() => Assert.True(
        File.ReadAllText(Repository.File("schema/study.schema.json")) == StudySchema.Write(),
        "Run: pmprod schema --out schema/study.schema.json");

    [Theory]
    [MemberData(nameof(Examples))]
    [InlineData("benchmarks/benchmark-study.json")]
    public void An_example_loads_cleanly_and_passes_the_schema_as_written_and_as_stored(string path)
    {
        var study = StudyFile.Load(Repository.File(path));

        Assert.Empty(study.Notes);
        Assert.All(Enumerable.Range(0, study.Design.Count), scenario => study.Design.MachineAt(scenario).Validate());
        Assert.True(Passes(File.ReadAllText(Repository.File(path))));
        Assert.True(Passes(StudyFile.Write(study)));
    }

    [Theory]
    [InlineData("discount: 0.95", "discount: 1.1")]
    [InlineData("discount: 0.95", "discount: high")]
    [InlineData("capacity: 3", "")]
    [InlineData("backlog_cost", "backlog_cots")]
    [InlineData("pm_cost: 50", "pm_cost: 50\n  cost_ratio: 0.5")]
    [InlineData("type: weibull", "type: normal")]
    [InlineData("shape: 4", "sigma: 4")]
    [InlineData("scale: 5", "scale: 5, mean: 5")]
    [InlineData("max: 3", "max: 2.5")]
    [InlineData("model:", "sweep: {life.shape: []}\nmodel:")]
    [InlineData("model:", "sweep: {life.shape: {from: 1, too: 2}}\nmodel:")]
    [InlineData("model:", "sample: {method: grid, count: 8, ranges: {demand: [1]}}\nmodel:")]
    public void The_schema_refuses_what_the_reader_refuses(string old, string changed)
    {
        var text = Paper.Yaml.Replace(old, changed);

        Assert.Throws<InputException>(() => StudyFile.Parse(text, "study"));
        Assert.False(Passes(text));
    }

    private static bool Passes(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(YamlReader.ReadFile(yaml, "study")))).IsValid;

    private static JsonNode? ToJson(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(ToJson)]),
        TextNode text when double.TryParse(text.Text, out var number) => JsonValue.Create(number),
        _ => JsonValue.Create(((TextNode)node).Text),
    };
}
