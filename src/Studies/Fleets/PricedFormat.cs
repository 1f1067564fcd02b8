using System.Runtime.InteropServices;
using PmProd.Model.Dynamics;
using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.Parameters;
using PmProd.Studies.Storage;

namespace PmProd.Studies.Fleets;

/// <summary>A fleet's single-machine solves as bytes: what they are hashed from, and how they travel and are stored.</summary>
internal static class PricedFormat
{
    private static readonly StoredFormat Question = new("a fleet's machine", 1);
    private static readonly StoredFormat Answer = new("a fleet's solved machine", 1);

    public static byte[] Write(PricedMachine priced) => Question.Write(writer =>
    {
        writer.Write("priced machine");
        writer.Write(FleetPlanner.Version);
        writer.Write(priced.Terms.Price);
        writer.Write(priced.Terms.Wait);
        writer.Write(priced.Terms.MayWait);
        writer.Write(priced.Terms.Widenings);
        writer.Write(priced.WithValues);
        writer.Write(MachineFormat.Write(priced.Machine));
    });

    public static PricedMachine ReadMachine(byte[] bytes) => Question.Read(bytes, reader =>
    {
        reader.ReadString();
        reader.ReadInt32();
        var terms = new CrewTerms(reader.ReadDouble(), reader.ReadDouble(), reader.ReadBoolean(), reader.ReadInt32());
        var withValues = reader.ReadBoolean();
        return new PricedMachine(MachineFormat.Read(reader.ReadBytes(bytes.Length)), terms, withValues);
    });

    public static byte[] Write(PricedOptimum optimum) => Answer.Write(writer =>
    {
        writer.Write(optimum.Cost);
        writer.Write(optimum.Floor);
        writer.Write(optimum.CrewUse);
        writer.Write(optimum.Stock.Low);
        writer.Write(optimum.Stock.High);
        writer.Write(optimum.Levels);
        writer.Write(optimum.LossCharge);
        writer.Write(optimum.Values.Length);
        writer.Write(MemoryMarshal.AsBytes(optimum.Values.AsSpan()));
    });

    public static PricedOptimum ReadOptimum(byte[] bytes) => Answer.Read(bytes, reader =>
    {
        var optimum = new PricedOptimum(
            reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), new StockLevels(reader.ReadInt32(), reader.ReadInt32()),
            reader.ReadInt32(), reader.ReadDouble(), new float[Math.Min(reader.ReadInt32(), bytes.Length)]);
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(optimum.Values.AsSpan()));
        return optimum;
    });

    /// <summary>All that a fleet's row depends on. Labels are not part of it.</summary>
    public static byte[] Write(Roster roster) => Question.Write(writer =>
    {
        writer.Write("fleet");
        writer.Write(FleetPlanner.Version);
        writer.Write(roster.Crews);
        writer.Write(roster.Seed);
        writer.Write(string.Join(',', roster.Machines.Select(machine => machine.Kind)));
        foreach (var kind in roster.Kinds)
        {
            writer.Write(Convert.ToBase64String(MachineFormat.Write(kind.Machine)));
            writer.Write(kind.WithSource.HasAutoGrid);
            writer.Write(string.Concat(kind.Warnings));
        }
    });
}
