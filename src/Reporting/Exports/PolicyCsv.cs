using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>A policy as a row for each stock level and age: start a PM, produce a quantity, or stay idle.</summary>
internal static class PolicyCsv
{
    public static void Write(PolicyTable policy, Stream stream) =>
        Write(policy.Stock, policy.Ages, (level, age) => policy.IsPm(level, age) ? null : policy.Production(level, age), stream);

    /// <summary>A solved policy over its own stock and ages; a rule as the file's model would carry it out, over that model's.</summary>
    public static void Write(Study study, Candidate candidate, Stream stream, CancellationToken cancellation)
    {
        var table = (PolicyTable)RegretMeter.PolicyOf(study, candidate with { Rule = null }, cancellation);
        if (candidate.Rule?.ToRule() is { } rule)
        {
            var ages = Math.Max(table.Ages, (rule.PmAge ?? rule.BuildAge ?? 0) + 1);
            var machine = new PolicyFollower(study.Model);
            Write(table.Stock, ages, (level, age) => machine.Production(rule, table.Stock[level], age), stream);
        }
        else
        {
            Write(table, stream);
        }
    }

    /// <summary>Writes any policy, given by its <paramref name="production"/> at a level and age, which is null for PM.</summary>
    private static void Write(IReadOnlyList<double> stock, int ages, Func<int, int, double?> production, Stream stream)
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
