using System.Buffers;
using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.Vectors;

/// <summary>A large, uncleared work array that a million solves can share instead of each leaving one to the collector.</summary>
internal sealed class Pooled<T>(int length) : IDisposable
{
    // Larger arrays would stay in the shared pool for minutes, so they are only kept until the collector wants them.
    private static readonly int LargestShared = (16 << 20) / Unsafe.SizeOf<T>();

    private static readonly List<WeakReference<T[]>> Large = [];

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
        else
        {
            lock (Large)
            {
                Large.Add(new WeakReference<T[]>(Items));
            }
        }

        Items = [];
    }

    private static T[] Take(int length) =>
        length <= LargestShared ? ArrayPool<T>.Shared.Rent(length) : TakeLarge(length) ?? GC.AllocateUninitializedArray<T>(length);

    private static T[]? TakeLarge(int length)
    {
        lock (Large)
        {
            Large.RemoveAll(kept => !kept.TryGetTarget(out _));
            foreach (var kept in Large)
            {
                if (kept.TryGetTarget(out var items) && items.Length >= length && items.Length / 2 <= length)
                {
                    Large.Remove(kept);
                    return items;
                }
            }

            return null;
        }
    }
}
