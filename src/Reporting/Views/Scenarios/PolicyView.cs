using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>What one solve shows: the findings, the paper's Figures 2 to 4 and the control-limit curve. Its size is bounded.</summary>
internal sealed record PolicyView
{
    private static readonly string[] YearlyHighlights =
        ["cost_per_year", "saving_per_year", "run_to_failure_saving_per_year", "pm_age", "pm_inventory", "availability", "fill_rate"];

    private static readonly string[] TimelessHighlights =
        ["cost", "saving_per_period", "pm_age", "pm_inventory", "sequential_gap", "availability", "service_level"];

    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<Fact> Highlights { get; init; }

    public required AxisScale Age { get; init; }

    public required AxisScale Time { get; init; }

    public required TodayView Today { get; init; }

    public required IReadOnlyList<CalendarChoice> Calendar { get; init; }

    public required PlanTable Optimal { get; init; }

    public required PlanTable Sequential { get; init; }

    /// <summary>The median stock under the optimal policy.</summary>
    public required double TypicalStock { get; init; }

    /// <summary>Where the machine lives; or all of the range, if the user gave one.</summary>
    public required MapWindow Whole { get; init; }

    /// <summary>In a range that the user gave, the levels around zero stock, where production changes from full to none.</summary>
    public required MapWindow? Zoom { get; init; }

    /// <summary>Says so if the maps skip levels or ages.</summary>
    public required string? Sampling { get; init; }

    public required GapView Gap { get; init; }

    public required LimitCurve Curve { get; init; }

    public static PolicyView Of(Machine machine, CancellationToken cancellation) => Of(machine, Solver.SolveInFull(machine, cancellation));

    public static PolicyView Of(Machine machine, Solution solution)
    {
        machine = AutoGrid.Settle(machine);
        var result = solution.Result;
        var table = solution.Optimal;
        var dynamics = MachineDynamics.Of(machine);
        var usual = UsualStates.Of(dynamics, table);
        var lived = TablePart.Around(usual, table, dynamics.Lot);
        var hasRange = machine.Inventory is not null;
        var whole = hasRange ? new TablePart(0, table.Stock.Count - 1, machine.MaxAge is null ? lived.Ages : table.Ages) : lived;
        var optimal = PlanTable.Of(table, dynamics, whole.Ages);
        var window = Window(whole);
        return new PolicyView
        {
            Findings = ResultWording.Advice(machine, result, table),
            Warnings = result.Warnings,
            Highlights = ShownResults.Facts(machine, result, result.CostPerYear is null ? TimelessHighlights : YearlyHighlights),
            Age = AxisScale.OfAge(machine),
            Time = AxisScale.OfTime(machine),
            Today = TodayView.Of(machine, dynamics, result.PmAge, optimal.AgeStride),
            Calendar = CalendarChoice.AllOf(machine, dynamics),
            Optimal = optimal,
            Sequential = PlanTable.Of(solution.Sequential, dynamics, whole.Ages),
            TypicalStock = table.Stock[Level(usual.Typical)],
            Whole = window,
            Zoom = hasRange ? Window(NearZero()) : null,
            Sampling = window.Skipped(whole),
            Gap = GapView.Of(solution, whole, window, dynamics.Lot),
            Curve = LimitCurve.Of(machine, result, table.Stock[whole.First], table.Stock[whole.Last]),
        };

        int Level(double lots) => TablePart.LevelOf(table, dynamics.Lot, lots);

        MapWindow Window(TablePart part) => MapWindow.Of(part, table, Level(0), optimal.AgeStride);

        // The paper's [-5, 5] for its example, and as much around zero for any other machine.
        TablePart NearZero()
        {
            var reach = Math.Max(5, dynamics.MostLots + (2 * dynamics.MeanDemand));
            return lived with { First = Level(-reach), Last = Level(Math.Max(reach, ((result.SStar ?? 0) / dynamics.Lot) + 1)) };
        }
    }
}
