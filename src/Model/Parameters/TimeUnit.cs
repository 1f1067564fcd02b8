namespace PmProd.Model;

/// <summary>A unit for a machine's times and rates.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days of 24 hours.</summary>
    Days,

    /// <summary>Weeks of 7 days.</summary>
    Weeks,

    /// <summary>Twelfths of a year.</summary>
    Months,

    /// <summary>Years of 365 days.</summary>
    Years,
}
