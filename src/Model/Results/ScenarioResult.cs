using System.Text.Json.Serialization;
using PmProd.Model.Wording;

namespace PmProd.Model;

/// <summary>What solving one machine gives. "Start" is a new machine with no stock.</summary>
/// <remarks>
/// Ages count steps of wear: periods, running periods, lots made, or levels. At a discount of 1 every cost is a long-run cost per period.
/// </remarks>
public sealed record ScenarioResult
{
    /// <summary>Expected discounted cost from start under the optimal policy, J(0,1,0).</summary>
    public double Cost { get; init; }

    /// <summary>The part of <see cref="Cost"/> spent on stock and backlog.</summary>
    public double InventoryCost { get; init; }

    /// <summary>The part of <see cref="Cost"/> spent on PM and repairs.</summary>
    public double MaintenanceCost { get; init; }

    /// <summary>At each stock level, the first age at which PM is optimal.</summary>
    public ControlLimits ControlLimits { get; init; } = new([], []);

    /// <summary>
    /// For each period of the calendar, such ages over the stock levels of <see cref="ControlLimits"/>; null without one.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int?>>? CalendarLimits { get; init; }

    /// <summary>Whether at every level PM, once optimal, stays optimal at all later ages.</summary>
    public bool IsControlLimit { get; init; }

    /// <summary>Age at the first PM on the path from start with no failure; null if never.</summary>
    public int? PmAge { get; init; }

    /// <summary>Stock at that first PM; null if never.</summary>
    public double? PmInventory { get; init; }

    /// <summary>The highest stock at which producing is optimal at any age (Theorem 6); null if it never is.</summary>
    public double? SStar { get; init; }

    /// <summary>The paper's bound on <see cref="SStar"/>, equation (30); NaN where the paper's assumptions do not hold.</summary>
    [JsonConverter(typeof(UnknownAsNull))]
    public double SStarBound { get; init; }

    /// <summary>The PM age that is best when stock is ignored, and with very high stock; null if never.</summary>
    public int? SequentialLimit { get; init; }

    /// <summary>The PM age that is best in very deep backlog; null if never.</summary>
    public int? BacklogLimit { get; init; }

    /// <summary>
    /// Cost from start when PM is planned first and production after it, equation (10); NaN if that falls behind for ever.
    /// </summary>
    [JsonConverter(typeof(UnknownAsNull))]
    public double SequentialCost { get; init; }

    /// <summary><see cref="SequentialCost"/> over <see cref="Cost"/>, minus 1; NaN where that is.</summary>
    [JsonConverter(typeof(UnknownAsNull))]
    public double SequentialGap { get; init; }

    /// <summary>The largest such gap over all states in which the machine is up; NaN where it is not defined.</summary>
    [JsonConverter(typeof(UnknownAsNull))]
    public double SequentialGapMax { get; init; }

    /// <summary>Long-run share of periods in which the machine is up and not starting PM.</summary>
    public double? Availability { get; init; }

    /// <summary>Long-run failures per period.</summary>
    public double? FailureRate { get; init; }

    /// <summary>Long-run PM starts per period.</summary>
    public double? PmRate { get; init; }

    /// <summary>Long-run share of periods with no backlog.</summary>
    public double? ServiceLevel { get; init; }

    /// <summary>Long-run mean of the stock on hand.</summary>
    public double? MeanStock { get; init; }

    /// <summary>Long-run mean backlog; null if it grows without end.</summary>
    public double? MeanBacklog { get; init; }

    /// <summary>The optimal policy's long-run cost per period, undiscounted; null if it has none.</summary>
    public double? CostPerPeriod { get; init; }

    /// <summary>The same for a year of 365 days; null if the machine has no period.</summary>
    public double? CostPerYear { get; init; }

    /// <summary>Long-run share of demand that is met in its own period.</summary>
    public double? FillRate { get; init; }

    /// <summary>Long-run units of demand lost per period.</summary>
    public double? LostRate { get; init; }

    /// <summary>As <see cref="Cost"/>, under the machine's practice; null without one.</summary>
    public double? PracticeCost { get; init; }

    /// <summary>The practice's long-run cost per period less the optimal policy's.</summary>
    public double? SavingPerPeriod { get; init; }

    /// <summary>The same for a year.</summary>
    public double? SavingPerYear { get; init; }

    /// <summary>The long-run cost per period of never doing PM, less the optimal policy's.</summary>
    public double? RunToFailureSavingPerPeriod { get; init; }

    /// <summary>The same for a year.</summary>
    public double? RunToFailureSavingPerYear { get; init; }

    /// <summary>The hours in a period, as given or chosen; null if the machine has no period.</summary>
    public double? PeriodHours { get; init; }

    /// <summary>The step of stock and production, as given or chosen.</summary>
    public double? Lot { get; init; }

    /// <summary>An estimate of how far, as a share, the cost would move on a finer grid; null unless the grid is automatic.</summary>
    public double? GridError { get; init; }

    /// <summary>A bound on the absolute error of <see cref="Cost"/>.</summary>
    public double ErrorBound { get; init; }

    /// <summary>
    /// Whether all of <see cref="ErrorBound"/> is proven, and no part only checked; null if an older version stored the result.
    /// </summary>
    public bool? ErrorBoundProven { get; init; }

    /// <summary>
    /// Where a study's scenario is a fleet, its figures, without those of each machine; else null. Of the other fields a fleet has only
    /// its costs, availability, fill rate, rates of failure and PM, period and grid error.
    /// </summary>
    public FleetResult? Fleet { get; init; }

    /// <summary>Anything that the user should know about this answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The control-limit curve.</summary>
/// <param name="Inventory">Stock levels, rising in steps of one lot.</param>
/// <param name="Age">For each level, the first age at which PM is optimal; null if it never is.</param>
public sealed record ControlLimits(IReadOnlyList<double> Inventory, IReadOnlyList<int?> Age);
