namespace PmProd.Model.Parameters;

/// <summary>What one scenario may ask for.</summary>
internal static class Limits
{
    /// <summary>Stock levels times ages.</summary>
    public const int States = 50_000_000;

    /// <summary>The periods that a PM or a repair can last.</summary>
    public const int StopPeriods = 2_000_000;

    /// <summary>Levels of a condition.</summary>
    public const int Levels = 1000;

    /// <summary>Periods in one cycle of a calendar; enough for a year in hours.</summary>
    public const int CalendarPeriods = 10_000;

    /// <summary>The lots that a period's random demand can reach.</summary>
    public const int DemandLots = 100_000;

    /// <summary>The whole numbers that a Poisson or negative binomial demand spreads over, each of which is visited.</summary>
    public const int DemandValues = 10_000_000;
}
