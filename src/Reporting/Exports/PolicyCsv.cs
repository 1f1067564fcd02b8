using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>A policy as a row for each stock level and age: start a PM, produce a quantity, or stay idle.</summary>
internal static class PolicyCsv
{
    public static void Write(PolicyTable policy, Stream stream) =>
        Write(policy.Stock, policy.Ages, (level, age) => policy.IsPm(level, age) ? null : policy.Production(level, age), stream);

    /// <summary>Writes any policy, given by its <paramref name="production"/> at a level and age, which is null for PM.</summary>
    public static void Write(IReadOnlyList<double> stock, int ages, Func<int, int, double?> production, Stream stream)
    {
        using var csv = new CsvOutput(stream);
        csv.Row("inventory", "age", "action", "production");
        for (var level = 0; level < stock.Count; level++)
        {
            for (var age = 0; age < ages; age++)
            {
                var made = production(level, age);
                csv.Number(stock[level]);
                csv.Number(age);
                csv.Text(made is null ? "pm" : made > 0 ? "produce" : "idle");
                csv.Number(made ?? 0);
                csv.EndRow();
            }
        }
    }
}
