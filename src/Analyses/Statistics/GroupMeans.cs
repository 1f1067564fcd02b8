namespace PmProd.Analyses.Statistics;

/// <summary>The means of a result within groups of scenarios, for the part of its variance that the grouping explains.</summary>
internal sealed class GroupMeans(int groups)
{
    private readonly double[] sums = new double[groups];
    private readonly int[] counts = new int[groups];

    /// <summary>How many groups have a member.</summary>
    public int Occupied => counts.Length - counts.AsSpan().Count(0);

    public void Add(int group, double value)
    {
        sums[group] += value;
        counts[group]++;
    }

    /// <summary>Var(E[Y | group]) / Var(Y), given the moments of all the values that were added.</summary>
    public double Share(Moments all)
    {
        var between = 0.0;
        for (var group = 0; group < counts.Length; group++)
        {
            var offset = counts[group] == 0 ? 0 : (sums[group] / counts[group]) - all.Mean;
            between += counts[group] * offset * offset;
        }

        return Math.Min(1, between / (all.Count * all.Variance));
    }
}
