using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>Many rows along the stock axis in one pooled array. Each is padded to whole vectors, and starts as zeros.</summary>
internal sealed class RowTable : IDisposable
{
    private readonly Pooled<double> storage;
    private readonly double[] data;
    private readonly int origin;

    public unsafe RowTable(int rows, int length)
    {
        Length = length;
        Stride = StockRow.Padded(length);

        // A kernel that starts part-way along the last row runs past its end.
        var size = (rows * Stride) + (2 * StockRow.Lanes);
        storage = new Pooled<double>(size);
        data = storage.Items;
        data.AsSpan(0, size).Clear();
        origin = (int)(-(nint)Unsafe.AsPointer(ref data[0]) / sizeof(double) & (StockRow.Lanes - 1));
    }

    public int Length { get; }

    /// <summary>From one row to the next.</summary>
    public int Stride { get; }

    /// <summary>A row with its padding.</summary>
    public Span<double> this[int row] => data.AsSpan(origin + (row * Stride), Stride);

    /// <summary>Everything from the start of a row on.</summary>
    public Span<double> From(int row) => data.AsSpan(origin + (row * Stride));

    /// <summary>Several rows in one piece.</summary>
    public Span<double> Rows(int first, int count) => data.AsSpan(origin + (first * Stride), count * Stride);

    public void Dispose() => storage.Dispose();
}
