using System.Buffers;

namespace PmProd.Reporting.Exports;

/// <summary>
/// Collects what a library writes synchronously, and passes it on asynchronously. An HTTP response can neither seek,
/// tell its position nor be written synchronously.
/// </summary>
internal sealed class SpoolStream(Stream destination) : Stream
{
    private readonly ArrayBufferWriter<byte> pending = new();
    private long passedOn;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => passedOn + pending.WrittenCount;

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    public async Task PassOnAsync(CancellationToken cancellation)
    {
        await destination.WriteAsync(pending.WrittenMemory, cancellation);
        passedOn += pending.WrittenCount;
        pending.ResetWrittenCount();
    }

    public override void Write(ReadOnlySpan<byte> buffer) => pending.Write(buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
