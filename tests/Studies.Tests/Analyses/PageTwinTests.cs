using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;

namespace PmProd.Studies.Tests;

/// <summary>The offline page formats numbers and draws surfaces by itself. The same cases go through its scripts and through C#.</summary>
public sealed class PageTwinTests
{
    private static readonly (double Value, string Number, string Share)[] Numbers =
    [
        (0, "0", "0%"), (-0.0, "0", "0%"), (1.23456e-5, "1.235E-5", "0%"), (0.00012, "0.00012", "0.01%"),
        (-0.004567, "-0.004567", "-0.46%"),
        (0.099999, "0.1", "10%"), (0.30000000000000004, "0.3", "30%"), (12.3456, "12.35", "1,234.6%"), (999.96, "1,000", "99,996%"),
        (-1234567.8, "-1,234,568", "-123,456,780%"), (2.5e15, "2.5E15", "250,000,000,000,000,000%"),
    ];

    [Fact]
    public async Task Numbers_read_the_same()
    {
        string[][] expected = [.. Numbers.Select(known => new[] { known.Number, known.Share })];

        var onThePage = await RunAsync<string[][]>(
            "format.js", "data.map(value => [page.number(value), page.share(value)])", Numbers.Select(known => known.Value));

        Assert.Equal(expected, Numbers.Select(known => new[] { Phrase.Number(known.Value), Phrase.Percent(known.Value) }));
        Assert.Equal(expected, onThePage);
    }

    [Theory]
    [InlineData("sweep: {pm_cost: [10, 20, 70], backlog_cost: [2, 5, 9], holding_cost: [1, 2, 3]}")]
    [InlineData("sample: {method: lhs, count: 300, ranges: {pm_cost: {from: 5, to: 90}, backlog_cost: {from: 1, to: 10}}}")]
    public async Task Surfaces_have_the_same_cells_with_failures_and_nulls(string design)
    {
        var results = MemoryResults.Of(
            design, inputs => inputs[1] > 8 ? null : new ScenarioResult { PmAge = inputs[0] > 60 ? null : (int)inputs.Sum() });
        var outline = StudyOutline.Of(results.Study);
        var rows = await EmbeddedRows.ReadAsync(results, outline, default);

        var surface = await results.AskAsync(new SurfaceQuery("pm_age", "pm_cost", "backlog_cost", Bins: outline.Bins));
        var onThePage = await RunAsync<SurfaceCell[]>(
            "embedded-rows.js",
            "page.surfaceCells(data.rows, { metric: { name: 'pm_age' }, x: data.inputs[0], y: data.inputs[1], fixed: [] }, [])",
            new { rows, outline.Inputs });

        Assert.Contains(surface.Cells, cell => cell.Nulls > 0);
        Assert.Contains(surface.Cells, cell => cell.Failed > 0);
        Assert.Equal(surface.Cells.Select(cell => cell with { Std = null }), onThePage.OrderBy(cell => (cell.X.Number, cell.Y!.Number)));
    }

    private static async Task<T> RunAsync<T>(string script, string expression, object data)
    {
        using var workspace = new Workspace();
        var module = JsonValue.Create(new Uri(Repository.File($"src/Reporting/Page/{script}")).AbsoluteUri).ToJsonString();
        var program = workspace.Write("twin.mjs", $"""
            import * as page from {module};
            const data = {JsonSerializer.Serialize(data, ProductJson.Options)};
            console.log(JSON.stringify({expression}));
            """);
        return (await workspace.StartProgram("node", program).ExitAsync()).Succeeded().Json.Deserialize<T>(ProductJson.Options)!;
    }
}
