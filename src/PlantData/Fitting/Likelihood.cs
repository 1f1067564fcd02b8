using MathNet.Numerics.RootFinding;

namespace PmProd.PlantData.Fitting;

internal enum IntervalMethod
{
    /// <summary>So many standard errors to either side. It is quick, and sound where there is much data.</summary>
    Wald,

    /// <summary>Every value at which the best likelihood over the other coordinates is within z² / 2 of the maximum.</summary>
    LikelihoodRatio,
}

/// <summary>A log-likelihood with its maximum, which gives confidence intervals for weighted sums of its coordinates.</summary>
internal sealed class Likelihood(Func<double[], double> function, Maximum peak, CancellationToken cancellation)
{
    public Maximum Peak => peak;

    public static Likelihood Maximise(Func<double[], double> function, IEnumerable<double[]> starts, CancellationToken cancellation) =>
        new(function, starts.Select(start => Maximum.Find(function, start, cancellation)).MaxBy(found => found.Height)!, cancellation);

    /// <summary>The weights that pick out one coordinate.</summary>
    public double[] Axis(int coordinate) => [.. peak.Point.Select((_, i) => i == coordinate ? 1.0 : 0)];

    public double ValueOf(double[] weights) => weights.Zip(peak.Point, (weight, x) => weight * x).Sum();

    /// <summary>The interval for a level of z deviations. An end that the data does not bound lies at its limit.</summary>
    public (double Low, double High) Interval(
        double[] weights, double z, IntervalMethod method, double lowest = -Maximum.Farthest, double highest = Maximum.Farthest)
    {
        var value = ValueOf(weights);
        var reach = z * peak.StandardError(weights);
        return method == IntervalMethod.Wald
            ? (Math.Max(lowest, value - reach), Math.Min(highest, value + reach))
            : (End(weights, z, reach, lowest), End(weights, z, reach, highest));
    }

    private double End(double[] weights, double z, double reach, double limit)
    {
        var tied = Array.FindIndex(weights, weight => weight != 0);
        double[] others = [.. peak.Point[..tied], .. peak.Point[(tied + 1)..]];
        double[] Whole(double[] free, double value)
        {
            double[] point = [.. free[..tied], 0, .. free[tied..]];
            point[tied] = (value - weights.Zip(point, (weight, x) => weight * x).Sum()) / weights[tied];
            return point;
        }

        // The root of the deviance is nearly linear in the value. Each search starts from the last that lay inside the interval.
        double Excess(double value)
        {
            var best = Maximum.Find(free => function(Whole(free, value)), others, cancellation);
            var excess = double.IsFinite(best.Height) ? Math.Sqrt(2 * Math.Max(0, peak.Height - best.Height)) - z : z;
            others = excess < 0 ? best.Point : others;
            return Math.Min(excess, z);
        }

        var inside = ValueOf(weights);
        for (var step = Math.Clamp(0.6 * reach, 1e-9, 0.5); inside != limit; step *= 1.5)
        {
            var next = Math.Abs(limit - inside) <= step ? limit : inside + Math.CopySign(step, limit - inside);
            if (Excess(next) >= 0)
            {
                return Brent.TryFindRoot(Excess, Math.Min(inside, next), Math.Max(inside, next), 1e-6, 40, out var root) ? root : next;
            }

            inside = next;
        }

        return limit;
    }
}
