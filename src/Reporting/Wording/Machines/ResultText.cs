using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>A scenario's result for a reader who does not know the paper: money, the plan, the figures, and last the method.</summary>
internal static class ResultText
{
    private static readonly string[] Costs = ["cost", "inventory_cost", "maintenance_cost", "practice_cost", "sequential_cost"];

    /// <summary>A stored result, which has no policy.</summary>
    public static void Print(this Printout page, Machine machine, ScenarioResult result) =>
        Print(page, machine, result, Opening.Of(machine, result), null);

    public static void Print(this Printout page, SolvedMachine solved, CancellationToken cancellation) =>
        Print(page, solved.Machine, solved.Result, solved.Open(cancellation), solved.Policy);

    private static void Print(Printout page, Machine machine, ScenarioResult result, Opening opening, PolicyTable? policy)
    {
        var scales = new ResultScales(machine);
        opening.PrintOn(page);
        page.Line((opening.Steps.Count > 0 ? "\n" : "") + string.Join('\n', ResultWording.Plan(machine, result, policy)));
        PrintCosts(page, machine, result);
        Section(
            "In the long run", "cost_per_year", "saving_per_year", "run_to_failure_saving_per_year", "availability", "fill_rate",
            "service_level", "mean_stock", "mean_backlog", machine.LosesSales ? "lost_rate" : null, "failure_rate", "pm_rate");
        var isPapers = double.IsFinite(result.SStarBound);
        Section("Thresholds", "pm_age", "pm_inventory", "s_star", "sequential_limit", isPapers ? "backlog_limit" : null);
        PrintLimits(page, machine, result);
        if (ResultWording.Grid(machine, result) is { } grid)
        {
            page.Line($"\n{grid}");
        }

        void Section(string title, params string?[] names)
        {
            var fields = names.OfType<string>().Select(name => ResultFields.Find(name)!)
                .Where(field => field.Unit != Unit.Money || field.Get(result) is not null);
            page.Line($"\n{title}");
            page.Table(fields.Select(field => new[] { scales.Of(field).Label, Fact.Of(field, machine, result).Text, $"({field.Name})" }));
        }
    }

    // The fields are per period, so beside their names they stand as that too.
    private static void PrintCosts(Printout page, Machine machine, ScenarioResult result)
    {
        var basis = CostBasis.Of(machine);
        page.Line($"\n{basis.Title}");
        page.Table(
            from field in Costs.Select(name => ResultFields.Find(name)!)
            let cost = field.Get(result)
            where cost is not null
            let perPeriod = basis.Scale == 1 ? "" : $": {Phrase.Number(cost.Value)} per period"
            select new[] { field.Label, basis.Say(cost.Value), $"({field.Name}{perPeriod})" });
    }

    private static void PrintLimits(Printout page, Machine machine, ScenarioResult result)
    {
        if (!ResultWording.EverMaintains(result))
        {
            page.Line("\nPM does not pay at any stock or age.");
            return;
        }

        var hasColumns = result.CalendarLimits is { Count: > 1 };
        var times = hasColumns ? $", at some times of the calendar ({Scale.Of(machine, Unit.Age).Name}; stock" : " (stock";
        page.Line($"\nWhen the best plan starts PM{times} below 0 is backlog)");
        var rows = LimitTable.Rows(machine, result);
        page.Table(rows);
        string?[] notes =
        [
            rows.Exists(row => row.Contains("never")) ? $"\"Never\" means not at that stock{(hasColumns ? " and time" : "")}." : null,
            result.IsControlLimit ? null : "At some stock levels PM pays from this point, but not at every later one.",
            "pmprod advise answers for any state, and solve --policy writes them all.",
        ];
        page.Line(string.Join(' ', notes.OfType<string>()));
    }
}
