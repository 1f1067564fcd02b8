namespace PmProd.Studies;

/// <summary>What became of a study's scenarios in an analysis. The five parts add up to the study.</summary>
/// <param name="Used">Scenarios that the figures rest on.</param>
/// <param name="Nulls">Solved scenarios in which the result has no value, such as a PM age of "never".</param>
/// <param name="Failed">Scenarios that could not be solved.</param>
/// <param name="Excluded">Scenarios that do not meet the <c>where</c> condition.</param>
/// <param name="Pending">Scenarios that the study has not finished.</param>
public sealed record RowCounts(int Used, int Nulls, int Failed, int Excluded, int Pending)
{
    /// <summary>The counts when only so many of the used scenarios turned out to have a value.</summary>
    internal RowCounts WithValues(int count) => this with { Used = count, Nulls = Nulls + Used - count };
}
