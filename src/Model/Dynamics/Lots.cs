using System.Diagnostics.CodeAnalysis;

namespace PmProd.Model.Dynamics;

/// <summary>Between the user's units and whole lots.</summary>
internal static class Lots
{
    /// <summary>Larger counts are cut to this, which is far past the limit on states and leaves room to add two.</summary>
    public const int Most = 1_000_000_000;

    /// <summary>Decimal arithmetic makes three lots of 0.1 come out as 0.3.</summary>
    public static double ToUnits(double lots, double lot) =>
        double.IsInteger(lot) || lot < 1e-9 ? lots * lot : (double)((decimal)lots * (decimal)lot);

    [return: NotNullIfNotNull(nameof(quantity))]
    public static int? Nearest(double? quantity, double lot) =>
        quantity is { } given ? (int)Math.Clamp(Math.Round(given / lot), -Most, Most) : null;

    /// <summary>The whole lots that fit in a capacity.</summary>
    public static int Within(double capacity, double lot) => (int)Math.Min(Math.Floor((capacity / lot * (1 + 1e-12)) + 1e-9), Most);
}

/// <summary>The stock levels from <paramref name="Low"/> to <paramref name="High"/> lots. Rows index them from 0.</summary>
internal readonly record struct StockLevels(int Low, int High)
{
    public int Count => High - Low + 1;

    /// <summary>The index of an empty stock, where the machine starts.</summary>
    public int Start => -Low;

    /// <summary>The stock at each level, in the user's units.</summary>
    public double[] InUnits(double lot)
    {
        var stocks = new double[Count];
        for (var level = 0; level < stocks.Length; level++)
        {
            stocks[level] = Lots.ToUnits(Low + level, lot);
        }

        return stocks;
    }
}
