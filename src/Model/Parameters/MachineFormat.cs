using PmProd.Model.Distributions;

namespace PmProd.Model.Parameters;

/// <summary>
/// A machine as bytes: what a scenario is hashed from, and how it reaches its grain. Values carry their names and defaults
/// are left out, so a key added later leaves the bytes of every machine that does not use it unchanged.
/// </summary>
internal static class MachineFormat
{
    // Names that no key can have. A unit belongs to the number before it.
    private const string UnitMark = "@unit";
    private const string AutomaticMark = "@automatic";
    private const string SourceMark = "@source";
    private const string EmptyMark = "@empty";

    private static readonly ModelKey[] Keys = [.. ModelKeys.All.OrderBy(key => key.Name, StringComparer.Ordinal)];

    /// <param name="machine">For a hash, what <see cref="Machine.Canonical"/> returned.</param>
    public static byte[] Write(Machine machine)
    {
        using var bytes = new MemoryStream(capacity: 384);
        using var writer = new BinaryWriter(bytes);
        WriteKeys(writer, Keys, machine);
        if (machine.Automatic != GridParts.None)
        {
            writer.Write(AutomaticMark);
            writer.Write7BitEncodedInt((int)machine.Automatic);
        }

        if (machine.Source is { } source)
        {
            writer.Write(SourceMark);
            WriteNested(writer, source);
        }

        return bytes.ToArray();
    }

    public static Machine Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var machine = new Machine();
        while (reader.BaseStream.Position < bytes.Length)
        {
            machine = reader.ReadString() switch
            {
                UnitMark => ((MeasuredKey)Find(reader.ReadString())).WithUnit(machine, Enum.Parse<Unit>(reader.ReadString())),
                AutomaticMark => machine with { Automatic = (GridParts)reader.Read7BitEncodedInt() },
                SourceMark => machine with { Source = ReadNested(reader) },
                EmptyMark when ModelKeys.Find(reader.ReadString()) is GroupKey { Empty: { } empty } group => group.Copy(machine, empty),
                var name => ReadKey(reader, Find(name), machine),
            };
        }

