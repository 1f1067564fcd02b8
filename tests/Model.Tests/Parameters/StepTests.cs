namespace PmProd.Model.Tests;

/// <summary>Values between two steps. The expected chances were worked out with SciPy.</summary>
public sealed class StepTests
{
    [Fact]
    public void Each_type_of_demand_is_split_between_lots()
    {
        AssertStarts([0.250792185146, 0.362520412885, 0.280755751971, 0.0924171527573], DemandDistribution.Normal(3, 2.5).InLots(2.5));
        AssertStarts([0.452514196717, 0.261873920716, 0.112518699455, 0.0632826201014], DemandDistribution.Gamma(2, 3).InLots(1.5));
        AssertStarts([0.10107018777, 0.478387572116, 0.345738395202, 0.0692806279602], DemandDistribution.Poisson(4.2).InLots(3));
        AssertStarts([0.225326293835, 0.355608908901, 0.231381320692], DemandDistribution.NegativeBinomial(3, 2.5).InLots(2));
        AssertStarts([0.1, 0.3, 0.325, 0.25], DemandDistribution.Uniform(1, 8).InLots(2.5));
        AssertStarts([0.2, 0.4, 0.16, 0.24], DemandDistribution.Table([0, 3, 7], [0.2, 0.5, 0.3]).InLots(2.5));
    }

    [Fact]
    public void A_reading_fails_by_every_rise_that_reaches_the_last_level()
    {
        var rows = Condition.Gamma(mean: 0.3, sd: 0.9, failsAt: 4, levels: 4, from: 1).Rows();

        AssertStarts([0.0285834555193, 0.0458618273143, 0.0795594073704, 0.187158698588], [.. rows.Select(row => row[^1])]);
        AssertStarts([0, 0.812841301412, 0.107599291218, 0.0336975800561], rows[1]);
        Assert.All(rows, row => Assert.Equal(1, row.Sum(), 1e-14));
    }

    [Fact]
    public void Splitting_keeps_the_mean()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 40; trial++)
        {
            var mean = 0.1 * Math.Pow(3000, random.NextDouble());
            var variation = 0.05 + (2 * random.NextDouble());
            var lot = 0.3 * Math.Pow(100, random.NextDouble());
            DemandDistribution[] demands =
            [
                DemandDistribution.Gamma(mean, variation * mean), DemandDistribution.Poisson(mean),
                DemandDistribution.NegativeBinomial(mean, Math.Sqrt(mean * (1 + variation))),
            ];
            foreach (var chances in demands.Select(demand => demand.InLots(lot)).Append(DemandDistribution.ConstantInLots(mean, lot)))
            {
                Assert.Equal(mean, lot * chances.Select((chance, lots) => chance * lots).Sum(), 1e-8 * mean);
            }
        }
    }

    private static void AssertStarts(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual[..expected.Length], (one, other) => Math.Abs(one - other) < 1e-11);
}
