using PmProd.Analyses.Statistics;
using PmProd.Studies.Designs;

namespace PmProd.Analyses.Indices;

/// <summary>
/// Variance shares from a Saltelli design. With a and b a base sample's centred results at A and B, and c(i) that at A with
/// input i from B: first order E[b (c(i) - a)] / V (Saltelli et al. 2010), total E[(c(i) - a)^2] / 2V (Jansen 1999). As c(i) and
/// c(j) differ in exactly those two inputs, E[(c(i) - a)(c(j) - a)] / V is the share of all effects that involve both.
/// Intervals come from a bootstrap over the base samples.
/// </summary>
internal static class SaltelliShares
{
    private const int FewestSamples = 8;

    // Past this many base samples, runs of them are resampled together, so that the bootstrap's cost stays flat.
    private const int MostBatches = 1024;

    // A batch's sums start with these three, and go on in the order of VarianceShares.FromResamples.
    private const int Count = 0, Sum = 1, Squares = 2, Shares = 3;

    /// <summary>Null if too few base samples are complete, or they do not vary.</summary>
    public static VarianceShares? Estimate(Design design, double[] values, Moments all)
    {
        var size = design.Factors.Count + 2;
        var complete = Enumerable.Range(0, values.Length / size)
            .Where(sample => !values.AsSpan(sample * size, size).Contains(double.NaN)).ToList();
        if (complete.Count < FewestSamples)
        {
            return null;
        }

        var batches = complete.Chunk((complete.Count + MostBatches - 1) / MostBatches)
            .Select(batch => Sums(values, batch, size, all.Mean)).ToList();
        var random = new Random(1);
        var resamples = Enumerable.Range(0, VarianceShares.Resamples)
            .Select(_ => Ratios(batches.Select(_ => batches[random.Next(batches.Count)]), all)).OfType<double[]>().ToList();
        if (Ratios(batches, all) is not { } estimate)
        {
            return null;
        }

        var samples = values.Length / size;
        return VarianceShares.FromResamples(new Estimator.Saltelli(samples, samples - complete.Count, size), design, estimate, resamples);
    }

    private static double[] Sums(double[] values, int[] samples, int size, double mean)
    {
        var k = size - 2;
        var sums = new double[Shares + (2 * k) + (k * (k - 1) / 2)];
        foreach (var sample in samples)
        {
            var results = values.AsSpan(sample * size, size);
            var a = results[0] - mean;
            var b = results[^1] - mean;
            sums[Count]++;
            sums[Sum] += (a + b) / 2;
            sums[Squares] += ((a * a) + (b * b)) / 2;
            for (int i = 0, pair = Shares + (2 * k); i < k; i++)
            {
                var change = results[1 + i] - results[0];
                sums[Shares + i] += b * change;
                sums[Shares + k + i] += change * change / 2;
                for (var j = i + 1; j < k; j++)
                {
                    sums[pair++] += change * (results[1 + j] - results[0]);
                }
            }
        }

        return sums;
    }

    private static double[]? Ratios(IEnumerable<double[]> batches, Moments all)
    {
        double[]? total = null;
        foreach (var batch in batches)
        {
            total ??= new double[batch.Length];
            for (var i = 0; i < batch.Length; i++)
            {
                total[i] += batch[i];
            }
        }

        var variation = total![Squares] - (total[Sum] * total[Sum] / total[Count]);
        return variation > 1e-9 * total[Count] * all.Variance ? [.. total[Shares..].Select(sum => sum / variation)] : null;
    }
}
