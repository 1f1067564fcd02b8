using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>What one solve shows: the findings, the paper's Figures 2 to 4 and the control-limit curve. Its size is bounded.</summary>
internal sealed record PolicyView
{
    private const int MostLevels = 160;
    private const int MostAges = 130;

    private static readonly string[] Highlighted = ["cost", "pm_age", "pm_inventory", "sequential_gap", "availability", "service_level"];

    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<Fact> Highlights { get; init; }

    public required AxisTitles Titles { get; init; }

    public required double Capacity { get; init; }

    public required MapWindow Whole { get; init; }

    /// <summary>The levels around zero stock, where production changes from full to none.</summary>
    public required MapWindow Zoom { get; init; }

    /// <summary>Says so if the maps skip levels or ages.</summary>
    public required string? Sampling { get; init; }

    public required GapPeak Peak { get; init; }

    public required LimitCurve Curve { get; init; }

    public static PolicyView Of(Machine machine, CancellationToken cancellation) => Of(machine, Solver.SolveInFull(machine, cancellation));

    public static PolicyView Of(Machine machine, Solution solution)
    {
        var result = solution.Result;
        var canonical = machine.Canonical();
        var stock = solution.Optimal.Stock;
        var lot = ModelKeys.Lot.Of(canonical);
        var (first, zero, last) = (Level(result.ControlLimits.Inventory[0]), Level(0), Level(result.ControlLimits.Inventory[^1]));
        var ageCount = AgesWorthShowing(canonical, solution);
        var levels = Thinning.Over(first, last, MostLevels, zero);
        var ages = Thinning.Over(0, ageCount - 1, MostAges, 0);

        // The paper's [-5, 5] for its example, and as much around zero for any other machine.
        var reach = Math.Max(5 * lot, ModelKeys.Capacity.Of(canonical) + (2 * ModelKeys.Demand.Of(canonical)));
        var (low, high) = (Math.Max(first, Level(-reach)), Math.Min(last, Level(Math.Max(reach, (result.SStar ?? 0) + lot))));
        return new PolicyView
        {
            Findings = ResultWording.Advice(machine, result, solution.Optimal),
            Warnings = result.Warnings,
            Highlights = [.. Highlighted.Select(name => Fact.Of(ResultFields.Find(name)!, machine, result))],
            Titles = AxisTitles.Of(machine),
            Capacity = ModelKeys.Capacity.Of(canonical),
            Whole = MapWindow.Of(solution, levels, ages),
            Zoom = MapWindow.Of(solution, Thinning.Over(low, high, MostLevels, zero), ages),
            Sampling = Skipped((levels.Length, last - first + 1, "stock level"), (ages.Length, ageCount, "age")),
            Peak = GapPeak.Find(solution, first, last, ageCount),
            Curve = LimitCurve.Of(machine, result),
        };

        int Level(double amount) => (int)Math.Clamp(Math.Round((amount - stock[0]) / lot), 0, stock.Count - 1);
    }

    private static string? Skipped(params (int Drawn, int All, string Noun)[] axes)
    {
        var thinned = axes.Where(axis => axis.Drawn < axis.All)
            .Select(axis => $"{axis.Drawn} of {Phrase.Count(axis.All, axis.Noun)}").ToList();
        return thinned.Count == 0 ? null : $"The maps draw {Phrase.List(thinned)}, evenly spaced.";
    }

    // A range that the user gave is drawn whole. The solver's own may go on far past any age that a machine reaches.
    private static int AgesWorthShowing(Machine canonical, Solution solution)
    {
        if (canonical.MaxAge is not null)
        {
            return solution.Optimal.Ages;
        }

        var longLife = TimeChances.Outlasted(ModelKeys.Life.Of(canonical));
        var latestPm = Math.Min(solution.Result.ControlLimits.Age.Append(solution.Result.SequentialLimit).Max() ?? 0, 2L * longLife);
        return (int)Math.Min(solution.Optimal.Ages, Math.Max(longLife, (latestPm * 5 / 4) + 1));
    }
}

/// <summary>The names and units of the axes that several charts share.</summary>
internal sealed record AxisTitles(string Stock, string Age, string PmAge, string Time)
{
    public static AxisTitles Of(Machine machine) => new(
        Title("Stock", machine, Unit.Items), Title("Age", machine, Unit.Periods),
        Title("PM age", machine, Unit.Periods), Title("Time", machine, Unit.Periods));

    private static string Title(string name, Machine machine, Unit unit) => $"{name} ({Phrase.UnitName(machine, unit)})";
}
