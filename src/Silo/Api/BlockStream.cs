using System.Buffers.Binary;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Silo.Api;

/// <summary>Result blocks on the wire, each after its length. A length of zero ends them, so a stream that was cut short shows.</summary>
internal static class BlockStream
{
    public static async Task WriteAsync(IAsyncEnumerable<ResultBlock> blocks, Stream output, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        await foreach (var block in blocks.WithCancellation(cancellation))
        {
            var bytes = ResultBlockFormat.Write(block);
            BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
            await output.WriteAsync(length, cancellation);
            await output.WriteAsync(bytes, cancellation);
        }

        await output.WriteAsync(new byte[sizeof(int)], cancellation);
    }

    /// <summary>The next block, or null after the last.</summary>
    /// <exception cref="IOException">The stream was cut short.</exception>
    public static async Task<ResultBlock?> ReadAsync(Stream input, ResultSelection selection, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        await input.ReadExactlyAsync(length, cancellation);
        var bytes = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        if (bytes.Length == 0)
        {
            return null;
        }

        await input.ReadExactlyAsync(bytes, cancellation);
        return ResultBlockFormat.Read(bytes, selection);
    }
}
