using System.Globalization;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>
/// Reads a table's dates in one order of day and month: the user's, or else the only one under which all are dates.
/// If 03/04/2025 could be March or April throughout, that is an error and never a guess.
/// </summary>
internal sealed class DateColumns
{
    private readonly Table table;
    private readonly DateOrder order;

    /// <param name="table">The table.</param>
    /// <param name="cells">Every cell of it that should hold a date.</param>
    /// <param name="given">One of <see cref="OrderNames"/>, if the user has said.</param>
    public DateColumns(Table table, IEnumerable<(Row Row, int Column)> cells, string? given)
    {
        this.table = table;
        var open = cells.Where(cell => !DateText.ShowsOrder(TextOf(cell))).ToList();
        order = given is not null
            ? Enum.Parse<DateOrder>(
                Suggestion.Choose("order of dates", given, OrderNames, cause => new InputException(cause)), ignoreCase: true)
            : open.Count > 0 ? Settle(open) : DateOrder.Ymd;
        Description = open.Count == 0 ? "" : order switch
        {
            DateOrder.Dmy => ", as day, month, year",
            DateOrder.Mdy => ", as month, day, year",
            _ => ", as year, month, day",
        };
        RefuseHalfConverted(cells, open);
    }

    public static IReadOnlyList<string> OrderNames { get; } = [.. DateText.Orders.Select(order => order.ToString().ToLowerInvariant())];

    /// <summary>The order in words, to follow a column's meaning; empty if the dates show it themselves.</summary>
    public string Description { get; }

    public DateTime? Parse(string text) => DateText.Parse(text, order);

    public DateTime Read(Row row, int column) => Parse(row[column].Text) ?? throw table.Error(
        row,
        $"{table.Titles[column].Text} is {Suggestion.Quote(row[column].Text)}, which is not a date{Description}; "
        + "a sure spelling is 2025-03-04 14:30");

    private static string TextOf((Row Row, int Column) cell) => cell.Row[cell.Column].Text;

    private DateOrder Settle(List<(Row Row, int Column)> cells)
    {
        // The time of day has no bearing on the order, and a long log has few days.
        cells = [.. cells.DistinctBy(cell => TextOf(cell)[..Math.Min(TextOf(cell).Length, TextOf(cell)[0] <= '9' ? 12 : 24)])];
        var readings =
            DateText.Orders.Select(each => (Order: each, Dates: cells.ConvertAll(cell => DateText.Parse(TextOf(cell), each)))).ToList();
        var sound = readings.FindAll(reading => !reading.Dates.Contains(null));
        if (sound.Count == 0)
        {
            // The order that fits most leaves the odd cell to be blamed.
            return readings.MaxBy(reading => reading.Dates.Count(date => date is not null)).Order;
        }

        // Taking the day for a two-digit year scatters a log over decades, and nobody puts the month first with points.
        static double Span(List<DateTime?> dates) => (dates.Max() - dates.Min())!.Value.TotalDays;
        var shortest = sound.Min(reading => Span(reading.Dates));
        sound.RemoveAll(reading => Span(reading.Dates) > (3 * shortest) + 3650);
        if (sound.Exists(reading => reading.Order == DateOrder.Dmy) && cells.TrueForAll(cell => TextOf(cell).AsSpan(0, 3).Contains('.')))
        {
            sound.RemoveAll(reading => reading.Order == DateOrder.Mdy);
        }

        var doubt = Enumerable.Range(0, cells.Count)
            .FirstOrDefault(i => sound.Exists(reading => reading.Dates[i] != sound[0].Dates[i]), -1);
        return doubt < 0 ? sound[0].Order : throw table.Error(
            cells[doubt].Row,
            $"the dates are ambiguous: {Suggestion.Quote(TextOf(cells[doubt]))} could be "
            + Phrase.List(
                sound.Select(reading => reading.Dates[doubt]!.Value.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)).Distinct(), "or")
            + $"; say which with {table.Options.Either("dates", sound.Select(reading => OrderNames[(int)reading.Order]))}");
    }

    // Excel, given dates in another country's order, swaps day and month where it can and leaves the rest as text.
    private void RefuseHalfConverted(IEnumerable<(Row Row, int Column)> cells, List<(Row Row, int Column)> texts)
    {
        var typed = cells.Where(cell => cell.Row[cell.Column].IsTyped).ToList();
        if (typed.Count > 0 && texts.Count > 0 && typed.TrueForAll(cell => Parse(TextOf(cell))?.Day <= 12)
            && texts.TrueForAll(cell => Parse(TextOf(cell))?.Day > 12))
        {
            throw table.Error(
                typed[0].Row,
                "only the dates up to the 12th are real dates and the rest are text, so Excel has probably swapped day and month; "
                + "use the original file");
        }
    }
}
