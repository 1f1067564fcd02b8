using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Studies;

namespace PmProd.Analyses.Findings;

/// <summary>The inputs that say how costs are added up. They move a discounted cost by arithmetic, and no plant can act on them.</summary>
internal static class Discounting
{
    public static bool IsSetBy(string key) => key == ModelKeys.Discount.Name || key == ModelKeys.InterestRate.Name;

    public static bool IsIn(Study study) =>
        study.Model is { Discount: < 1 } or { InterestRate: > 0 } || study.Design.Factors.Any(factor => IsSetBy(factor.Name));

    /// <summary>Whether a result is a sum of discounted costs.</summary>
    public static bool Scales(ResultField field) => field.Name == "cost" || field.Name.EndsWith("_cost", StringComparison.Ordinal);
}
