using PmProd.Analyses.Findings;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Solving.Renewal;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>The result fields that mean something for a machine, with the money first. Exports have them all.</summary>
internal static class ShownResults
{
    private static readonly string[] Leading =
    [
        "cost_per_year", "saving_per_year", "run_to_failure_saving_per_year", "cost", "saving_per_period", "pm_age", "pm_inventory",
        "s_star", "availability", "fill_rate",
    ];

    /// <param name="machine">A machine, or a study's model.</param>
    /// <param name="varied">The keys that a study varies, which may bring in what its model lacks.</param>
    public static IEnumerable<ResultField> Of(Machine machine, IReadOnlyCollection<string> varied)
    {
        var isTimed = machine.PeriodHours is not null || Varies("period");
        var isDiscounted = IsDiscounted(machine) || varied.Any(Discounting.IsSetBy);
        var hasPractice = machine.Practice is not null || Varies("practice");
        var isThePapers = IsThePapers(machine);
        return Leading.Select(name => ResultFields.Find(name)!).Union(ResultFields.All).Where(Applies);

        bool Varies(params string[] keys) => varied.Any(name => keys.Contains(name.Split('.')[0]));

        bool Applies(ResultField field) => field.Name switch
        {
            "cost" => isDiscounted || !isTimed,
            "cost_per_period" => isDiscounted && !isTimed,
            "cost_per_year" or "period_hours" => isTimed,
            "practice_cost" => hasPractice,
            "saving_per_year" => hasPractice && isTimed,
            "saving_per_period" => hasPractice && !isTimed,
            "run_to_failure_saving_per_year" => machine.Practice is null && isTimed,
            "run_to_failure_saving_per_period" => false,
            "s_star_bound" or "backlog_limit" or "sequential_gap_max" => isThePapers,
            "lost_rate" => machine.LosesSales || Varies("lost_sale_cost", "max_backlog"),
            "grid_error" => AutoGrid.PartsOf(machine) != GridParts.None,
            _ => true,
        };
    }

    public static bool IsDiscounted(Machine machine) => machine.Discount < 1 || machine.InterestRate > 0;

    /// <summary>One machine's results in words: all that apply, or those of them that are named and have something to say.</summary>
    public static IReadOnlyList<Fact> Facts(Machine machine, ScenarioResult result, string[]? names = null)
    {
        var fields = Of(machine, []);
        if (names is not null)
        {
            fields = fields.Where(field => names.Contains(field.Name) && (field.Get(result) is not null || field.Name == "pm_age"));
        }

        return [.. fields.Select(field => Fact.Of(field, machine, result))];
    }

    // A study's model may be impossible by itself, and leave it to the scenarios to mend that.
    private static bool IsThePapers(Machine machine)
    {
        try
        {
            return Solver.MethodFor(MachineDynamics.Of(machine)) is RenewalSolver;
        }
        catch (ModelException)
        {
            return true;
        }
    }
}
