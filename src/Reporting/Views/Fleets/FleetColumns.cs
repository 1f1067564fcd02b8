using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Solving;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;

namespace PmProd.Reporting.Views.Fleets;

/// <summary>What a page shows of a study whose scenarios are fleets. Exports have every field.</summary>
internal static class FleetColumns
{
    /// <summary>Conditions worth finding the regions of.</summary>
    public static IReadOnlyList<RowCondition> Suggested { get; } =
    [
        new("crew_use>0.7", "the crews are busy over 70% of the time"),
        new("mean_wait>1", "a failed machine waits more than a period"),
        new("fill_rate<0.95", "the fill rate is below 95%"),
    ];

    /// <param name="common">What the machines have in common.</param>
    public static IEnumerable<ResultField> Shown(Machine common) => FleetFields.All.Where(field => field.Name switch
    {
        "cost" or "period_hours" or "grid_error" => false,
        "cost_per_year" => common.PeriodHours is not null,
        "cost_per_period" => common.PeriodHours is null,
        _ => true,
    });

    /// <summary>Costs are for a year, so that they can be set beside the plan's. Null for a field that reads as a machine's does.</summary>
    public static AxisScale? ScaleOf(ResultField field, Machine units) => field.Unit switch
    {
        Unit.MoneyPerPeriod when Comparisons.PeriodsInYear(units) is { } periods => new AxisScale(field.Label, "a year", periods),
        Unit.Periods => AxisScale.Of(field.Label, Scale.Of(units, Unit.Periods)),
        _ => null,
    };
}
