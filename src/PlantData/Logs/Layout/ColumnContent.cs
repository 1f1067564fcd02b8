using PmProd.PlantData.Tables;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>What a column's cells say of it, whatever its title and language.</summary>
internal static class ColumnContent
{
    public const int RowsToQuestion = 5000;

    private const int LongestCode = 30;

    /// <summary>A cell's number, good enough to judge its column by; NaN if it has none.</summary>
    public static double NumberIn(Cell cell) => NumberText.UnderEitherMark(cell.Text)?.Value ?? double.NaN;

    /// <summary>Whether a column sorts the rows into a few kinds, and neither names each row nor is prose.</summary>
    public static bool HasFewValues(LogTable log, int column) => log.Values(column) is var values
        && values.Count <= Math.Min(LogTable.MostValues, Math.Max(log.Rows.Count / 2, Math.Min(3, log.Rows.Count - 1)))
        && values.Average(text => text.Length) <= LongestCode;

    public static bool HoldsWholeNumbers(LogTable log, int column) =>
        log.Sample(column).All(cell => NumberIn(cell) is >= 0 and var number && (double.IsInteger(number) || HasThousands(cell)));

    /// <summary>Whether a column of numbers gives each row a name: a row number, a serial number or that of an order.</summary>
    public static bool NumbersRows(LogTable log, int column)
    {
        var numbers = log.Sample(column).Select(NumberIn).ToList();
        var counts = numbers.Count > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
        var looksSerial = numbers.Count > 4 && numbers.Min() >= 1000 && numbers.Max() < 2 * numbers.Min();
        return !log.Recurs(column) && numbers.TrueForAll(double.IsInteger)
            && (counts || (looksSerial && log.TitleOf(column).Unit is null) || TitleWords.NamesAnIdentifier(log.TitleOf(column)));
    }

    /// <summary>Whether rows that agree in something, such as their machine, always agree in this column too.</summary>
    public static bool FollowsFrom<T>(LogTable log, int column, Func<Row, T> key)
        where T : notnull
    {
        var seen = new Dictionary<T, string>();
        return log.Rows.All(row => seen.TryAdd(key(row), row[column].Text) || seen[key(row)] == row[column].Text);
    }

    /// <summary>The first date column with no role, as a number for each row; null if there is none that every row fills.</summary>
    public static Func<Row, double>? Chronology(LogTable log)
    {
        var first = log.Rows.Take(RowsToQuestion).ToList();
        foreach (var column in log.Unclaimed.Where(column => log.HoldsDates(column) && log.Values(column).Count > 1))
        {
            var orders = DateText.Orders.Where(order => first.TrueForAll(row => DateText.Parse(row[column].Text, order) is not null));
            if (orders.ToList() is [var likeliest, ..] sound)
            {
                // Where day and month could be swapped, a log is more likely to be in order than not.
                double In(DateOrder order, Row row) => DateText.Parse(row[column].Text, order)?.Ticks ?? 0;
                int Turns(DateOrder order) => Math.Abs(first.Zip(first.Skip(1), (a, b) => Math.Sign(In(order, b) - In(order, a))).Sum());
                likeliest = sound.MaxBy(Turns);
                return row => In(likeliest, row);
            }
        }

        return null;
    }

    /// <summary>A cell as a count of things. A whole number has no decimals, so three digits after a mark can only be thousands.</summary>
    public static int? CountIn(Cell cell) => Enum.GetValues<DecimalMark>().Select(mark => NumberText.Parse(cell.Text, mark))
        .Max(amount => amount is { Unit: null, Value: >= 0 and <= int.MaxValue and var count } && double.IsInteger(count)
            ? (int?)count : null);

    public static int Count(LogTable log, Row row, int column) =>
        CountIn(row[column]) ?? throw log.Error(row, column, "but must be a whole number; if it is no count of rows, add --count none");

    private static bool HasThousands(Cell cell) => cell.Text is [>= '1' and <= '9', .., '.', '0', '0', '0'];
}
