using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>The optimal policy's cost beside that of the practice, or of running to failure, over the span that says most.</summary>
/// <param name="Span">What the costs are for.</param>
/// <param name="Cost">The optimal policy's cost.</param>
/// <param name="Saving">What the other way costs more; null if that is not known, or it cannot keep up with demand.</param>
/// <param name="HasPractice">Whether the other way is the machine's practice.</param>
internal sealed record CostComparison(CostSpan Span, double Cost, double? Saving, bool HasPractice)
{
    public static CostComparison Of(Machine machine, ScenarioResult result)
    {
        var hasPractice = machine.Practice is not null;
        if (result.CostPerYear is { } year)
        {
            return new(CostSpan.Year, year, hasPractice ? result.SavingPerYear : result.RunToFailureSavingPerYear, hasPractice);
        }

        var span = ModelKeys.Discount.Of(machine.Canonical()) < 1 ? CostSpan.Discounted : CostSpan.Period;
        return new CostComparison(span, result.Cost, null, hasPractice).Against(result.PracticeCost);
    }

    /// <summary>The same with the other way's cost over this span.</summary>
    public CostComparison Against(double? other) =>
        this with { Saving = Math.Abs((other - Cost) ?? double.NaN) <= Accuracy.Promised * Cost ? 0 : other - Cost };
}

internal enum CostSpan
{
    Year,

    /// <summary>One period, in the long run.</summary>
    Period,

    /// <summary>All time from start, discounted.</summary>
    Discounted,
}
