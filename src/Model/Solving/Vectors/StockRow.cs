using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>
/// A number for each stock level, with room on both sides so that a kernel can run past either end instead of treating
/// the ends specially. Level 0 starts on a cache line.
/// </summary>
internal readonly struct StockRow
{
    /// <summary>Doubles in the widest vector.</summary>
    public const int Lanes = 8;

    private readonly double[] data;
    private readonly int origin;
    private readonly int end;

    public unsafe StockRow(int length, int before = 0, int after = 0)
    {
        Length = length;
        var room = RowArena.Take(before + length + after + (3 * Lanes));
        data = room.Array!;
        end = room.Offset + room.Count;

        // The collector may move the array later, which costs speed but changes no result.
        origin = room.Offset + before;
        origin += (int)(-(nint)Unsafe.AsPointer(ref data[origin]) / sizeof(double) & (Lanes - 1));
    }

    public int Length { get; }

    public Span<double> Span => data.AsSpan(origin, Length);

    public ref double this[int level] => ref data[origin + level];

    /// <summary>A count rounded up to whole vectors.</summary>
    public static int Padded(int count) => (count + Lanes - 1) & -Lanes;

    /// <summary>Everything from this level up, the room after the end included.</summary>
    public Span<double> From(int level) => data.AsSpan(origin + level, end - origin - level);
}
