namespace PmProd.Model.Parameters;

/// <summary>Keeps computed inputs looking as if they were typed: 0.3, never 0.30000000000000004.</summary>
internal static class Digits
{
    // Every power of ten that a double holds exactly.
    private static readonly double[] Tens =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>How many significant digits it takes to write a value: 1 for 4000, 2 for 0.25, and 12 for a third.</summary>
    public static int Count(double value) => Enumerable.Range(1, 11).FirstOrDefault(digits => Round(value, digits) == Round(value, 12), 12);

    /// <summary>The double nearest to the value's first few significant decimal digits.</summary>
    public static double Round(double value, int digits = 15)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value + 0.0;
        }

        var places = digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Math.Abs(places) >= Tens.Length ? value
            : places >= 0 ? Math.Round(value * Tens[places]) / Tens[places]
            : Math.Round(value / Tens[-places]) * Tens[-places];
    }
}
