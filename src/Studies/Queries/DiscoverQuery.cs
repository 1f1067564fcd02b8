namespace PmProd.Studies;

/// <summary>Under which inputs a condition holds.</summary>
/// <param name="Where">The condition: comparisons joined by <c>and</c>.</param>
public sealed record DiscoverQuery(string Where) : StudyQuery<Discovery>;

/// <summary>The answer to a <see cref="DiscoverQuery"/>.</summary>
/// <param name="Summary">The finding in a sentence.</param>
/// <param name="Where">The condition.</param>
/// <param name="Matches">Scenarios that meet it, of those used.</param>
/// <param name="Coverage">The share of them that lies in any box; null without boxes.</param>
/// <param name="Density">The share of the scenarios in any box that meet it; null without boxes.</param>
/// <param name="Boxes">The regions of input, the most telling first. They may overlap.</param>
/// <param name="Rows">Which scenarios the figures rest on.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record Discovery(
    string Summary,
    string Where,
    int Matches,
    double? Coverage,
    double? Density,
    IReadOnlyList<Box> Boxes,
    RowCounts Rows,
    IReadOnlyList<string> Notes);

/// <summary>A region of input.</summary>
/// <param name="Description">The region in words.</param>
/// <param name="Where">The region as a condition that <c>export</c> and <c>surface</c> accept.</param>
/// <param name="Limits">The inputs that it restricts.</param>
/// <param name="Count">Scenarios inside it.</param>
/// <param name="Matches">Those of them that meet the condition.</param>
/// <param name="Coverage">Its share of all the scenarios that meet the condition.</param>
/// <param name="Density">The share of its own scenarios that do.</param>
public sealed record Box(
    string Description, string Where, IReadOnlyList<BoxLimit> Limits, int Count, int Matches, double Coverage, double Density);

/// <summary>A numeric input from <c>Min</c> to <c>Max</c> (null for an open side), or a categorical one among <c>Values</c>.</summary>
public sealed record BoxLimit(string Name, string Label, double? Min, double? Max, IReadOnlyList<string>? Values);
