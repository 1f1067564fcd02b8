using PmProd.Model;
using PmProd.Model.Parameters;

namespace PmProd.Studies.Storage;

/// <summary>A control-limit curve in a few dozen bytes: its stock levels as a start and a step, and its ages as runs.</summary>
internal static class CurveFormat
{
    private const int MostDecimals = 9;

    public static void Write(BinaryWriter writer, ControlLimits? curve)
    {
        writer.Write(curve is not null);
        if (curve is not null)
        {
            WriteStock(writer, curve.Inventory);
            WriteAges(writer, curve.Age);
        }
    }

    public static ControlLimits?[] Read(BinaryReader reader, int count)
    {
        // Rows with the same levels share one array.
        var shared = new Dictionary<EvenLevels, double[]>();
        var curves = new ControlLimits?[count];
        for (var row = 0; row < count; row++)
        {
            if (reader.ReadBoolean())
            {
                var stock = ReadStock(reader, shared);
                curves[row] = new ControlLimits(stock, ReadAges(reader, stock.Length));
            }
        }

        return curves;
    }

    /// <summary>A curve's ages in each period of a calendar. A period like the one before it takes one byte.</summary>
    public static void WriteCalendar(BinaryWriter writer, IReadOnlyList<IReadOnlyList<int?>>? periods)
    {
        writer.Write7BitEncodedInt(periods?.Count ?? 0);
        for (var period = 0; period < periods?.Count; period++)
        {
            var repeats = period > 0 && periods[period].SequenceEqual(periods[period - 1]);
            writer.Write(repeats);
            if (!repeats)
            {
                WriteAges(writer, periods[period]);
            }
        }
    }

    public static IReadOnlyList<int?>[]? ReadCalendar(BinaryReader reader, int levels)
    {
        var count = reader.Read7BitEncodedInt();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Limits.CalendarPeriods);
        var periods = new IReadOnlyList<int?>[count];
        for (var period = 0; period < count; period++)
        {
            periods[period] = reader.ReadBoolean() && period > 0 ? periods[period - 1] : ReadAges(reader, levels);
        }

        return count == 0 ? null : periods;
    }

    private static void WriteStock(BinaryWriter writer, IReadOnlyList<double> stock)
    {
        var even = EvenLevels.Matching(stock);
        writer.Write7BitEncodedInt(stock.Count);
        writer.Write(even is not null);
        if (even is { } levels)
        {
            writer.Write7BitEncodedInt64(levels.First);
            writer.Write7BitEncodedInt64(levels.Step);
            writer.Write7BitEncodedInt(levels.Scale);
            return;
        }

        foreach (var level in stock)
        {
            writer.Write(level);
        }
    }

    private static double[] ReadStock(BinaryReader reader, Dictionary<EvenLevels, double[]> shared)
    {
        var count = reader.Read7BitEncodedInt();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Limits.States);
        if (!reader.ReadBoolean())
        {
            return [.. Enumerable.Range(0, count).Select(_ => reader.ReadDouble())];
        }

        var levels = new EvenLevels(count, reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt());
        return shared.TryGetValue(levels, out var known) ? known : shared[levels] = levels.ToArray();
    }

    // Each run is its length and then its age plus one, with zero for "never".
    private static void WriteAges(BinaryWriter writer, IReadOnlyList<int?> ages)
    {
        for (int start = 0, end = 0; start < ages.Count; start = end)
        {
            var age = ages[start];
            while (end < ages.Count && ages[end] == age)
            {
                end++;
            }

            writer.Write7BitEncodedInt(end - start);
            writer.Write7BitEncodedInt((age + 1) ?? 0);
        }
    }

    private static int?[] ReadAges(BinaryReader reader, int count)
    {
        var ages = new int?[count];
        for (var start = 0; start < count;)
        {
            var length = reader.Read7BitEncodedInt();
            var code = reader.Read7BitEncodedInt();
            Array.Fill(ages, code == 0 ? null : code - 1, start, length);
            start += length;
        }

        return ages;
    }

    /// <summary>Levels in whole units of 1/<paramref name="Scale"/>, which keeps a lot such as 0.1 exact.</summary>
    private readonly record struct EvenLevels(int Count, long First, long Step, int Scale)
    {
        public static EvenLevels? Matching(IReadOnlyList<double> stock)
        {
            for (int decimals = 0, scale = 1; decimals <= MostDecimals && stock.Count > 1; decimals++, scale *= 10)
            {
                var first = (long)Math.Round(stock[0] * scale);
                var levels = new EvenLevels(stock.Count, first, (long)Math.Round(stock[1] * scale) - first, scale);
                if (levels.Matches(stock))
                {
                    return levels;
                }
            }

            return null;
        }

        public double[] ToArray()
        {
            var stock = new double[Count];
            for (var i = 0; i < Count; i++)
            {
                stock[i] = At(i);
            }

            return stock;
        }

        private double At(int level) => (double)(First + (level * Step)) / Scale;

        private bool Matches(IReadOnlyList<double> stock)
        {
            var level = 0;
            while (level < Count && At(level) == stock[level])
            {
                level++;
            }

            return level == Count;
        }
    }
}
