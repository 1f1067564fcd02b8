using System.Text.Json.Nodes;

namespace PmProd.Browser.Tests;

/// <summary>Compares what is plotted with what the API answers.</summary>
internal static class Plots
{
    private const int Pm = 3;

    public static double?[] Numbers(JsonNode? array) => [.. array!.AsArray().Select(number => (double?)number)];

    public static async Task AssertHeatMapAsync(Visit visit, JsonNode surface)
    {
        var plotted = (await visit.PlottedAsync("heat-map")).Traces[0]!["z"]!.AsArray();
        var (across, up) = (Levels("x"), Levels("y"));
        Assert.Equal((up.Count, across.Count), (plotted.Count, plotted[0]!.AsArray().Count));
        Assert.Equal(up.Count * across.Count, surface["cells"]!.AsArray().Count);
        foreach (var cell in surface["cells"]!.AsArray())
        {
            AssertClose((double?)cell!["mean"],
                (double?)plotted[up.IndexOf(cell["y"]!.ToJsonString())]![across.IndexOf(cell["x"]!.ToJsonString())]);
        }

        List<string> Levels(string axis) => [.. surface[axis]!["values"]!.AsArray().Select(value => value!.ToJsonString())];
    }

    public static async Task AssertSensitivityAsync(Visit visit, JsonNode sensitivity)
    {
        var (traces, factors) = ((await visit.PlottedAsync("sensitivity")).Traces, sensitivity["factors"]!.AsArray());
        Assert.NotEmpty(factors);
        Assert.Equal(factors.Select(factor => (double?)factor!["first_order"]), Numbers(traces[0]!["x"]));
        Assert.Equal(factors.Select(factor => (double?)factor!["total"]), Numbers(traces[1]!["x"]));
    }

    /// <summary>At each stock drawn, the usual stop's among them, the map's PM region and the curve begin at the control limit.</summary>
    public static async Task AssertPolicyAsync(Visit visit, JsonNode result)
    {
        var limits = Numbers(result["control_limits"]!["inventory"]).Zip(Numbers(result["control_limits"]!["age"]))
            .ToDictionary(at => at.First!.Value, at => at.Second);
        var oldest = Numbers((await visit.PlottedAsync("optimal-whole")).Traces[0]!["y"])[^1];
        var drawn = await FirstPmAgesAsync(visit, "optimal-whole");
        Assert.All(drawn, at => Assert.Equal(limits[at.Stock] <= oldest ? limits[at.Stock] : null, at.Age));
        Assert.Contains(((double)result["pm_inventory"]!, limits[(double)result["pm_inventory"]!]), drawn);

        var curve = (await visit.PlottedAsync("control-limits")).Traces[^1]!;
        Assert.Equal(drawn.Select(at => (double?)at.Stock), Numbers(curve["x"]));
        Assert.Equal(drawn.Select(at => limits[at.Stock]), Numbers(curve["y"]));
    }

    public static async Task<List<(double Stock, double? Age)>> FirstPmAgesAsync(Visit visit, string chart)
    {
        var map = (await visit.PlottedAsync(chart)).Traces[0]!;
        var rows = Numbers(map["y"]).Zip(map["z"]!.AsArray().Select(Numbers), (age, actions) => (Age: age, Actions: actions)).ToList();
        List<(double, double?)> ages =
            [.. Numbers(map["x"]).Select((stock, level) => (stock!.Value, rows.Find(row => row.Actions[level] == Pm).Age))];
        Assert.NotEmpty(ages);
        return ages;
    }

    // A report keeps nine digits.
    private static void AssertClose(double? expected, double? plotted)
    {
        Assert.Equal(expected is null, plotted is null);
        Assert.Equal(expected ?? 0, plotted ?? 0, tolerance: 1e-8 * Math.Abs(expected ?? 0));
    }
}
