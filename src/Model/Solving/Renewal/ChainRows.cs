namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// The rows of a renewal chain as they are factored. A shortened chain ends rare long lives and rare long stops early, and keeps
/// their weight. Its band is far narrower, and it is still so like the real one that each use of its factors gains a digit or two.
/// </summary>
internal sealed class ChainRows
{
    private const double RareLife = 1e-3;

    private readonly RenewalChain chain;
    private readonly bool isShortened;

    public ChainRows(RenewalChain chain, bool isShortened)
    {
        var grid = chain.Grid;
        this.chain = chain;
        this.isShortened = isShortened;
        AfterPm = isShortened ? grid.FallOver(grid.Weights.Pm.ShortenedEnds()) : grid.AfterPm;
        AfterCm = isShortened ? grid.FallOver(grid.Weights.Cm.ShortenedEnds()) : grid.AfterCm;
    }

    public RenewalChain Chain => chain;

    public StockFall AfterPm { get; }

    public StockFall AfterCm { get; }

    /// <summary>The part of a level's path that is followed. Whatever would happen later happens at its end.</summary>
    public RenewalChain.Path Followed(int level)
    {
        var path = chain.Paths[level];
        if (!isShortened || path.Cycle.Pms > RareLife)
        {
            return path;
        }

        var failures = chain.FailuresOn(path);
        var count = failures.Length;
        for (var later = path.Cycle.Pms; count > 1 && later + failures[count - 1].Weight <= RareLife; count--)
        {
            later += failures[count - 1].Weight;
        }

        var lowest = level;
        var highest = level;
        foreach (var failure in failures[..count])
        {
            lowest = Math.Min(lowest, failure.Level);
            highest = Math.Max(highest, failure.Level);
        }

        return count == 0
            ? path
            : path with { PmLevel = failures[count - 1].Level, Lowest = lowest, Highest = highest, FailureCount = count };
    }

    /// <summary>The row's leak. The real one may be so slight that the factors would blow the rounding in a residual up.</summary>
    public double Leak(in RenewalChain.Path path) => Math.Max(chain.Leak(path), isShortened ? 1e-6 * path.Cycle.Periods : 0);
}
