using MathNet.Numerics;

namespace PmProd.Model.Distributions;

/// <summary>
/// Puts a random amount on the steps 0, 1, 2, ... A value between two steps is split between them so that its mean is kept.
/// The chance of step k is then the second difference at k of the expected excess E[(X - k)+].
/// </summary>
internal static class Steps
{
    /// <summary>A step less likely than this is left out.</summary>
    private const double Negligible = 1e-15;

    // A normal has no weight that a double can tell from 0 this many deviations out.
    private const double Reach = 9;

    // Past this shape a gamma is a normal to within rounding of its own tail function.
    private const double NormalShape = 1e9;

    public static double[] OfValues(IEnumerable<(double Value, double Weight)> values, double step)
    {
        List<double> weights = [];
        foreach (var (value, weight) in values)
        {
            var steps = Math.Round(value / step, 12);
            var below = (int)steps;
            while (weights.Count < below + 2)
            {
                weights.Add(0);
            }

            weights[below] += weight * (1 - (steps - below));
            weights[below + 1] += weight * (steps - below);
        }

        return Trimmed(weights);
    }

    /// <summary>A normal amount, of which a draw below 0 is 0. Its mean and deviation are in steps.</summary>
    public static double[] OfNormal(double mean, double sd) => sd == 0
        ? OfValues([(mean, 1)], 1)
        : OfExcess(mean, NormalReach(mean, sd) + 2, x => sd * NormalExcess(Math.Abs(x - mean) / sd));

    /// <summary>A gamma amount, with its mean and deviation in steps. Step <paramref name="last"/> takes all beyond it.</summary>
    public static double[] OfGamma(double mean, double sd, int last = int.MaxValue)
    {
        var shape = mean * mean / (sd * sd);
        if (mean == 0 || shape > NormalShape)
        {
            return OfNormal(Math.Min(mean, last), mean == 0 || mean >= last ? 0 : sd);
        }

        var scale = mean / shape;
        double Tail(double x) => x == 0 ? 0
            : x < mean ? (x * SpecialFunctions.GammaLowerRegularized(shape, x / scale))
                - (mean * SpecialFunctions.GammaLowerRegularized(shape + 1, x / scale))
            : (mean * SpecialFunctions.GammaUpperRegularized(shape + 1, x / scale))
                - (x * SpecialFunctions.GammaUpperRegularized(shape, x / scale));

        return OfExcess(mean, Math.Min(GammaReach(mean, sd) + 2, last), Tail);
    }

    /// <summary>A value that a normal amount passes only with a negligible chance.</summary>
    public static double NormalReach(double mean, double sd) => mean + (Reach * sd);

    /// <summary>A value that a gamma amount passes only with a negligible chance.</summary>
    public static double GammaReach(double mean, double sd) => mean + (Reach * sd) + (40 * sd * sd / mean);

    /// <summary>E[(Z - z)+] for a standard normal Z.</summary>
    public static double NormalExcess(double z) =>
        (Math.Exp(-z * z / 2) / Constants.Sqrt2Pi) - (z * SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2);

    // The excess is (mean - x)+ and a tail that is small on both sides of the mean. Differencing them apart keeps small chances exact.
    private static double[] OfExcess(double mean, double last, Func<double, double> tail)
    {
        var weights = new double[(int)last + 1];
        var here = tail(0);
        var slopeBefore = 0.0;
        for (var k = 0; k < weights.Length - 1; k++)
        {
            var next = tail(k + 1);
            weights[k] = Math.Max(0, 1 - Math.Abs(mean - k)) + (next - here - slopeBefore);
            slopeBefore = next - here;
            here = next;
        }

        weights[^1] = Math.Clamp(mean - (weights.Length - 2), 0, 1) - slopeBefore;
        return Trimmed(weights);
    }

    private static double[] Trimmed(IReadOnlyList<double> weights)
    {
        var least = Negligible * weights.Sum();
        var kept = weights.Select(weight => weight > least ? weight : 0).ToArray();
        var total = kept.Sum();
        return [.. kept.Take(Array.FindLastIndex(kept, weight => weight > 0) + 1).Select(weight => weight / total)];
    }
}
