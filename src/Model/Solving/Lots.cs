namespace PmProd.Model;

internal static class Lots
{
    /// <summary>Whole lots in the user's units. Decimal arithmetic makes three lots of 0.1 come out as 0.3.</summary>
    public static double ToUnits(double lots, double lot) => double.IsInteger(lot) || lot < 1e-9 ? lots * lot : (double)((decimal)lots * (decimal)lot);
}
