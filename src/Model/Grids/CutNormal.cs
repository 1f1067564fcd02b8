using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>A normal demand gains mean and loses spread when a draw below 0 is 0, and the more so the shorter the period is.</summary>
internal static class CutNormal
{
    // With its mean this many deviations above 0, the cut changes nothing that counts.
    private const double SafeDeviations = 5;

    /// <summary>The normal that has this mean and deviation after the cut; a gamma, if that normal's own mean would be below 0.</summary>
    public static DemandDistribution Having(double mean, double sd)
    {
        if (mean >= SafeDeviations * sd)
        {
            return DemandDistribution.Normal(mean, sd);
        }

        if (mean <= MeanOverSd(0) * sd)
        {
            return DemandDistribution.Gamma(mean, sd);
        }

        var deviations = Bisection.FindRoot(z => MeanOverSd(z) - (mean / sd), 0, SafeDeviations + 1, accuracy: 1e-12);
        var wider = mean / Steps.NormalExcess(-deviations);
        return DemandDistribution.Normal(Digits.Round(deviations * wider, 10), Digits.Round(wider, 10));
    }

    // Of a standard normal that is moved up by z, and then cut at 0.
    private static double MeanOverSd(double z)
    {
        var mean = Steps.NormalExcess(-z);
        var square = (z * mean) + Normal.CDF(0, 1, z);
        return mean / Math.Sqrt(square - (mean * mean));
    }
}
