namespace PmProd.Studies;

/// <summary>What a column of a log can hold. The option that names such a column is the role's words, as in <c>--last-good</c>.</summary>
public enum LogRole
{
    /// <summary>A life, the length of a stop, a running total, or the time of a reading or a demand.</summary>
    Time,

    /// <summary>What tells failures from the rest; 1 or yes is a failure.</summary>
    Event,

    /// <summary>The same, where 1 or yes is no failure.</summary>
    Censored,

    /// <summary>The age at which observation began.</summary>
    Entry,

    /// <summary>How many lives a row stands for.</summary>
    Count,

    /// <summary>The machine.</summary>
    Machine,

    /// <summary>When a stop began.</summary>
    Start,

    /// <summary>When a stop ended.</summary>
    End,

    /// <summary>The time of day at which a stop began, if it stands apart from the date.</summary>
    StartTime,

    /// <summary>The time of day at which a stop ended, if it stands apart from the date.</summary>
    EndTime,

    /// <summary>What tells machines of one name apart.</summary>
    Site,

    /// <summary>The unit of each row's time.</summary>
    UnitColumn,

    /// <summary>The last age at which an item was seen working, where its failure was found only later.</summary>
    LastGood,

    /// <summary>How many items were taken out still working at a row's time, beside a count of failures.</summary>
    Survivors,

    /// <summary>The date on which a part was fitted.</summary>
    Fitted,

    /// <summary>The date on which it was removed.</summary>
    Removed,

    /// <summary>A condition reading.</summary>
    Reading,

    /// <summary>The quantity demanded.</summary>
    Demand,

    /// <summary>The groups that each get a fit of their own.</summary>
    By,
}
