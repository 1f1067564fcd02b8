using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>Both policies and the gap between them over part of the state space. Rows are ages and columns are stock levels.</summary>
/// <param name="Stock">The stock of each column.</param>
/// <param name="Age">The age of each row.</param>
/// <param name="Optimal">What the joint policy produces; null where it does PM.</param>
/// <param name="Sequential">The same for the sequential policy.</param>
/// <param name="Gap">The sequential policy's cost over the optimum, minus 1.</param>
internal sealed record MapWindow(double[] Stock, int[] Age, double?[][] Optimal, double?[][] Sequential, double[][] Gap)
{
    public static MapWindow Of(Solution solution, int[] levels, int[] ages)
    {
        return new MapWindow(
            [.. levels.Select(level => solution.Optimal.Stock[level])], ages, Actions(solution.Optimal), Actions(solution.Sequential),
            Grid((level, age) => Math.Round(GapPeak.At(solution, level, age), 5)));

        double?[][] Actions(PolicyTable policy) =>
            Grid<double?>((level, age) => policy.IsPm(level, age) ? null : policy.Production(level, age));

        T[][] Grid<T>(Func<int, int, T> at) => [.. ages.Select(age => levels.Select(level => at(level, age)).ToArray())];
    }
}

/// <summary>The state from which planning separately costs most.</summary>
internal sealed record GapPeak(double Stock, int Age, double Gap)
{
    /// <summary>Searches every state in the ranges, since the peak is narrow and may fall between those that a map draws.</summary>
    public static GapPeak Find(Solution solution, int firstLevel, int lastLevel, int ages)
    {
        var peak = new GapPeak(solution.Optimal.Stock[firstLevel], 0, 0);
        for (var age = 0; age < ages; age++)
        {
            for (var level = firstLevel; level <= lastLevel; level++)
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

    public static double At(Solution solution, int level, int age) =>
        Comparisons.Gap(solution.SequentialValue(level, age), solution.Value(level, age));
}
