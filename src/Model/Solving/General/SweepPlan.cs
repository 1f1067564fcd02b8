using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// What a sweep under one policy must cover. Wear mostly rises, so a sweep from the worst level down finds nearly every row that it
/// reads already done. The rest are the lagging rows: those that stops return to, that a condition can improve to, or that close a
/// loop within a level. They are the only unknowns of the policy's linear equations.
/// </summary>
internal sealed class SweepPlan
{
    private readonly int[] lagging;
    private readonly int stride;
    private readonly int count;

    /// <param name="policy">The policy.</param>
    /// <param name="root">The row to start from. It comes first among the lagging rows.</param>
    public SweepPlan(GridPolicy policy, int root = 0)
    {
        var space = policy.Space;
        count = space.Count;
        stride = StockRow.Padded(count);
        var top = HighestLevel(policy, space.LevelOf(root / space.Slots));
        var isReadLate = ReadLate(space);
        Stages = [.. space.Order.Where(stage => space.LevelOf(stage) <= top || stage == space.Failed(top))];

        List<int> rows = [root];
        foreach (var stage in Stages)
        {
            var slots = space.IsUp(stage) && isReadLate[stage] ? space.Slots : policy[stage].Passes > 0 ? 1 : 0;
            rows.AddRange(Enumerable.Range(space.Row(stage, 0), slots).Where(row => row != root));
        }

        lagging = [.. rows];
    }

    /// <summary>From the most worn down. The machine never gets past these, and nothing past them lags.</summary>
    public int[] Stages { get; }

    /// <summary>The numbers in the lagging rows, padding included.</summary>
    public int Length => lagging.Length * stride;

    /// <summary>The states in the lagging rows.</summary>
    public int States => lagging.Length * count;

    /// <summary>The levels that some action reads before a sweep has reached them.</summary>
    public static bool[] ReadLate(StateSpace space)
    {
        var isRead = new bool[space.Levels];
        Array.Fill(isRead, space.Dynamics.Wear.CanImprove);
        foreach (var stage in space.Order)
        {
            var restored = space.Restored(stage);
            var done = space.IsUp(stage) || stage == space.Order[0] ? space.Levels : space.LevelOf(stage);
            isRead[restored.Low] |= restored.Low < done;
            isRead[restored.High] |= restored.High < done;
        }

        return isRead;
    }

    /// <summary>Copies the lagging rows of a table into one vector, with zeros for padding.</summary>
    public void Read(RowTable table, Span<double> vector)
    {
        for (var i = 0; i < lagging.Length; i++)
        {
            table[lagging[i]][..count].CopyTo(vector[(i * stride)..]);
            vector[((i * stride) + count)..((i + 1) * stride)].Clear();
        }
    }

    public void Write(ReadOnlySpan<double> vector, RowTable table)
    {
        for (var i = 0; i < lagging.Length; i++)
        {
            vector.Slice(i * stride, stride).CopyTo(table[lagging[i]]);
        }
    }

    private static int HighestLevel(GridPolicy policy, int root)
    {
        var space = policy.Space;
        var top = space.Dynamics.Wear is ConditionWear ? Math.Max(root, space.Restored(space.Order[0]).High) : root;
        foreach (var stage in space.Order)
        {
            var use = policy[stage];
            if (use.Passes > 0)
            {
                top = Math.Max(top, space.LevelOf(stage));
            }

            if (use.Stops && space.IsUp(stage))
            {
                top = Math.Max(top, space.Restored(stage).High);
            }

            if (use.Wears)
            {
                top = Math.Max(top, Math.Max(stage, space.Wear.Step(stage, space.MostLots).Last));
            }
        }

        return top;
    }
}
