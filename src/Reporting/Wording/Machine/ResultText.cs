using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>A scenario's result for a reader who does not know the paper.</summary>
internal static class ResultText
{
    private const string CostTitle = "Expected discounted cost, from a new machine with no stock";
    private const int MostSteps = 14;

    public static void Print(this Printout page, Machine machine, ScenarioResult result, PolicyTable? policy = null)
    {
        page.Line(string.Join("\n", ResultWording.Advice(machine, result, policy)));
        Section(CostTitle, "cost", "inventory_cost", "maintenance_cost", "sequential_cost", "sequential_gap");
        Section("Thresholds", "pm_age", "pm_inventory", "s_star", "sequential_limit", "backlog_limit");
        Section("In the long run", "availability", "service_level", "mean_stock", "mean_backlog", "failure_rate", "pm_rate");
        PrintCurve(page, machine, result);

        void Section(string title, params string[] names)
        {
            page.Line($"\n{title}");
            var fields = names.Select(name => ResultFields.Find(name)!);
            page.Table(fields.Select(field => new[] { field.Label, Fact.Of(field, machine, result).Text, $"({field.Name})" }));
        }
    }

    private static void PrintCurve(Printout page, Machine machine, ScenarioResult result)
    {
        var steps = Steps(result.ControlLimits);
        page.Line();
        if (steps.TrueForAll(step => step.Age is null))
        {
            page.Line("PM does not pay at any stock or age.");
            return;
        }

        // The machine spends its time between a small backlog and the stock at which it stops, so those steps are shown singly.
        var centre = steps.FindIndex(step => step.To >= (result.PmInventory ?? 0) / 2);
        var first = Math.Clamp(centre - (MostSteps / 2), 0, Math.Max(0, steps.Count - MostSteps));
        List<List<Step>> rows =
        [
            steps[..first],
            .. steps.Skip(first).Take(MostSteps).Select(step => new List<Step> { step }),
            [.. steps.Skip(first + MostSteps)],
        ];
        page.Line("When to start PM at each stock (below 0 is backlog)");
        page.Table(["stock", "from age"], rows.Where(row => row.Count > 0), row => [Stocks(row), Ages(machine, row)]);
        if (!result.IsControlLimit)
        {
            page.Line("At some stock levels PM pays at this age but not at every later one; pmprod solve --policy writes the whole table.");
        }
    }

    /// <summary>The curve as runs of stock levels that share a PM age.</summary>
    private static List<Step> Steps(ControlLimits curve)
    {
        List<Step> steps = [];
        foreach (var (stock, age) in curve.Inventory.Zip(curve.Age))
        {
            if (steps.Count > 0 && steps[^1].Age == age)
            {
                steps[^1] = steps[^1] with { To = stock };
            }
            else
            {
                steps.Add(new Step(stock, stock, age));
            }
        }

        return steps;
    }

    private static string Stocks(List<Step> steps) =>
        steps[0].From == steps[^1].To ? Phrase.Number(steps[0].From) : $"{Phrase.Number(steps[0].From)} to {Phrase.Number(steps[^1].To)}";

    private static string Ages(Machine machine, List<Step> steps)
    {
        if (steps.Min(step => step.Age) is not { } least || steps.Max(step => step.Age) is not { } most)
        {
            return "never";
        }

        var ages = Phrase.Range(machine, least, most, Unit.Periods);
        return steps.Exists(step => step.Age is null) ? $"{ages}, or never" : ages;
    }

    private sealed record Step(double From, double To, int? Age);
}
