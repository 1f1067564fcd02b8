using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// In deep backlog a machine runs flat out, so each level starts one straight path through stock and age. A sweep follows a block of
/// such paths through a whole life in registers, from the age at which they leave the depths. Only the levels above go age by age.
/// </summary>
/// <param name="model">The machine.</param>
/// <param name="rows">The sweep's rows.</param>
/// <param name="flatOut">The level below which the machine runs flat out.</param>
/// <param name="climb">The levels that it then gains in a period.</param>
internal sealed class DeepPaths(RenewalModel model, AgeRows rows, int flatOut, int climb)
{
    public const int Block = Kernel.PathLevels;

    // For each path, by the level that it starts from, what lies ahead where it leaves the depths.
    private readonly StockRow exits = new(flatOut);
    private int youngest;
    private int steps;
    private int recorded;

    /// <summary>The paths start from the levels below this.</summary>
    public int Top { get; } = Math.Max(flatOut - Math.Max(Block + climb, model.Demand), 0);

    /// <summary>Starts on the paths from one age until another.</summary>
    public void Begin(int from, int until)
    {
        youngest = from;
        steps = until - from;
        recorded = 0;
        while (recorded < Top && StaysDeep(recorded))
        {
            recorded += Block;
        }
    }

    /// <summary>The lowest level that must go age by age. The older the machine, the further it has climbed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LowestAt(int age) => (int)Math.Min(Math.Max((long)(age - youngest) * climb, Top), flatOut - model.Demand);

    /// <summary>Notes what lies ahead of the paths that leave the depths at this age. Ages come oldest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int age, StockRow ahead)
    {
        var taken = age - youngest + 1;
        for (; recorded < Top && recorded + Block + ((long)taken * climb) <= flatOut; recorded += Block)
        {
            ahead.From(recorded + (taken * climb))[..Block].CopyTo(exits.From(recorded));
        }
    }

    /// <summary>Follows the block of paths from this level back to their start, and returns what lies ahead of the age before.</summary>
    /// <param name="from">A multiple of <see cref="Block"/> below <see cref="Top"/>.</param>
    /// <param name="last">How the oldest age ends.</param>
    /// <param name="stop">What it costs if that is in PM.</param>
    public Span<double> Follow(int from, AgeOutcomes last, StockRow stop)
    {
        var taken = Math.Min(steps, StepsInDepths(from));
        var path = exits.From(from)[..Block];
        if (StaysDeep(from))
        {
            var end = from + (taken * climb);
            model.Kernel.Blend(0, last.Survives, stop.From(end), last.Fails, rows.Failed.From(end), path, Block);
        }

        model.Kernel.FollowPaths(rows, model.Arrivals.AsSpan(youngest, taken), from, climb, path);
        return path;
    }

    private int StepsInDepths(int from) => (flatOut - Block - from) / climb;

    private bool StaysDeep(int from) => StepsInDepths(from) >= steps;
}
