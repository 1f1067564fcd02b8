using System.Buffers.Binary;
using PmProd.Grains.Storage;
using PmProd.Model;
using PmProd.Model.Parameters;

namespace PmProd.Grains.Scenarios;

internal static class ScenarioKey
{
    public static string Of(Machine canonical) => Of(MachineFormat.Write(canonical));

    /// <summary>Names what this version of the solver makes of some content: a machine, or a whole study.</summary>
    public static string Of(ReadOnlySpan<byte> content)
    {
        var versioned = new byte[sizeof(int) + content.Length];
        BinaryPrimitives.WriteInt32LittleEndian(versioned, Solver.Version);
        content.CopyTo(versioned.AsSpan(sizeof(int)));
        return RecordKey.Hash(versioned);
    }
}
