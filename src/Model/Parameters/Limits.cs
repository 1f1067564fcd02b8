namespace PmProd.Model;

/// <summary>What one scenario may ask for.</summary>
internal static class Limits
{
    /// <summary>Stock levels times ages.</summary>
    public const int States = 50_000_000;

    public const double Discount = 1;
}
