namespace PmProd.Studies;

/// <summary>The band of a study's control-limit curves, and how they move along an input.</summary>
/// <param name="X">The input along which to compare curves; null for the band alone.</param>
/// <param name="Where">Comparisons joined by <c>and</c> that a scenario must meet, if any.</param>
/// <param name="Bins">The most curves along a numeric input.</param>
/// <param name="From">The lowest stock; by default a backlog of 40 periods' constant demand, or else one that suits the curves.</param>
/// <param name="To">The highest stock; by default 80 periods' constant demand, or else one that suits the curves.</param>
public sealed record CurvesQuery(
    string? X = null, string? Where = null, int? Bins = null, double? From = null, double? To = null) : StudyQuery<Curves>;

/// <summary>The answer to a <see cref="CurvesQuery"/>.</summary>
/// <param name="Summary">The finding in a sentence.</param>
/// <param name="X">The input, if one was asked for.</param>
/// <param name="Band">All the scenarios together.</param>
/// <param name="Along">The scenarios at each value of the input.</param>
/// <param name="Rows">Which scenarios the figures rest on.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record Curves(
    string Summary, SurfaceAxis? X, CurveBand Band, IReadOnlyList<CurveBand> Along, RowCounts Rows, IReadOnlyList<string> Notes);

/// <summary>The curves of the <c>Count</c> scenarios that share the value <c>X</c>, at each stock that any of them covers.</summary>
public sealed record CurveBand(InputValue? X, int Count, IReadOnlyList<CurvePoint> Points);

/// <summary>
/// The first PM age at one stock, over the <c>Count</c> scenarios whose curve reaches it. In <c>Never</c> of them PM is never
/// optimal there. That ranks above every age, so a percentile that falls among them is null.
/// </summary>
public sealed record CurvePoint(double Inventory, int Count, int Never, int? Min, int? P10, int? Median, int? P90, int? Max);
