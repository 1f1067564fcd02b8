using PmProd.Model.Parameters;
using PmProd.Model.Results;

namespace PmProd.Model.Fleets;

/// <summary>The result fields of a scenario that is a fleet.</summary>
internal static class FleetFields
{
    private const string NoFleet = "not a fleet";

    /// <summary>Those that a single machine does not have.</summary>
    public static IReadOnlyList<ResultField> Own { get; } =
    [
        Field("cost_half_width", "95% half-width of the cost", Unit.MoneyPerPeriod, f => f.CostHalfWidth,
            (f, v) => f with { CostHalfWidth = v }),
        Field("lower_bound", "least cost of any plan", Unit.MoneyPerPeriod, f => f.LowerBound, (f, v) => f with { LowerBound = v }),
        Field("unshared_cost", "cost with a crew for each machine", Unit.MoneyPerPeriod, f => f.UnsharedCost,
            (f, v) => f with { UnsharedCost = v }),
        Field("first_come_cost", "cost of first come, first served", Unit.MoneyPerPeriod, f => f.FirstComeCost,
            (f, v) => f with { FirstComeCost = v })
            with { NullMeans = "does not exist" },
        Field("crew_use", "busy share of the crews", Unit.Share, f => f.CrewUse, (f, v) => f with { CrewUse = v }),
        Field("mean_wait", "wait for a repair", Unit.Periods, f => f.MeanWait, (f, v) => f with { MeanWait = v }),
    ];

    public static IReadOnlyList<ResultField> All { get; } =
    [
        .. Shared("cost", "cost_per_period", "cost_per_year"),
        .. Own,
        .. Shared("availability", "fill_rate", "failure_rate", "pm_rate", "period_hours", "grid_error"),
    ];

    /// <summary>A fleet as a row. Shares are means over its machines, and rates are sums.</summary>
    public static ScenarioResult Row(FleetResult fleet) => WithFleet(new ScenarioResult
    {
        Cost = fleet.CostPerPeriod,
        CostPerPeriod = fleet.CostPerPeriod,
        CostPerYear = fleet.CostPerYear,
        Availability = fleet.Machines.Average(machine => machine.Availability),
        FillRate = fleet.Machines.Average(machine => machine.FillRate),
        FailureRate = fleet.Machines.Sum(machine => machine.FailureRate),
        PmRate = fleet.Machines.Sum(machine => machine.PmRate),
        PeriodHours = fleet.PeriodHours,
        GridError = fleet.GridError,
        Warnings = fleet.Warnings,
    }, fleet);

    /// <summary>A row that was read back field by field, with the figures that it shares handed on to its fleet.</summary>
    public static ScenarioResult Completed(ScenarioResult row, int crews) => WithFleet(row, row.Fleet! with
    {
        Crews = crews,
        CostPerPeriod = row.Cost,
        CostPerYear = row.CostPerYear,
        PeriodHours = row.PeriodHours,
        GridError = row.GridError,
        Warnings = row.Warnings,
    });

    private static ScenarioResult WithFleet(ScenarioResult row, FleetResult fleet) => row with { Fleet = fleet };

    private static IEnumerable<ResultField> Shared(params string[] names) =>
        names.Select(name => ResultFields.All.First(field => field.Name == name));

    private static ResultField Field(
        string name, string label, Unit unit, Func<FleetResult, double?> get, Func<FleetResult, double, FleetResult> set) => new(
        name, label, unit,
        row => row.Fleet is { } fleet ? get(fleet) : null,
        (row, value) => value is { } number ? WithFleet(row, set(row.Fleet ?? new(), number)) : row)
        { NullMeans = NoFleet };
}
