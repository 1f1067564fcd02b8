using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>The costs in a table that compares policies: discounted totals, or long-run costs for a year or a period.</summary>
internal sealed record CostBasis(string Title, double Scale = 1)
{
    public static CostBasis Of(Machine machine)
    {
        var canonical = machine.Canonical();
        return ModelKeys.Discount.Of(canonical) < 1 ? new("Expected discounted cost, from a new machine with no stock")
            : Comparisons.PeriodsInYear(canonical) is { } periods ? new("Long-run cost a year", periods)
            : new("Long-run cost per period");
    }

    public string Say(double cost) => Phrase.Number(cost * Scale);
}
