using System.Text.Json;
using PmProd.PlantData.Tables;

namespace PmProd.Studies;

/// <summary>
/// How to read and fit a log. Each property is an option of <c>pmprod fit</c>, spelt as it would be typed there. What is left null
/// or empty is found from the file.
/// </summary>
public sealed record LogOptions
{
    /// <summary>In place of a column's title, says that the log has no such column.</summary>
    public const string None = "none";

    /// <summary>Columns by title, or by number from 1.</summary>
    public IReadOnlyDictionary<LogRole, string> Columns { get; init; } = new Dictionary<LogRole, string>();

    /// <summary>Columns that have no bearing on the fit.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The rows to keep, each as COLUMN=VALUE. Of several values for one column, any will do.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>The rows to leave out, each as COLUMN=VALUE.</summary>
    public IReadOnlyList<string> Drop { get; init; } = [];

    /// <summary>The values that mean a failure, or the failure modes to fit.</summary>
    public IReadOnlyList<string> Failure { get; init; } = [];

    /// <summary>The values that mean a PM, or <see cref="None"/>.</summary>
    public IReadOnlyList<string> Pm { get; init; } = [];

    /// <summary>The values that mean other work which leaves the machine as new.</summary>
    public IReadOnlyList<string> Renews { get; init; } = [];

    /// <summary>What the log holds: life, pm_time, cm_time, condition or demand.</summary>
    public string? As { get; init; }

    /// <summary>The one distribution type to fit.</summary>
    public string? Type { get; init; }

    /// <summary>The unit of a log's bare numbers; for dates, the unit to report in.</summary>
    public string? Unit { get; init; }

    /// <summary>The start of observation. Earlier rows are left out.</summary>
    public string? Since { get; init; }

    /// <summary>The end of observation, or <see cref="None"/>. Later rows are left out.</summary>
    public string? Until { get; init; }

    /// <summary>Stops of one machine that are no further apart than this are one stop.</summary>
    public string? Join { get; init; }

    /// <summary>Whether the times, or the demands, are running totals.</summary>
    public bool Cumulative { get; init; }

    /// <summary>Whether to fit times that look like a mistake, such as one life that outlasts all the others together.</summary>
    public bool TrustTimes { get; init; }

    /// <summary>The share of the age that a repair takes back, or "auto" to fit it.</summary>
    public string? Restores { get; init; }

    /// <summary>The share of the age that a PM takes back, where it is known.</summary>
    public string? PmRestores { get; init; }

    /// <summary>The condition reading at which a machine fails.</summary>
    public string? FailsAt { get; init; }

    /// <summary>What a step without a row means in a history of demand: zero or unknown.</summary>
    public string? Gaps { get; init; }

    /// <summary>The level of the intervals.</summary>
    public string? Confidence { get; init; }

    /// <summary>How intervals are found: wald or likelihood-ratio.</summary>
    public string? Intervals { get; init; }

    /// <summary>The length of the study's period.</summary>
    public string? Period { get; init; }

    /// <summary>The order of day, month and year: dmy, mdy or ymd.</summary>
    public string? Dates { get; init; }

    /// <summary>The decimal mark: point or comma.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The text's encoding.</summary>
    public string? Encoding { get; init; }

    /// <summary>The workbook's sheet.</summary>
    public string? Sheet { get; init; }

    internal TableOptions Table =>
        new((option, value) => Spell($"--{option}", value)) { Decimal = DecimalMark, Encoding = Encoding, Sheet = Sheet };

    internal static string OptionOf(LogRole role) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(role.ToString())}";

    /// <summary>An option as it can be pasted into a shell.</summary>
    internal static string Spell(string option, string value) =>
        value != "" && value.All(letter => char.IsLetterOrDigit(letter) || "-_.=:/".Contains(letter)) ? $"{option} {value}"
        : value.AsSpan().ContainsAny("\"$`\\!") ? $"{option} '{value.Replace("'", "'\\''", StringComparison.Ordinal)}'"
        : $"{option} \"{value}\"";
}
