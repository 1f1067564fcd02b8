using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>The control-limit curve, with s* and the two limits that it runs between. A null age is "never".</summary>
internal sealed record LimitCurve(double[] Stock, int?[] Age, double? SStar, IReadOnlyList<AgeLimit> Limits)
{
    private const int MostPoints = 2000;

    private static readonly string[] LimitFields = ["sequential_limit", "backlog_limit"];

    public static LimitCurve Of(Machine machine, ScenarioResult result)
    {
        var curve = result.ControlLimits;
        var points = Thinning.Over(0, curve.Age.Count - 1, MostPoints, 0);
        return new LimitCurve(
            [.. points.Select(point => curve.Inventory[point])], [.. points.Select(point => curve.Age[point])], result.SStar,
            [.. LimitFields.Select(name => ResultFields.Find(name)!)
                .Select(field => new AgeLimit($"{field.Label}: {Fact.Of(field, machine, result).Text}", (int?)field.Get(result)))]);
    }
}

internal sealed record AgeLimit(string Text, int? Age);
