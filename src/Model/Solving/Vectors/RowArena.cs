namespace PmProd.Model.Solving.Vectors;

/// <summary>
/// Where the <see cref="StockRow"/>s made on this thread live until it is disposed, so none of them may outlast it. A small solve makes
/// a hundred rows. As garbage they would start a collection every few dozen solves, and each collection stops a whole silo.
/// </summary>
internal sealed class RowArena : IDisposable
{
    // Large enough that the collector never moves it.
    private const int ChunkLength = 1 << 15;
    private const int MostChunks = 32;

    [ThreadStatic]
    private static RowArena? current;

    private readonly RowArena? outer = current;
    private readonly List<Pooled<double>> chunks = [];
    private int used = ChunkLength;

    private RowArena()
    {
    }

    public static RowArena Open() => current = new RowArena();

    /// <summary>So many zeros, from the open arena if there is one and it has room.</summary>
    public static ArraySegment<double> Take(int length) =>
        current is { } arena && arena.MakeRoom(length) ? arena.Cut(length) : new double[length];

    public void Dispose()
    {
        current = outer;
        chunks.ForEach(chunk => chunk.Dispose());
    }

    private bool MakeRoom(int length)
    {
        if (length > ChunkLength - used && length <= ChunkLength / 4 && chunks.Count < MostChunks)
        {
            chunks.Add(new Pooled<double>(ChunkLength));
            used = 0;
        }

        return length <= ChunkLength - used;
    }

    private ArraySegment<double> Cut(int length)
    {
        var cut = new ArraySegment<double>(chunks[^1].Items, used, length);
        used += length;
        cut.AsSpan().Clear();
        return cut;
    }
}
