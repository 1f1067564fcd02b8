using PmProd.Model;
using PmProd.Model.Results;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>The control-limit curve in each period of the calendar, with s* and the limits that it runs between.</summary>
/// <param name="Stock">The stock at each point.</param>
/// <param name="Ages">For each period of the calendar, the first PM age at each point, in steps of wear. A null age is "never".</param>
/// <param name="SStar">Null unless it lies among the points.</param>
/// <param name="Limits">The ages to compare with.</param>
internal sealed record LimitCurve(double[] Stock, int?[][] Ages, double? SStar, IReadOnlyList<AgeLimit> Limits)
{
    private const int FewestPoints = 20;
    private const int MostPoints = 2000;
    private const int MostAges = 40_000;

    public static LimitCurve Of(Machine machine, ScenarioResult result, double low, double high)
    {
        var stock = result.ControlLimits.Inventory;
        var curves = result.CalendarLimits ?? [result.ControlLimits.Age];
        var first = Math.Min(stock.Count(level => level < low), stock.Count - 1);
        var last = Math.Max(first, stock.Count(level => level <= high) - 1);
        var points = Thinning.Over(first, last, Math.Clamp(MostAges / curves.Count, FewestPoints, MostPoints), first);

        // The limit in deep backlog is defined where the paper's bound is.
        string[] limits = double.IsFinite(result.SStarBound) ? ["sequential_limit", "backlog_limit"] : ["sequential_limit"];
        return new LimitCurve(
            [.. points.Select(point => stock[point])],
            [.. curves.Select(ages => points.Select(point => ages[point]).ToArray())],
            result.SStar <= high && curves.Count == 1 ? result.SStar : null,
            [.. limits.Select(name => Limit(ResultFields.Find(name)!))]);

        AgeLimit Limit(ResultField field)
        {
            var fact = Fact.Of(field, machine, result);
            return new AgeLimit($"{fact.Label}: {fact.Text}", (int?)field.Get(result));
        }
    }
}

internal sealed record AgeLimit(string Text, int? Age);
