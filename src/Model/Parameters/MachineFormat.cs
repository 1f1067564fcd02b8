namespace PmProd.Model;

/// <summary>
/// A canonical machine as bytes: what a scenario is hashed from, and how it reaches its grain. Values carry their names and defaults
/// are left out, so a key added later leaves the bytes of every machine that does not use it unchanged.
/// </summary>
internal static class MachineFormat
{
    private static readonly ModelKey[] Keys = [.. ModelKeys.All.OrderBy(key => key.Name, StringComparer.Ordinal)];
    private static readonly Dictionary<string, ModelKey> KeysByName = Keys.ToDictionary(key => key.Name);

    /// <param name="canonical">What <see cref="Machine.Canonical"/> returned.</param>
    public static byte[] Write(Machine canonical)
    {
        using var bytes = new MemoryStream(capacity: 384);
        using var writer = new BinaryWriter(bytes);
        foreach (var key in Keys)
        {
            if (key.IsSet(canonical))
            {
                WriteKey(writer, key, canonical);
            }
        }

        return bytes.ToArray();
    }

    public static Machine Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var machine = new Machine();
        while (reader.BaseStream.Position < bytes.Length)
        {
            var name = reader.ReadString();
            machine = KeysByName.GetValueOrDefault(name) switch
            {
                NumberKey key => key.Set(machine, reader.ReadDouble()),
                DistributionKey key => key.Set(machine, ReadDistribution(reader)),
                StockRangeKey key => key.Set(machine, new StockRange(reader.ReadDouble(), reader.ReadDouble())),
                _ => throw new InvalidDataException($"This version does not know the model key {name}."),
            };
        }

        return machine;
    }

    private static void WriteKey(BinaryWriter writer, ModelKey key, Machine machine)
    {
        switch (key)
        {
            case NumberKey number:
                WriteUnlessDefault(writer, key.Name, number.Get(machine), number.Default);
                break;
            case DistributionKey distribution:
                writer.Write(key.Name);
                WriteDistribution(writer, distribution.Of(machine));
                break;
            case StockRangeKey stock when stock.Get(machine) is { } range:
                writer.Write(key.Name);
                WriteNumber(writer, range.Low);
                WriteNumber(writer, range.High);
                break;
            default:
                throw new NotSupportedException($"{key.Name} is in a canonical machine, but has no stored form.");
        }
    }

    // The type, its named fields, an empty name to end them, and a table's probabilities.
    private static void WriteDistribution(BinaryWriter writer, Distribution distribution)
    {
        writer.Write(distribution.Type.Name);
        foreach (var field in distribution.Type.Fields)
        {
            WriteUnlessDefault(writer, field.Name, distribution[field.Name], field.Default);
        }

        writer.Write("");
        writer.Write7BitEncodedInt(distribution.Probabilities.Length);
        foreach (var probability in distribution.Probabilities)
        {
            WriteNumber(writer, probability);
        }
    }

    private static Distribution ReadDistribution(BinaryReader reader)
    {
        var type = reader.ReadString();
        var distribution = new Distribution(
            DistributionTypes.Find(type) ?? throw new InvalidDataException($"This version does not know the distribution {type}."));
        while (reader.ReadString() is { Length: > 0 } field)
        {
            distribution = distribution.With(field, reader.ReadDouble());
        }

        var count = reader.Read7BitEncodedInt();
        return count == 0 ? distribution : Distribution.Table(Enumerable.Range(0, count).Select(_ => reader.ReadDouble()));
    }

    private static void WriteUnlessDefault(BinaryWriter writer, string name, double? value, double? byDefault)
    {
        if (value is { } given && given != byDefault)
        {
            writer.Write(name);
            WriteNumber(writer, given);
        }
    }

    // Minus zero is the same machine as zero.
    private static void WriteNumber(BinaryWriter writer, double value) => writer.Write(value == 0 ? 0.0 : value);
}
