namespace PmProd.Studies;

/// <summary>A result over one or two inputs, aggregated over all the others.</summary>
/// <param name="Metric">A scalar result field, such as <c>cost</c>.</param>
/// <param name="X">An input that the study varies.</param>
/// <param name="Y">A second input, if any.</param>
/// <param name="Where">Comparisons joined by <c>and</c> that a scenario must meet, if any.</param>
/// <param name="Bins">The most cells along a numeric input. By default a grid keeps its levels and a sampled range has 10 bins.</param>
public sealed record SurfaceQuery(string Metric, string X, string? Y = null, string? Where = null, int? Bins = null) : StudyQuery<Surface>;

/// <summary>The answer to a <see cref="SurfaceQuery"/>.</summary>
/// <param name="Summary">The finding in a sentence.</param>
/// <param name="Metric">The result field.</param>
/// <param name="X">The first input.</param>
/// <param name="Y">The second input, if any.</param>
/// <param name="Cells">The cells that hold any scenario, <c>y</c> changing fastest.</param>
/// <param name="Rows">Which scenarios the figures rest on.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record Surface(
    string Summary,
    string Metric,
    SurfaceAxis X,
    SurfaceAxis? Y,
    IReadOnlyList<SurfaceCell> Cells,
    RowCounts Rows,
    IReadOnlyList<string> Notes);

/// <summary>An input along one side of a surface.</summary>
/// <param name="Name">The key as swept.</param>
/// <param name="Label">The key in plain words.</param>
/// <param name="Values">Its levels, or the middles of its bins; numbers rise.</param>
/// <param name="Edges">If it is binned, the edges. A value on an inner edge belongs to the bin above it.</param>
public sealed record SurfaceAxis(string Name, string Label, IReadOnlyList<InputValue> Values, IReadOnlyList<double>? Edges);

/// <summary>A result over the scenarios at one place of a surface. The figures are null if none has a value.</summary>
/// <param name="X">The first input's value.</param>
/// <param name="Y">The second input's value, if there is one.</param>
/// <param name="Count">Scenarios that have a value.</param>
/// <param name="Mean">Their mean; for a true-or-false result, the share that is true.</param>
/// <param name="Min">Their least value.</param>
/// <param name="Max">Their greatest value.</param>
/// <param name="Std">Their standard deviation, as a population.</param>
/// <param name="Nulls">Solved scenarios without a value, such as a PM age of "never".</param>
/// <param name="Failed">Scenarios that could not be solved.</param>
/// <param name="Scenario">The number of its first scenario, a solved one if it has any, to look at as an example.</param>
public sealed record SurfaceCell(
    InputValue X, InputValue? Y, int Count, double? Mean, double? Min, double? Max, double? Std, int Nulls, int Failed, int Scenario);
