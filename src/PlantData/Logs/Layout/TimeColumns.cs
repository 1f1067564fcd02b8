using System.Buffers;
using System.Text.RegularExpressions;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>Reads a log's columns of times, all in one unit: the first that any of them names.</summary>
internal sealed partial class TimeColumns
{
    private static readonly SearchValues<char> BoundMarks = SearchValues.Create("<>+*-–t");

    private readonly LogTable log;
    private readonly DecimalMarks marks;
    private readonly Dictionary<int, Unit?> units;
    private readonly Unit? bare;
    private readonly int? unitColumn;
    private readonly Dictionary<string, Unit?> rowUnits = [];

    /// <param name="log">The log.</param>
    /// <param name="columns">Its columns of times.</param>
    /// <param name="given">The unit of their bare numbers, whatever their titles say.</param>
    public TimeColumns(LogTable log, IReadOnlyList<int> columns, Unit? given)
    {
        this.log = log;
        marks = new DecimalMarks(log.Table, columns);
        if (columns.Where(column => log.TitleOf(column).IsScaled).ToList() is [var scaled, ..])
        {
            throw log.Error($"{log.Title(scaled)} scales its numbers; write them out in full, and drop the scale");
        }

        units = columns.ToDictionary(column => column, column => given ?? UnitOf(log.TitleOf(column)));
        bare = columns.Select(column => units[column]).FirstOrDefault(unit => unit is not null);
        unitColumn = TakeUnitColumn(columns[0]);
        if (unitColumn is { } column)
        {
            rowUnits = log.Values(column).ToDictionary(text => text, ColumnTitle.FindUnit);
        }

        Unit = bare ?? (rowUnits.ContainsValue(Model.Parameters.Unit.Hours) ? Model.Parameters.Unit.Hours : rowUnits.Values.Max())
            ?? log.Rows.Where(row => !row[columns[0]].IsEmpty).Take(1)
                .Select(row => Parse(row, columns[0], Bounds(row[columns[0]]).High)?.Unit)
                .FirstOrDefault();
    }

    /// <summary>Null if the log does not say.</summary>
    public Unit? Unit { get; }

    public static bool Holds(Cell cell) =>
        Bounds(cell).High is var text && (NumberText.IsNumber(text) || ElapsedText.Hours(text) is not null);

    /// <summary>Whether a time is marked as still running, as in <c>500+</c>, <c>500*</c> or <c>&gt;500</c>.</summary>
    public static bool IsOpen(Cell cell) => cell.Text is ['>', ..] or [.., '+' or '*'];

    /// <summary>The unit of a column, to follow its meaning.</summary>
    public string Describe(int column) =>
        unitColumn is not null ? ", in each row's unit"
        : log.Mostly(column, cell => ElapsedText.IsOnAClock(cell.Text))
        ? (IsInMinutes(column) ? ", as minutes:seconds" : ", as hours:minutes")
        : (units[column] ?? Unit) is { } unit ? $", in {Clock.Noun(unit)}s"
        : ", in a unit that the log does not name";

    /// <summary>A cell's time; of a range such as <c>200-400</c> or <c>&lt;200</c>, its upper end.</summary>
    public double Read(Row row, int column) => Read(row, column, Bounds(row[column]).High);

    /// <summary>The lower end of such a range; null if the cell is none.</summary>
    public double? ReadLow(Row row, int column) => Bounds(row[column]).Low is { } low ? Read(row, column, low) : null;

    private static (string? Low, string High) Bounds(Cell cell) => cell.Text switch
    {
        var text when !text.AsSpan().ContainsAny(BoundMarks) => (null, text),
        ['<', .. var high] => ("0", high.TrimStart('=').Trim()),
        var text when Range().Match(text) is { Success: true } range => (range.Groups[1].Value, range.Groups[2].Value),
        var text => (null, text.TrimStart('>').TrimEnd('+', '*').Trim()),
    };

    // A unit may be a word of the title, as in "Operating hours". Single letters there mean other things.
    private static Unit? UnitOf(ColumnTitle title) =>
        title.Unit ?? title.Words.Where(word => word.Length > 3 || word is "hrs" or "day" or "min" or "sec")
            .Select(ColumnTitle.FindUnit).FirstOrDefault(unit => unit is not null);

    private double Read(Row row, int column, string text)
    {
        var amount = Parse(row, column, text) is { } parsed && Math.Abs(parsed.Value) <= NumberRange.Any.Max && !text.Contains('%')
            ? parsed with { Unit = parsed.Unit ?? UnitIn(row) ?? units[column] ?? bare }
            : throw log.Error(
                row, column,
                    $"but must be a number{(text == "" ? $"; to leave such rows out, add {log.Option("--drop", column, "")}" : "")}");
        return amount.Unit == Unit || amount.Value == 0 ? amount.Value
            : amount.Unit >= Model.Parameters.Unit.Seconds && Unit is >= Model.Parameters.Unit.Seconds and var unit
                ? Clock.Convert(amount, unit)
            : throw log.Error(row, column, "but only some times have a unit; say what the others are in, as with --unit hours");
    }

    private Unit? UnitIn(Row row) => unitColumn is not { } column || row[column].IsEmpty ? null
        : rowUnits.GetValueOrDefault(row[column].Text)
            ?? throw log.Error(row, column, "which is not known as a unit of time; write s, min, h, d or weeks in its place");

    // A lone letter can be a flag or a shift, so without a title it takes a unit that is spelt out, or one right beside the times.
    private int? TakeUnitColumn(int times)
    {
        bool IsUnit(string text) => ColumnTitle.FindUnit(text) >= Model.Parameters.Unit.Seconds;
        bool IsSpeltOut(int column, string text) => text.Length > 1 || (column == times + 1 && text == "h");
        bool HoldsUnits(int column) => log.Values(column).Where(text => text != "").ToList() is { Count: <= 12 } texts
            && (TitleWords.Rank(LogRole.UnitColumn, log.TitleOf(column)) is not null
                ? 2 * texts.Count(IsUnit) >= texts.Count
                    && (texts.TrueForAll(IsUnit) || texts.Exists(text => IsUnit(text) && text is not ("D" or "S")))
                : texts.TrueForAll(IsUnit) && texts.Exists(text => IsSpeltOut(column, text))
                    && !TitleWords.OnlyDescribes(log.TitleOf(column)));

        var found = log.IsNamed(LogRole.UnitColumn) ? log.Candidates(LogRole.UnitColumn, _ => true) : [.. log.Unclaimed.Where(HoldsUnits)];
        return log.Take(LogRole.UnitColumn, "unit of the time", found.Count > 1 && found.Contains(times + 1) ? [times + 1] : found);
    }

    private bool IsInMinutes(int column) => log.TitleOf(column).Remark.ToLowerInvariant() is "mm:ss" or "m:ss" or "min:sec" or "min:s";

    private Amount? Parse(Row row, int column, string text) =>
        NumberText.Parse(text, marks.Of(row, column, text)) ?? (ElapsedText.Hours(text) is { } hours
            ? new Amount(hours, IsInMinutes(column) && text.Count(':') == 1 ? Model.Parameters.Unit.Minutes : Model.Parameters.Unit.Hours)
            : null);

    [GeneratedRegex(@"^([0-9][0-9.,]*)\s*(?:-|–|to)\s*([0-9][0-9.,]*)$")]
    private static partial Regex Range();
}
