using System.Numerics;
using System.Runtime.CompilerServices;

namespace PmProd.Model;

/// <summary>The thresholds of a policy, read off its actions. No structure is assumed. Stocks are in lots.</summary>
internal sealed class PolicyShape
{
    private const int Never = int.MaxValue;

    private readonly int[] firstPm;
    private readonly int lowest;

    public PolicyShape(ActionTable actions, Plant plant, StockLevels levels, StockLevels reported)
    {
        var width = StockRow.Padded(levels.Count);
        (firstPm, lowest) = (new int[width], levels.Low);
        var (lastRun, mostMade) = (new int[width], new int[width]);
        Scan(actions, plant.Life.Trusted, firstPm, lastRun, mostMade);

        IsControlLimit = true;
        for (var stock = reported.Low; stock <= reported.High; stock++)
        {
            var level = stock - levels.Low;
            IsControlLimit &= lastRun[level] < firstPm[level];
            LastLimit = Math.Max(LastLimit, ControlLimit(stock) ?? 0);
            if (mostMade[level] > 0)
            {
                (HighestProducing, HighestMade) = (stock, Math.Max(HighestMade, stock + mostMade[level] - plant.Demand));
            }
        }

        FollowFromStart(actions, plant, levels);
    }

    public bool IsControlLimit { get; }

    /// <summary>s*: the highest stock at which anything is made.</summary>
    public int? HighestProducing { get; }

    /// <summary>The highest stock that production leads to.</summary>
    public int HighestMade { get; } = int.MinValue;

    /// <summary>The highest control limit of any reported level.</summary>
    public int LastLimit { get; }

    /// <summary>The age of the first PM on the path from start with no failure.</summary>
    public int? PmAge { get; private set; }

    /// <summary>The stock at the end of that path.</summary>
    public int FinalStock { get; private set; }

    public int? ControlLimit(int stock) => firstPm[stock - lowest] is not Never and var age ? age : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan(ActionTable actions, int ages, Span<int> firstPm, Span<int> lastRun, Span<int> mostMade)
    {
        var (never, pm) = (new Vector<int>(Never), new Vector<int>(ActionTable.Pm));
        for (var level = 0; level < firstPm.Length; level += Vector<int>.Count)
        {
            var (first, last, most) = (never, -Vector<int>.One, pm);
            for (var age = 0; age < ages; age++)
            {
                var (action, now) = (new Vector<int>(actions.AtAge(age)[level..]), new Vector<int>(age));
                var stops = Vector.Equals(action, pm);
                (first, last, most) = (Vector.Min(first, Vector.ConditionalSelect(stops, now, never)), Vector.ConditionalSelect(stops, last, now), Vector.Max(most, action));
            }

            first.CopyTo(firstPm[level..]);
            last.CopyTo(lastRun[level..]);
            most.CopyTo(mostMade[level..]);
        }
    }

    private void FollowFromStart(ActionTable actions, Plant plant, StockLevels levels)
    {
        var (level, age) = (levels.Start, 0);
        for (; age < plant.Life.Trusted && actions.At(level, age) is not ActionTable.Pm and var made; age++)
        {
            level = Math.Clamp(level - plant.Demand + made, 0, levels.Count - 1);
        }

        (PmAge, FinalStock) = (age < plant.Life.Trusted ? age : null, levels.Low + level);
    }
}
