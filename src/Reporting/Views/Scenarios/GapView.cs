using PmProd.Model;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>What planning separately costs. A page has one figure for the worst of it: the result's.</summary>
/// <param name="Text">The cost from start, and at worst.</param>
/// <param name="Map">For each age and stock of the window, the sequential policy's cost over the optimum, minus 1. Null where the result
/// has no worst case, as at a discount of 1, or where there is nothing to see.</param>
/// <param name="Peak">The worst state, if the map has it.</param>
internal sealed record GapView(string Text, double[][]? Map = null, GapPeak? Peak = null)
{
    public static GapView Of(Solution solution, TablePart part, MapWindow window, double lot)
    {
        var result = solution.Result;
        if (!double.IsFinite(result.SequentialGap))
        {
            return new GapView("With PM at an age that ignores the stock, production cannot keep up with demand.");
        }

        var fromStart = IsNothing(result.SequentialGap)
            ? "PM at a point that ignores the stock, with production fitted around it, costs no more than the joint plan."
            : $"PM at a point that ignores the stock, with production fitted around it, costs {Phrase.Percent(result.SequentialGap)} more.";
        if (!double.IsFinite(result.SequentialGapMax) || IsNothing(result.SequentialGapMax))
        {
            return new GapView(fromStart);
        }

        var peak = FindPeak(solution, part);
        var worst = Phrase.Percent(result.SequentialGapMax);
        var isOnMap = Phrase.Percent(peak.Gap) == worst;
        var text = $"{fromStart} That is for a new machine with no stock. From the worst stock and age it costs {worst} more"
            + (isOnMap ? "." : ", but the machine rarely gets there.");
        var levels = window.Stock.Select(stock => TablePart.LevelOf(solution.Optimal, lot, stock / lot)).ToList();
        double[][] map = [.. window.Age.Select(age => levels.Select(level => Math.Round(At(solution, level, age), 5)).ToArray())];
        return IsNothing(peak.Gap) ? new GapView(text) : new GapView(text, map, isOnMap ? peak : null);
    }

    private static bool IsNothing(double gap) => Phrase.Percent(gap) == Phrase.Percent(0);

    // Every state is searched, since the peak is narrow and may fall between those that a map draws.
    private static GapPeak FindPeak(Solution solution, TablePart part)
    {
        var peak = new GapPeak(solution.Optimal.Stock[part.First], 0, 0);
        for (var age = 0; age < part.Ages; age++)
        {
            for (var level = part.First; level <= part.Last; level++)
            {
                var gap = At(solution, level, age);
                if (gap > peak.Gap + 1e-9)
                {
                    peak = new GapPeak(solution.Optimal.Stock[level], age, gap);
                }
            }
        }

        return peak;
    }

    private static double At(Solution solution, int level, int age) =>
        Comparisons.Gap(solution.SequentialValue(level, age), solution.Value(level, age));
}

/// <summary>The state from which planning separately costs most.</summary>
internal sealed record GapPeak(double Stock, int Age, double Gap);
