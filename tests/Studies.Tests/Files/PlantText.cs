using PmProd.Model;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

/// <summary>Plants to vary in tests. Each key takes one line, from line 2.</summary>
internal static class PlantText
{
    public const string ByPeriod = """
        model:
          demand: {type: poisson, mean: 1.5}
          capacity: 3
          holding_cost: 1
          lost_sale_cost: 20
          max_stock: 12
          cm_cost: 100
          pm_cost: 30
          life: {type: weibull, shape: 3, scale: 20}
          pm_time: {type: fixed, value: 1}
          cm_time: {type: uniform, min: 1, max: 4}

        """;

    public const string InRates = """
        model:
          demand: {type: normal, mean: 900/h, sd: 2000/day}
          capacity: 1200/h
          holding_cost: 4/year
          lost_sale_cost: 1.5
          max_stock: 24000
          cm_cost: 5000
          pm_cost: 1200
          life: {type: weibull, shape: 2.5, mean: 240 h}
          pm_time: {type: fixed, value: 4 h}
          cm_time: {type: lognormal, median: 8 h, sigma: 0.4}

        """;

    public static Study Parse(string text) => StudyFile.Parse(text, "plant.yaml");

    /// <summary>The plant's model, changed by each <c>KEY=VALUE</c>.</summary>
    public static Machine With(string text, params string[] sets) => StudyFile.ParseModel(text, "plant.yaml", sets);

    /// <summary>The plant with the line of one key replaced.</summary>
    public static string Replacing(string text, string key, string line) =>
        string.Join('\n', text.Split('\n').Select(own => own.StartsWith($"  {key}:", StringComparison.Ordinal) ? $"  {line}" : own));
}
