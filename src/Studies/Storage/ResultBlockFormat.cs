using System.Runtime.InteropServices;
using PmProd.Studies.Results;

namespace PmProd.Studies.Storage;

/// <summary>
/// A block of results as bytes, for the store and the wire. Columns carry their names, so a field that was added after a block
/// was written reads as null, and one that this version does not know is skipped.
/// </summary>
internal static class ResultBlockFormat
{
    // Version 2 ends with the limits over a calendar.
    private static readonly StoredFormat Format = new("a block of results", 2);

    public static byte[] Write(ResultBlock block) => Format.Write(writer =>
    {
        var texts = new Dictionary<string, int>();
        writer.Write7BitEncodedInt(block.First);
        writer.Write7BitEncodedInt(block.Count);
        foreach (var error in block.Errors)
        {
            WriteText(writer, error, texts);
        }

        writer.Write7BitEncodedInt(block.Columns.Count);
        foreach (var (name, column) in block.Columns)
        {
            writer.Write(name);
            writer.Write(MemoryMarshal.AsBytes(column.AsSpan()));
        }

        writer.Write(block.Warnings is not null);
        foreach (var warnings in block.Warnings ?? [])
        {
            writer.Write7BitEncodedInt(warnings.Count);
            foreach (var warning in warnings)
            {
                WriteText(writer, warning, texts);
            }
        }

        writer.Write(block.Curves is not null);
        foreach (var curve in block.Curves ?? [])
        {
            CurveFormat.Write(writer, curve);
        }

        var calendars = block.Curves is null ? null : block.CalendarLimits;
        writer.Write(calendars is not null);
        foreach (var calendar in calendars ?? [])
        {
            CurveFormat.WriteCalendar(writer, calendar);
        }
    });

    /// <summary>Reads the selected parts of a block, or all that it has.</summary>
    public static ResultBlock Read(byte[] bytes, ResultSelection? selection = null) => Format.Read(bytes, reader =>
    {
        var texts = new List<string>();
        var first = reader.Read7BitEncodedInt();
        var count = reader.Read7BitEncodedInt();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, bytes.Length);
        var errors = Repeat(count, () => ReadText(reader, texts));
        var columns = ReadColumns(reader, count, selection?.Fields);
        var warnings = reader.ReadBoolean() ? Repeat<IReadOnlyList<string>>(count, () => ReadWarnings(reader, texts)) : null;
        var block = new ResultBlock(first, errors, columns) { Warnings = selection is { Warnings: false } ? null : warnings };
        if (selection is { Curves: false })
        {
            return block;
        }

        var curves = reader.ReadBoolean() ? CurveFormat.Read(reader, count) : null;
        var hasCalendars = bytes[0] >= 2 && reader.ReadBoolean() && curves is not null;
        return block with
        {
            Curves = curves,
            CalendarLimits = hasCalendars
                ? Array.ConvertAll(curves!, curve => CurveFormat.ReadCalendar(reader, curve?.Age.Count ?? 0))
                : null,
        };
    });

    private static Dictionary<string, double[]> ReadColumns(BinaryReader reader, int count, IReadOnlyList<string>? wanted)
    {
        var stored = reader.Read7BitEncodedInt();
        var columns = new Dictionary<string, double[]>(wanted?.Count ?? Math.Min(stored, byte.MaxValue));
        for (var i = 0; i < stored; i++)
        {
            var name = reader.ReadString();
            if (wanted is null || wanted.Contains(name))
            {
                reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes((columns[name] = new double[count]).AsSpan()));
            }
            else
            {
                reader.BaseStream.Position += count * sizeof(double);
            }
        }

        foreach (var absent in (wanted ?? []).Where(name => !columns.ContainsKey(name)))
        {
            columns[absent] = Repeat(count, () => double.NaN);
        }

        return columns;
    }

    private static string[] ReadWarnings(BinaryReader reader, List<string> texts) =>
        Repeat(reader.Read7BitEncodedInt(), () => ReadText(reader, texts) ?? "");

    // Rows repeat their messages, so each is spelled out once and then referred to by its number. Zero is null.
    private static void WriteText(BinaryWriter writer, string? text, Dictionary<string, int> texts)
    {
        var isNew = text is not null && texts.TryAdd(text, texts.Count + 1);
        writer.Write7BitEncodedInt(text is null ? 0 : texts[text]);
        if (isNew)
        {
            writer.Write(text!);
        }
    }

    private static string? ReadText(BinaryReader reader, List<string> texts)
    {
        var number = reader.Read7BitEncodedInt();
        if (number == texts.Count + 1)
        {
            texts.Add(reader.ReadString());
        }

        return number == 0 ? null : texts[number - 1];
    }

    private static T[] Repeat<T>(int count, Func<T> next)
    {
        var items = count == 0 ? [] : new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = next();
        }

        return items;
    }
}
