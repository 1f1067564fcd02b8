using System.Globalization;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Logs.Stops;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>Turns a log's dates into numbers of one unit, and back. Without dates, the log's own numbers are its times.</summary>
internal sealed class Timeline(Unit? unit, DateColumns? dates)
{
    /// <summary>A Monday, so that a time also tells the day of the week.</summary>
    private static readonly DateTime Origin = new(1900, 1, 1);

    // Times are counted from nearby, which keeps their differences exact.
    private static readonly DateTime Epoch = new(2024, 1, 1);

    private readonly double seconds = dates is null ? double.NaN : Clock.Convert(new Amount(1, unit), Model.Parameters.Unit.Seconds);

    public Unit? Unit => unit;

    public DateColumns? Dates => dates;

    /// <summary>The time after which nothing can have happened yet, in any time zone.</summary>
    public double Now => dates is null ? double.MaxValue : Count(DateTime.UtcNow.AddHours(14));

    public static Timeline OfDates(LogTable log, IEnumerable<int> columns, Unit? unit) => new(
        unit ?? Model.Parameters.Unit.Hours,
        new DateColumns(
            log.Table,
            columns.SelectMany(column => log.Rows.Where(row => !CellWords.IsBlank(row[column])).Select(row => (row, column))),
            log.Options.Dates));

    /// <summary>How far a date lies after the start of a Monday.</summary>
    public static TimeSpan SinceAMonday(DateTime date) => date - Origin;

    public static DateTime AfterThatMonday(TimeSpan span) => Origin + span;

    /// <summary>To a billionth of the unit, which is far below any clock's step, so that equal lengths are equal numbers.</summary>
    public static double Between(double from, double to) => Math.Round(to - from, 9);

    public double Count(DateTime date) => (date - Epoch).TotalSeconds / seconds;

    public DateTime Read(LogTable log, Row row, Moment moment)
    {
        var date = dates!.Read(row, moment.Column);
        return moment.TimeOfDay is { } clock
            ? date.Date + (DateText.TimeOfDay(row[clock].Text) ?? throw log.Error(row, clock, "which is not a time of day"))
            : date;
    }

    /// <summary>A length of time in the log's unit; null if that is not known.</summary>
    public double? Length(double value, Unit of) =>
        unit >= Model.Parameters.Unit.Seconds ? Clock.Convert(new Amount(value, of), unit.Value) : null;

    /// <summary>The moment that an option gives; null if it is absent or "none".</summary>
    public double? Given(string option, string? text) => text is null or LogOptions.None ? null
        : (dates is null ? NumberText.UnderEitherMark(text)?.Value : dates.Parse(text) is { } date ? Count(date) : null)
            ?? throw new InputException($"{Suggestion.Quote(text)} is not a {(dates is null ? "number" : "date")} like the log's", option);

    /// <summary>The last moment that <c>--until</c> takes in: a date without a time of day stands for all of that day.</summary>
    public double? LastMoment(string? until) => Given("--until", until) is not { } moment ? null
        : dates is not null && dates.Parse(until!)!.Value.TimeOfDay == TimeSpan.Zero && !until!.Contains(':')
        ? moment + (86_399.5 / seconds)
        : moment;

    /// <summary>A moment as an option takes it.</summary>
    public string Spell(double time)
    {
        if (dates is null)
        {
            return Phrase.Exact(time);
        }

        var date = Epoch.AddSeconds(Math.Clamp(Math.Round(time * seconds), -6e10, 2e11));
        var format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : date.Second == 0 ? "yyyy-MM-ddTHH:mm" : "s";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }
}
