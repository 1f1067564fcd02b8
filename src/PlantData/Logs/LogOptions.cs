namespace PmProd.Studies;

/// <summary>What a column of a log can hold. The option that names such a column is the role in lower case.</summary>
internal enum LogRole
{
    Time,
    Event,
    Censored,
    Entry,
    Count,
    Machine,
    Start,
    End,
}

/// <summary>How to read and fit a log, as the user typed it; null or empty for what is to be found from the file.</summary>
internal sealed record LogOptions
{
    /// <summary>In place of a column's title, says that the log has no such column.</summary>
    public const string None = "none";

    public TableOptions Table { get; init; } = new((option, value) => $"--{option} {(value.Contains(' ') ? $"\"{value}\"" : value)}");

    /// <summary>Columns by title, or by number from 1.</summary>
    public IReadOnlyDictionary<LogRole, string> Columns { get; init; } = new Dictionary<LogRole, string>();

    /// <summary>The values of the event column that mean a failure.</summary>
    public IReadOnlyList<string> Failure { get; init; } = [];

    /// <summary>The values of the event column that mean a PM.</summary>
    public IReadOnlyList<string> Pm { get; init; } = [];

    public string? Dates { get; init; }

    /// <summary>The unit of a log's bare numbers; for dates, the unit to report in.</summary>
    public string? Unit { get; init; }

    /// <summary>The end of observation in an event log.</summary>
    public string? Until { get; init; }

    /// <summary>The model key that a log of durations is for.</summary>
    public string? As { get; init; }

    /// <summary>The one distribution type to fit.</summary>
    public string? Type { get; init; }

    public string? Confidence { get; init; }

    /// <summary>The length of the study's period.</summary>
    public string? Period { get; init; }

    public static string OptionOf(LogRole role) => $"--{role.ToString().ToLowerInvariant()}";
}
