using PmProd.Analyses.Statistics;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Analyses.Indices;

/// <summary>
/// The analysis of variance of a grid, with population variances and every scenario weighted equally:
/// first order Var(E[Y | Xi]) / Var(Y), total E[Var(Y | all but Xi)] / Var(Y), and for a pair
/// Var(E[Y | Xi, Xj]) / Var(Y) less the two first-order shares.
/// </summary>
internal static class GridShares
{
    /// <param name="design">A grid.</param>
    /// <param name="values">The result in each scenario; NaN where it is missing.</param>
    /// <param name="all">The moments of the values that are present.</param>
    public static VarianceShares Compute(Design design, double[] values, Moments all)
    {
        var factors = design.Factors;
        var sides = new Side[factors.Count];
        for (int i = sides.Length - 1, stride = 1; i >= 0; stride *= sides[i--].Levels)
        {
            sides[i] = new Side(factors[i].Levels!.Count, stride);
        }

        var effects = sides.Select(side => Group(values, side, new Side(1, 1))).ToList();
        var first = effects.Select(effect => effect.Share(all)).ToList();
        var shares = factors.Select(
            (factor, i) => new FactorShare(factor.Name, factor.Label, first[i], Total(values, sides[i], all))).ToList();
        var pairs = VarianceShares.Pairs(sides.Length).Select(pair => new Interaction(
            factors[pair.First].Name,
            factors[pair.Second].Name,
            Group(values, sides[pair.First], sides[pair.Second]).Share(all) - first[pair.First] - first[pair.Second])).ToList();

        // Whole levels may be missing, as after a filter on an input; what is left is then a full grid of its own.
        var hasGaps = effects.Aggregate(1L, (size, effect) => size * effect.Occupied) != all.Count;
        return new VarianceShares(new Estimator.Grid(hasGaps), shares, pairs);
    }

    private static GroupMeans Group(double[] values, Side a, Side b)
    {
        var groups = new GroupMeans(a.Levels * b.Levels);
        for (var scenario = 0; scenario < values.Length; scenario++)
        {
            if (!double.IsNaN(values[scenario]))
            {
                groups.Add((a.LevelOf(scenario) * b.Levels) + b.LevelOf(scenario), values[scenario]);
            }
        }

        return groups;
    }

    /// <summary>Adds up the variation along each line of scenarios that differ in this input alone.</summary>
    private static double Total(double[] values, Side side, Moments all)
    {
        var within = 0.0;
        for (var line = 0; line < values.Length / side.Levels; line++)
        {
            var start = (line / side.Stride * side.Stride * side.Levels) + (line % side.Stride);
            var along = default(Moments);
            for (var level = 0; level < side.Levels; level++)
            {
                var value = values[start + (level * side.Stride)];
                if (!double.IsNaN(value))
                {
                    along.Add(value);
                }
            }

            within += along.Count * along.Variance;
        }

        return Math.Min(1, within / (all.Count * all.Variance));
    }

    private readonly record struct Side(int Levels, int Stride)
    {
        public int LevelOf(int scenario) => scenario / Stride % Levels;
    }
}
