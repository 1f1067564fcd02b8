namespace PmProd.Studies;

/// <summary>Which inputs drive a result.</summary>
/// <param name="Metric">A scalar result field.</param>
/// <param name="Where">Comparisons joined by <c>and</c> that a scenario must meet, if any.</param>
public sealed record SensitivityQuery(string Metric, string? Where = null) : StudyQuery<Sensitivity>;

/// <summary>The answer to a <see cref="SensitivityQuery"/>.</summary>
/// <param name="Summary">The finding in a sentence.</param>
/// <param name="Metric">The result field.</param>
/// <param name="Method">The estimator, by name; null if there is no variance to share out.</param>
/// <param name="Exact">Whether the shares are exact, as on a full grid.</param>
/// <param name="Mean">The result's mean.</param>
/// <param name="Std">Its standard deviation, as a population.</param>
/// <param name="Factors">The inputs, by falling total share; empty if the result does not vary or the scenarios are too few.</param>
/// <param name="Interactions">The strongest pairs, by falling share.</param>
/// <param name="Rows">Which scenarios the figures rest on.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record Sensitivity(
    string Summary, string Metric, string? Method, bool Exact, double? Mean, double? Std,
    IReadOnlyList<FactorShare> Factors, IReadOnlyList<Interaction> Interactions, RowCounts Rows, IReadOnlyList<string> Notes);

/// <summary>
/// An input's share of the variance, alone (first order) and with its interactions (total). Estimates have 95% intervals.
/// </summary>
public sealed record FactorShare(
    string Name,
    string Label,
    double FirstOrder,
    double Total,
    ShareInterval? FirstOrderInterval = null,
    ShareInterval? TotalInterval = null);

/// <summary>The share of the variance that two inputs explain together and neither does alone.</summary>
public sealed record Interaction(string First, string Second, double Share, ShareInterval? Interval = null);

/// <summary>A 95% interval around a share.</summary>
public sealed record ShareInterval(double Low, double High);
