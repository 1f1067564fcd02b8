namespace PmProd.Model;

/// <summary>What a model key or a result field measures, for labels and formatting.</summary>
internal enum Unit
{
    None,
    Money,
    MoneyPerPeriod,
    MoneyPerItemPeriod,
    Items,
    ItemsPerPeriod,
    Periods,
    PerPeriod,

    /// <summary>A time in a continuous distribution's own unit, of which <c>step</c> make a period.</summary>
    OwnTime,

    /// <summary>A fraction that reads best as a percentage.</summary>
    Share,

    // Rates and times run in the same order as the public TimeUnit.
    PerSecond,
    PerMinute,
    PerHour,
    PerDay,
    PerWeek,
    PerMonth,
    PerYear,

    Seconds,
    Minutes,
    Hours,
    Days,
    Weeks,
    Months,
    Years,
}
