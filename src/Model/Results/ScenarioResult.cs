namespace PmProd.Model;

/// <summary>What solving one machine gives. "Start" is a new machine with no stock; ages are in periods.</summary>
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

    /// <summary>Whether at every level PM, once optimal, stays optimal at all later ages.</summary>
    public bool IsControlLimit { get; init; }

    /// <summary>Age at the first PM on the path from start with no failure; null if never.</summary>
    public int? PmAge { get; init; }

    /// <summary>Stock at that first PM; null if never.</summary>
    public double? PmInventory { get; init; }

    /// <summary>The highest stock at which producing is optimal at any age (Theorem 6); null if it never is.</summary>
    public double? SStar { get; init; }

    /// <summary>The paper's bound on <see cref="SStar"/>, equation (30).</summary>
    public double SStarBound { get; init; }

    /// <summary>The PM age that is best when stock is ignored, and with very high stock; null if never.</summary>
    public int? SequentialLimit { get; init; }

    /// <summary>The PM age that is best in very deep backlog; null if never.</summary>
    public int? BacklogLimit { get; init; }

    /// <summary>Cost from start when PM is planned first and production after it, equation (10).</summary>
    public double SequentialCost { get; init; }

    /// <summary><see cref="SequentialCost"/> over <see cref="Cost"/>, minus 1.</summary>
    public double SequentialGap { get; init; }

    /// <summary>The largest such gap over all states in which the machine is up.</summary>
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

    /// <summary>A proven bound on the absolute error of <see cref="Cost"/>.</summary>
    public double ErrorBound { get; init; }

    /// <summary>Anything that the user should know about this answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The control-limit curve.</summary>
/// <param name="Inventory">Stock levels, rising in steps of one lot.</param>
/// <param name="Age">For each level, the first age at which PM is optimal; null if it never is.</param>
public sealed record ControlLimits(IReadOnlyList<double> Inventory, IReadOnlyList<int?> Age);
