using PmProd.Model.Fleets;
using PmProd.Model.Parameters;

namespace PmProd.Model.Results;

internal enum FieldKind
{
    Real,
    Whole,

    /// <summary>True or false, held as 1 or 0.</summary>
    Flag,
}

/// <summary>A scalar of <see cref="ScenarioResult"/> as a column. Null means "never" or "does not exist", not zero.</summary>
internal sealed record ResultField(
    string Name, string Label, Unit Unit, Func<ScenarioResult, double?> Get, Func<ScenarioResult, double?, ScenarioResult> Set,
    FieldKind Kind = FieldKind.Real)
{
    /// <summary>What a null in this field says; null if the field always has a value.</summary>
    public string? NullMeans { get; init; }
}

/// <summary>The one declaration of the scalar result fields. Storage, analyses, exports and the page read it.</summary>
internal static class ResultFields
{
    private const string Never = "never";
    private const string NoLongRun = "does not exist";
    private const string NoYear = "not known";
    private const string NoPractice = "nothing to compare with";
    private const string NotStored = "not recorded";
    private const string NoGrid = "not estimated";
    private const string OnlyInThePaper = "does not apply";

    public static IReadOnlyList<ResultField> All { get; } =
    [
        new("cost", "total cost", Unit.Money, r => r.Cost, (r, v) => r with { Cost = v ?? double.NaN }),
        new("inventory_cost", "stock and backlog cost", Unit.Money, r => r.InventoryCost,
            (r, v) => r with { InventoryCost = v ?? double.NaN }),
        new("maintenance_cost", "PM and repair cost", Unit.Money, r => r.MaintenanceCost,
            (r, v) => r with { MaintenanceCost = v ?? double.NaN }),
        new("is_control_limit", "one PM age for each stock level", Unit.None,
            r => r.IsControlLimit ? 1 : 0, (r, v) => r with { IsControlLimit = v == 1 }, FieldKind.Flag),
        new("pm_age", "PM age", Unit.Age, r => r.PmAge, (r, v) => r with { PmAge = (int?)v }, FieldKind.Whole) { NullMeans = Never },
        new("pm_inventory", "stock at PM", Unit.Items, r => r.PmInventory, (r, v) => r with { PmInventory = v }) { NullMeans = Never },
        new("s_star", "highest stock at which to produce", Unit.Items, r => r.SStar, (r, v) => r with { SStar = v }) { NullMeans = Never },
        new("s_star_bound", "the paper's bound on s*", Unit.Items,
            r => Known(r.SStarBound), (r, v) => r with { SStarBound = v ?? double.NaN })
        { NullMeans = OnlyInThePaper },
        new("sequential_limit", "PM age if stock is ignored", Unit.Age,
            r => r.SequentialLimit, (r, v) => r with { SequentialLimit = (int?)v }, FieldKind.Whole) { NullMeans = Never },
        new("backlog_limit", "PM age in deep backlog", Unit.Age,
            r => r.BacklogLimit, (r, v) => r with { BacklogLimit = (int?)v }, FieldKind.Whole) { NullMeans = Never },
        new("sequential_cost", "cost of planning separately", Unit.Money,
            r => Known(r.SequentialCost), (r, v) => r with { SequentialCost = v ?? double.NaN })
        { NullMeans = NoLongRun },
        new("sequential_gap", "extra cost of planning separately", Unit.Share,
            r => Known(r.SequentialGap), (r, v) => r with { SequentialGap = v ?? double.NaN })
        { NullMeans = NoLongRun },
        new("sequential_gap_max", "extra cost of planning separately, from the worst state", Unit.Share,
            r => Known(r.SequentialGapMax), (r, v) => r with { SequentialGapMax = v ?? double.NaN })
        { NullMeans = OnlyInThePaper },
        new("availability", "availability", Unit.Share, r => r.Availability, (r, v) => r with { Availability = v })
        { NullMeans = NoLongRun },
        new("failure_rate", "failure rate", Unit.EventRate, r => r.FailureRate, (r, v) => r with { FailureRate = v })
        { NullMeans = NoLongRun },
        new("pm_rate", "PM rate", Unit.EventRate, r => r.PmRate, (r, v) => r with { PmRate = v }) { NullMeans = NoLongRun },
        new("service_level", "service level", Unit.Share, r => r.ServiceLevel, (r, v) => r with { ServiceLevel = v })
        { NullMeans = NoLongRun },
        new("mean_stock", "mean stock", Unit.Items, r => r.MeanStock, (r, v) => r with { MeanStock = v }) { NullMeans = NoLongRun },
        new("mean_backlog", "mean backlog", Unit.Items, r => r.MeanBacklog, (r, v) => r with { MeanBacklog = v }) { NullMeans = NoLongRun },
        new("error_bound", "bound on the error of the cost", Unit.Money, r => r.ErrorBound,
            (r, v) => r with { ErrorBound = v ?? double.NaN }),
        new("cost_per_period", "long-run cost per period", Unit.MoneyPerPeriod,
            r => r.CostPerPeriod, (r, v) => r with { CostPerPeriod = v })
        { NullMeans = NoLongRun },
        new("cost_per_year", "cost a year", Unit.Money,
            r => r.CostPerYear, (r, v) => r with { CostPerYear = v })
        { NullMeans = NoYear },
        new("fill_rate", "fill rate", Unit.Share,
            r => r.FillRate, (r, v) => r with { FillRate = v })
        { NullMeans = NoLongRun },
        new("lost_rate", "lost sales", Unit.ItemRate,
            r => r.LostRate, (r, v) => r with { LostRate = v })
        { NullMeans = NoLongRun },
        new("practice_cost", "cost of today's practice", Unit.Money,
            r => r.PracticeCost, (r, v) => r with { PracticeCost = v })
        { NullMeans = NoPractice },
        new("saving_per_period", "saving per period", Unit.MoneyPerPeriod,
            r => r.SavingPerPeriod, (r, v) => r with { SavingPerPeriod = v })
        { NullMeans = NoPractice },
        new("saving_per_year", "saving a year", Unit.Money,
            r => r.SavingPerYear, (r, v) => r with { SavingPerYear = v })
        { NullMeans = NoPractice },
        new("run_to_failure_saving_per_period", "saving per period over running to failure", Unit.MoneyPerPeriod,
            r => r.RunToFailureSavingPerPeriod, (r, v) => r with { RunToFailureSavingPerPeriod = v })
        { NullMeans = NoLongRun },
        new("run_to_failure_saving_per_year", "saving a year over running to failure", Unit.Money,
            r => r.RunToFailureSavingPerYear, (r, v) => r with { RunToFailureSavingPerYear = v })
        { NullMeans = NoYear },
        new("period_hours", "length of a period", Unit.Hours,
            r => r.PeriodHours, (r, v) => r with { PeriodHours = v })
        { NullMeans = NoYear },
        new("lot", "lot", Unit.Items,
            r => r.Lot, (r, v) => r with { Lot = v })
        { NullMeans = NotStored },
        new("grid_error", "error of the grid", Unit.Share,
            r => r.GridError, (r, v) => r with { GridError = v })
        { NullMeans = NoGrid },
        new("error_bound_proven", "the error bound is proven", Unit.None,
            r => r.ErrorBoundProven is { } proven ? Convert.ToDouble(proven) : null,
            (r, v) => r with { ErrorBoundProven = v is null ? null : v == 1 }, FieldKind.Flag)
        { NullMeans = NotStored },
    ];

    public static ResultField? Find(string name) => All.Concat(FleetFields.Own).FirstOrDefault(field => field.Name == name);

    private static double? Known(double value) => double.IsFinite(value) ? value : null;
}
