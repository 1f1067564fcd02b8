namespace PmProd.Model.Parameters;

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

    /// <summary>Steps of wear: periods, running periods, lots made or levels.</summary>
    Age,

    /// <summary>A result that counts events per period, and reads best for a year.</summary>
    EventRate,

    /// <summary>A result that counts items per period, and reads best for a year.</summary>
    ItemRate,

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
