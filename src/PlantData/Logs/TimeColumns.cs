using System.Globalization;
using System.Text.RegularExpressions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Reads a log's columns of times, all in one unit: the first column's.</summary>
internal sealed partial class TimeColumns
{
    private readonly LogTable log;
    private readonly DecimalMarks marks;
    private readonly Dictionary<int, Unit?> units;
    private readonly Unit? bare;

    /// <param name="log">The log.</param>
    /// <param name="columns">Its columns of times.</param>
    /// <param name="given">The unit of their bare numbers, whatever their titles say.</param>
    public TimeColumns(LogTable log, IReadOnlyList<int> columns, Unit? given)
    {
        (this.log, marks) = (log, new DecimalMarks(log.Table, columns));
        if (columns.Where(column => log.Table.Titles[column].IsScaled).ToList() is [var scaled, ..])
        {
            throw log.Error($"{log.Title(scaled)} scales its numbers; write them out in full, and drop the scale");
        }

        units = columns.ToDictionary(column => column, column => given ?? UnitOf(log.Table.Titles[column]));
        bare = units[columns[0]];
        Unit = bare ?? log.Rows().Take(1).Select(row => Parse(row, columns[0])?.Unit).FirstOrDefault();
    }

    /// <summary>Null if the log does not say.</summary>
    public Unit? Unit { get; }

    public static bool Holds(Cell cell) =>
        Elapsed().IsMatch(cell.Text) || NumberText.IsNumber(Unmarked(cell.Text));

    /// <summary>Whether a time is marked as still running, as in <c>500+</c> or <c>&gt;500</c>.</summary>
    public static bool IsOpen(Cell cell) => cell.Text is ['>', ..] or [.., '+'];

    /// <summary>The unit of a column, to follow its meaning.</summary>
    public string Describe(int column) =>
        log.Mostly(column, cell => Elapsed().IsMatch(cell.Text)) ? (IsInMinutes(column) ? ", as minutes:seconds" : ", as hours:minutes")
        : (units[column] ?? Unit) is { } unit ? $", in {Clock.Noun(unit)}s"
        : ", in a unit that the log does not name";

    public double Read(Row row, int column)
    {
        var (title, text) = (log.Table.Titles[column].Text, row[column].Text);
        var amount = Parse(row, column) is { } parsed && Math.Abs(parsed.Value) <= NumberRange.Any.Max && !text.Contains('%')
            ? parsed with { Unit = parsed.Unit ?? units[column] ?? bare }
            : throw log.Table.Error(row, $"{title} is {(text == "" ? "empty" : Suggestion.Quote(text))}, but must be a number");
        return amount.Unit == Unit || amount.Value == 0 ? amount.Value
            : amount.Unit is not (null or Model.Unit.Periods) && Unit is { } unit and not Model.Unit.Periods ? Clock.Convert(amount, unit)
            : throw log.Table.Error(
                row,
                $"{title} is {Suggestion.Quote(text)}, but only some times have a unit; say what the others are in, as with --unit hours");
    }

    private static string Unmarked(string text) => text.TrimStart('>').TrimEnd('+').Trim();

    // A unit may be a word of the title, as in "Operating hours". Single letters there mean other things.
    private static Unit? UnitOf(ColumnTitle title) =>
        title.Unit ?? title.Words.Where(word => word.Length > 3 || word is "hrs" or "day" or "min" or "sec")
            .Select(ColumnTitle.FindUnit).FirstOrDefault(unit => unit is not null);

    private bool IsInMinutes(int column) => log.Table.Titles[column].Remark.ToLowerInvariant() is "mm:ss" or "m:ss" or "min:sec" or "min:s";

    private Amount? Parse(Row row, int column)
    {
        var text = Unmarked(row[column].Text);
        if (text.Contains(':') && Elapsed().Match(text) is { Success: true } elapsed)
        {
            double Part(int group) =>
                elapsed.Groups[group].Success ? double.Parse(elapsed.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
            var inMinutes = IsInMinutes(column) && !elapsed.Groups[3].Success;
            return new Amount(Digits.Round(Part(1) + (Part(2) / 60) + (Part(3) / 3600)), inMinutes ? Model.Unit.Minutes : Model.Unit.Hours);
        }

        return NumberText.Parse(text, marks.Of(row, column, text));
    }

    [GeneratedRegex("^([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex Elapsed();
}