        return machine;
    }

    private static ModelKey Find(string name) => ModelKeys.Find(name) switch
    {
        GroupKey { Constant: { } constant } => constant,
        null or GroupKey => throw new InvalidDataException($"This version does not know the model key {name}."),
        var key => key,
    };

    private static void WriteKeys(BinaryWriter writer, IReadOnlyList<ModelKey> keys, Machine machine)
    {
        foreach (var key in keys)
        {
            if (key.IsSet(machine))
            {
                WriteKey(writer, key, machine);
            }
        }
    }

    private static void WriteKey(BinaryWriter writer, ModelKey key, Machine machine)
    {
        switch (key)
        {
            case NumberKey number when number.Get(machine) is not { } value || (value == number.Default && number.UnitIn(machine) is null):
                return;
            case GroupKey { Constant: { } constant } when constant.IsSet(machine):
                WriteKey(writer, constant, machine);
                return;
            case GroupKey group:
                if (group.Type is null)
                {
                    writer.Write(EmptyMark);
                    writer.Write(group.Name);
                }

                WriteKeys(writer, group.Fields, machine);
                return;
        }

        writer.Write(key.Name);
        WriteValue(writer, key, machine);
        if ((key as MeasuredKey)?.UnitIn(machine) is { } unit)
        {
            writer.Write(UnitMark);
            writer.Write(key.Name);
            writer.Write(unit.ToString());
        }
    }

    private static void WriteValue(BinaryWriter writer, ModelKey key, Machine machine)
    {
        switch (key)
        {
            case NumberKey number:
                WriteNumber(writer, number.Of(machine));
                break;
            case WordKey word:
                writer.Write(word.Get(machine)!);
                break;
            case ListKey list:
                WriteList(writer, list.Get(machine)!, WriteNumber);
                break;
            case TransitionsKey:
                WriteList(writer, machine.Condition!.Transitions!, (_, row) => WriteList(writer, row, WriteNumber));
                break;
            case CalendarKey:
                WriteList(writer, machine.Calendar!, WriteEntry);
                break;
            case DistributionKey distribution:
                WriteDistribution(writer, distribution.Of(machine));
                break;
            case StockRangeKey stock when stock.Get(machine) is { } range:
                WriteNumber(writer, range.Low);
                WriteNumber(writer, range.High);
                break;
            default:
                throw new NotSupportedException($"{key.Name} has no stored form.");
        }
    }

    private static Machine ReadKey(BinaryReader reader, ModelKey key, Machine machine) => key switch
    {
        NumberKey number => number.Set(machine, reader.ReadDouble()),
        WordKey word => word.Set(machine, reader.ReadString()),
        ListKey list => list.Set(machine, ReadList(reader, reader.ReadDouble)),
        TransitionsKey => TransitionsKey.With(machine, ReadList(reader, () => ReadList(reader, reader.ReadDouble))),
        CalendarKey => machine with { Calendar = ReadList(reader, () => ReadEntry(reader)) },
        DistributionKey distribution => distribution.Set(machine, ReadDistribution(reader)),
        _ => ((StockRangeKey)key).Set(machine, new StockRange(reader.ReadDouble(), reader.ReadDouble())),
    };

    private static void WriteEntry(BinaryWriter writer, CalendarEntry entry)
    {
        WriteNumber(writer, entry.Length.Value);
        writer.Write(entry.Length.Unit?.ToString() ?? "");
        writer.Write(entry.AllowsPm);

        // Here a running cost of 0 is no default: it replaces the machine's.
        writer.Write(entry.PmRunningCost is not null);
        writer.Write(entry.CmRunningCost is not null);
        WriteNested(writer, entry.Changes);
    }

    private static CalendarEntry ReadEntry(BinaryReader reader)
    {
        var length = new Amount(reader.ReadDouble(), ReadUnit(reader.ReadString()));
        var allowsPm = reader.ReadBoolean();
        double? pmRunningCost = reader.ReadBoolean() ? 0 : null;
        double? cmRunningCost = reader.ReadBoolean() ? 0 : null;
        var changes = ReadNested(reader);
        return new CalendarEntry
        {
            Length = length,
            AllowsPm = allowsPm,
            Changes = changes,
            PmRunningCost = changes.PmRunningCost ?? pmRunningCost,
            CmRunningCost = changes.CmRunningCost ?? cmRunningCost,
        };
    }

    // The type, its named fields, an empty name to end them, and a table's probabilities. A field's unit follows its name.
    private static void WriteDistribution(BinaryWriter writer, Distribution distribution)
    {
        writer.Write(distribution.Type.Name);
        foreach (var (field, amount) in distribution.Given)
        {
            writer.Write(amount.Unit is null ? field.Name : $"{field.Name}@{amount.Unit}");
            WriteNumber(writer, amount.Value);
        }

        writer.Write("");
        WriteList(writer, distribution.Probabilities, WriteNumber);
    }

    private static Distribution ReadDistribution(BinaryReader reader)
    {
        var type = reader.ReadString();
        var distribution = new Distribution(
            DistributionTypes.Find(type) ?? throw new InvalidDataException($"This version does not know the distribution {type}."));
        while (reader.ReadString().Split('@') is [{ Length: > 0 } field, .. var unit])
        {
            distribution = distribution.With(field, new Amount(reader.ReadDouble(), ReadUnit(string.Concat(unit))));
        }

        var probabilities = ReadList(reader, reader.ReadDouble);
        return probabilities.Length == 0 ? distribution : Distribution.Table(probabilities);
    }

    private static Unit? ReadUnit(string name) => name == "" ? null : Enum.Parse<Unit>(name);

    private static void WriteNested(BinaryWriter writer, Machine machine)
    {
        var bytes = Write(machine);
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    private static Machine ReadNested(BinaryReader reader) => Read(reader.ReadBytes(reader.Read7BitEncodedInt()));

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
        {
            write(writer, item);
        }
    }

    private static T[] ReadList<T>(BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => read())];

    // Minus zero is the same machine as zero.
    private static void WriteNumber(BinaryWriter writer, double value) => writer.Write(value == 0 ? 0.0 : value);
}
