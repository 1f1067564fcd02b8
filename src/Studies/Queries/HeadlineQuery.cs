namespace PmProd.Studies;

/// <summary>What a study found, in a few sentences.</summary>
public sealed record HeadlineQuery : StudyQuery<Headline>;

/// <summary>The answer to a <see cref="HeadlineQuery"/>.</summary>
/// <param name="Summary">What the best plan costs and saves across the study.</param>
/// <param name="Findings">The saving and the cost a year where they are known, and then the cost, PM age and other results.</param>
/// <param name="Rows">Which scenarios the figures rest on.</param>
/// <param name="Notes">What to keep in mind when reading the figures.</param>
public sealed record Headline(string Summary, IReadOnlyList<Finding> Findings, RowCounts Rows, IReadOnlyList<string> Notes);

/// <summary>A result's range over the scenarios that have a value (<c>Nulls</c> have none), and the inputs that drive it.</summary>
public sealed record Finding(
    string Metric, string Summary, double? Min, double? Mean, double? Max, int Nulls, IReadOnlyList<Driver> Drivers);

/// <summary>An input, and the share of a result's variance that it explains alone.</summary>
public sealed record Driver(string Name, string Label, double Share);
