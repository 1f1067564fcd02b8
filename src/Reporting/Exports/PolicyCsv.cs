using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>A policy as a row for each stock level and age: start a PM, produce a quantity, or stay idle.</summary>
internal static class PolicyCsv
{
    public static void Write(PolicyTable policy, Stream stream)
    {
        using var csv = new CsvOutput(stream);
        csv.Row("inventory", "age", "action", "production");
        for (var level = 0; level < policy.Stock.Count; level++)
        {
            for (var age = 0; age < policy.Ages; age++)
            {
                var production = policy.Production(level, age);
                csv.Number(policy.Stock[level]);
                csv.Number(age);
                csv.Text(policy.IsPm(level, age) ? "pm" : production > 0 ? "produce" : "idle");
                csv.Number(production);
                csv.EndRow();
            }
        }
    }
}
