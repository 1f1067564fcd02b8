using PmProd.Model.Parameters;

namespace PmProd.Model.Fleets.Pricing;

/// <summary>
/// The lower bound of Whittle's relaxation. Ask only that the crews suffice on average, let a failed machine wait, and charge a price p
/// for each period of a crew. The fleet then falls apart into machines with optima g(p), and for every p from 0 up
/// <code>L(p) = sum of g(p) - p crews &lt;= the cost of any policy</code>
/// L is concave, and its slope is the crews in use less those there are, so two tangents say where to look next and how much is left.
/// </summary>
internal static class PriceSearch
{
    private const int MostPrices = 12;
    private const double Tolerance = 1e-3;

    /// <param name="crews">How many there are.</param>
    /// <param name="fleetAt">The sums over all machines at a price.</param>
    public static async Task<(double Price, double Bound)> BestAsync(int crews, Func<double, Task<PricedFleet>> fleetAt)
    {
        var free = await fleetAt(0);
        var low = Tangent(0, free);
        var best = low;
        Point? high = null;
        for (var tried = 1; tried < MostPrices && low.Slope > 0; tried++)
        {
            var price = high is { } above ? Meeting(low, above) : Math.Max(4 * low.Price, free.Floor / free.CrewUse / 2);
            var promised = low.Bound + (low.Slope * (price - low.Price));

            // Round prices come up again with other numbers of crews, and are then not solved again.
            price = Digits.Round(price, 2);
            if (high is not null && (promised - best.Bound <= Tolerance * best.Bound || price <= low.Price || price >= high.Price))
            {
                break;
            }

            var point = Tangent(price, await fleetAt(price));
            best = point.Bound > best.Bound ? point : best;
            low = point.Slope > 0 ? point : low;
            high = point.Slope > 0 ? high : point;
        }

        return (best.Price, best.Bound);

        Point Tangent(double price, PricedFleet fleet) => new(price, fleet.Floor - (price * crews), fleet.CrewUse - crews);
    }

    private static double Meeting(Point low, Point high) =>
        (high.Bound - low.Bound + (low.Slope * low.Price) - (high.Slope * high.Price)) / (low.Slope - high.Slope);

    private sealed record Point(double Price, double Bound, double Slope);
}

/// <summary>The sums of <see cref="PricedOptimum.Floor"/> and <see cref="PricedOptimum.CrewUse"/> over a fleet.</summary>
internal readonly record struct PricedFleet(double Floor, double CrewUse);
