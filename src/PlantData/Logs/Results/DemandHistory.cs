using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;

namespace PmProd.PlantData.Logs.Results;

/// <summary>A history of demand, and its fit.</summary>
/// <param name="Steps">What was fitted.</param>
/// <param name="Step">The length of a step; null if the log does not say.</param>
/// <param name="Label">A step's date or number, as the user would write it.</param>
/// <param name="Fit">The fit.</param>
/// <param name="Type">The type that the user asked for, or else the best; null if demand does not vary.</param>
internal sealed record DemandHistory(
    IReadOnlyList<DemandStep> Steps, Amount? Step, Func<long, string> Label, DemandFit Fit, DemandType? Type)
{
    /// <summary>How long after midnight the first step of the cycle starts.</summary>
    public TimeSpan Offset { get; init; }
}
