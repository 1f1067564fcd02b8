using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving;

/// <summary>The thresholds of a policy, read off its actions. No structure is assumed. Stocks are in lots.</summary>
internal sealed class PolicyShape
{
    private const int Never = int.MaxValue;

    private readonly int[][] firstPm;
    private readonly int lowest;

    /// <param name="actions">The policy.</param>
    /// <param name="ages">How many of its ages to read.</param>
    /// <param name="levels">Its stock levels.</param>
    /// <param name="reported">Those of them whose decisions are right.</param>
    public PolicyShape(ActionTable actions, int ages, StockLevels levels, StockLevels reported)
    {
        var width = StockRow.Padded(levels.Count);
        var lastRun = new int[width];
        var mostMade = new int[width];
        lowest = levels.Low;
        firstPm = new int[actions.Slots][];
        for (var slot = 0; slot < actions.Slots; slot++)
        {
            firstPm[slot] = new int[width];
            Scan(actions, ages, slot, firstPm[slot], lastRun, mostMade);
            for (var stock = reported.Low; stock <= reported.High; stock++)
            {
                var level = stock - levels.Low;
                IsControlLimit &= lastRun[level] < firstPm[slot][level];
                AlwaysStops &= firstPm[slot][level] != Never;
                LastLimit = Math.Max(LastLimit, ControlLimit(stock, slot) ?? 0);
                if (mostMade[level] > 0)
                {
                    HighestProducing = Math.Max(HighestProducing ?? stock, stock);
                    HighestAfterProduction = Math.Max(HighestAfterProduction, stock + mostMade[level]);
                }
            }
        }
    }

    public bool IsControlLimit { get; } = true;

    /// <summary>Whether every reported level has a control limit.</summary>
    public bool AlwaysStops { get; } = true;

    /// <summary>s*: the highest stock at which anything is made.</summary>
    public int? HighestProducing { get; }

    /// <summary>The highest stock that production leads to, before the period's demand.</summary>
    public int HighestAfterProduction { get; } = -Lots.Most;

    /// <summary>The highest control limit of any reported level.</summary>
    public int LastLimit { get; }

    public int? ControlLimit(int stock, int slot = 0) => firstPm[slot][stock - lowest] == Never ? null : firstPm[slot][stock - lowest];

    /// <summary>The control limit at each of these stock levels.</summary>
    public int?[] Limits(StockLevels shown, int slot = 0)
    {
        var ages = new int?[shown.Count];
        for (var i = 0; i < ages.Length; i++)
        {
            ages[i] = ControlLimit(shown.Low + i, slot);
        }

        return ages;
    }

    /// <summary>The curve in the calendar's first period, in the user's units.</summary>
    public ControlLimits Curve(StockLevels shown, double lot) => new(shown.InUnits(lot), Limits(shown));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan(ActionTable actions, int ages, int slot, Span<int> firstPm, Span<int> lastRun, Span<int> mostMade)
    {
        var never = new Vector<int>(Never);
        var pm = new Vector<int>(ActionTable.Pm);
        firstPm.Fill(Never);
        lastRun.Fill(-1);
        mostMade.Fill(ActionTable.Pm);
        var first = MemoryMarshal.Cast<int, Vector<int>>(firstPm);
        var last = MemoryMarshal.Cast<int, Vector<int>>(lastRun);
        var most = MemoryMarshal.Cast<int, Vector<int>>(mostMade);
        for (var age = 0; age < ages; age++)
        {
            var row = MemoryMarshal.Cast<int, Vector<int>>(actions.AtAge(age, slot));
            var now = new Vector<int>(age);
            for (var i = 0; i < row.Length; i++)
            {
                var stops = Vector.Equals(row[i], pm);
                first[i] = Vector.Min(first[i], Vector.ConditionalSelect(stops, now, never));
                last[i] = Vector.ConditionalSelect(stops, last[i], now);
                most[i] = Vector.Max(most[i], row[i]);
            }
        }
    }
}
