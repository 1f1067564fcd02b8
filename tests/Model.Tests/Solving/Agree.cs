using PmProd.Model.Parameters;
using PmProd.Model.Results;

namespace PmProd.Model.Tests;

/// <summary>The promised accuracy: reals to 1e-6 relative, gaps and shares to 1e-6 absolute, the rest exactly.</summary>
internal static class Agree
{
    // Only matters for figures that are 0, which an iteration leaves as a speck.
    private const double Speck = 1e-11;

    /// <summary>The fields that are about the machine, and not about how it was solved.</summary>
    public static IEnumerable<ResultField> Answers =>
        ResultFields.All.Where(result => result.Name is not ("error_bound" or "error_bound_proven"));

    public static void OnField(ResultField field, double? expected, ScenarioResult result)
    {
        var actual = field.Get(result);
        var tolerance = field switch
        {
            { Kind: not FieldKind.Real } or { Name: "pm_inventory" or "s_star" or "s_star_bound" } => 0,
            { Unit: Unit.Share } => 1e-6,
            _ => (1e-6 * Math.Abs(expected ?? 0)) + Speck,
        };
        Assert.True(expected is null ? actual is null : Math.Abs(expected.Value - (actual ?? double.NaN)) <= tolerance,
            $"{field.Name}: {actual}, not {expected}");
    }

    public static void Relatively(double expected, double actual, double tolerance) =>
        Assert.True(Math.Abs(expected - actual) <= tolerance * Math.Abs(expected), $"{actual} is not within {tolerance} of {expected}");
}
