using System.Buffers;
using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>A large, uncleared work array that a million solves can share instead of each leaving one to the collector.</summary>
internal sealed class Pooled<T>(int length) : IDisposable
{
    // Larger arrays belong to solves that take far longer than allocating, and would stay in the pool for minutes.
    private static readonly int LargestShared = (16 << 20) / Unsafe.SizeOf<T>();

    public T[] Items { get; private set; } = Take(length);

    /// <summary>Makes room for at least this many items, keeping the first <paramref name="keep"/>.</summary>
    public T[] Reserve(int length, int keep = 0)
    {
        if (length > Items.Length)
        {
            var larger = Take(Math.Max(length, keep + (keep / 2)));
            Items.AsSpan(0, keep).CopyTo(larger);
            Dispose();
            Items = larger;
        }

        return Items;
    }

    public void Dispose()
    {
        if (Items.Length <= LargestShared)
        {
            ArrayPool<T>.Shared.Return(Items);
        }

        Items = [];
    }

    private static T[] Take(int length) =>
        length <= LargestShared ? ArrayPool<T>.Shared.Rent(length) : GC.AllocateUninitializedArray<T>(length);
}
