using MathNet.Numerics;

namespace PmProd.PlantData.Fitting;

/// <summary>The change between two readings of one machine.</summary>
/// <param name="Time">The time between them.</param>
/// <param name="Size">The later less the earlier.</param>
/// <param name="Continues">Whether the earlier is also the later reading of the rise before it in the list.</param>
internal readonly record struct Rise(double Time, double Size, bool Continues);

/// <summary>A gamma process: over a time t a reading rises by a gamma amount of mean t × mean and variance t × sd².</summary>
/// <param name="Mean">The mean rise in one unit of time.</param>
/// <param name="Sd">Its standard deviation.</param>
/// <param name="Noise">The standard deviation of a reading's own error; 0 if the readings show none.</param>
/// <param name="LogLikelihood">Null for readings with noise, whose likelihood is only approximated.</param>
internal sealed record GammaProcess(Estimate Mean, Estimate Sd, double Noise, double? LogLikelihood)
{
    private const int EnoughForWald = 2000;

    /// <summary>Null if the rises do not vary, or do not add up to a rise.</summary>
    public static GammaProcess? Of(Rise[] rises, double z, CancellationToken cancellation)
    {
        var mean = rises.Sum(rise => rise.Size) / rises.Sum(rise => rise.Time);
        var residuals = Array.ConvertAll(rises, rise => (rise.Size - (mean * rise.Time)) / Math.Sqrt(rise.Time));
        var sd = Math.Sqrt(residuals.Average(residual => residual * residual));
        if (mean <= 0 || sd <= 1e-9 * mean * Math.Sqrt(rises[0].Time))
        {
            return null;
        }

        // An error in a reading adds to one rise what it takes from the next, which shows even where no reading dips.
        var products = Enumerable.Range(1, rises.Length - 1).Where(i => rises[i].Continues)
            .Select(i => residuals[i - 1] * residuals[i] / (sd * sd)).ToList();
        var isNoisy = Array.Exists(rises, rise => rise.Size <= 0) || products.Sum() < -3 * Math.Sqrt(products.Count);
        var method = rises.Length < EnoughForWald ? IntervalMethod.LikelihoodRatio : IntervalMethod.Wald;
        return isNoisy ? WithNoise(rises, mean, sd, z, method, cancellation) : Exact(rises, mean, sd, z, method, cancellation);
    }

    private static GammaProcess Exact(Rise[] rises, double mean, double sd, double z, IntervalMethod method, CancellationToken cancellation)
    {
        double LogLikelihood(double[] point)
        {
            var shapeRate = Math.Exp(2 * (point[0] - point[1]));
            var rate = Math.Exp(point[0] - (2 * point[1]));
            var sum = default(CompensatedSum);
            foreach (var (time, size, _) in rises)
            {
                var shape = shapeRate * time;
                sum.Add((shape * Math.Log(size * rate)) - Math.Log(size) - (size * rate) - SpecialFunctions.GammaLn(shape));
            }

            return sum.Value;
        }

        var likelihood = Likelihood.Maximise(LogLikelihood, [[Math.Log(mean), Math.Log(sd)]], cancellation);
        Estimate Estimated(string name, int coordinate)
        {
            var (low, high) = likelihood.Interval(likelihood.Axis(coordinate), z, method);
            return new Estimate(name, Math.Exp(likelihood.Peak.Point[coordinate]), Math.Exp(low), Math.Exp(high));
        }

        return new GammaProcess(Estimated("mean", 0), Estimated("sd", 1), 0, likelihood.Peak.Height);
    }

    /// <summary>
    /// With errors of variance e², a rise has variance t sd² + 2 e², and neighbours have covariance -e². The normal likelihood of
    /// those moments gives consistent estimates for gamma rises too. The coordinates are multiples of the rough estimates.
    /// </summary>
    private static GammaProcess? WithNoise(
        Rise[] rises, double mean, double sd, double z, IntervalMethod method, CancellationToken cancellation)
    {
        var error = sd * Math.Sqrt(rises.Average(rise => rise.Time));
        double LogLikelihood(double[] point) => NormalLogLikelihood(rises, point[0] * mean, point[1] * sd, point[2] * error);
        var found = Maximum.Find(LogLikelihood, [1, 0.6, 0.4], cancellation);
        var peak = found with { Point = [found.Point[0], Math.Abs(found.Point[1]), Math.Abs(found.Point[2])] };
        var drift = peak.Point[0] * mean;
        var spread = peak.Point[1] * sd;
        var noise = peak.Point[2] * error;
        if (drift <= 0)
        {
            return null;
        }

        // A sum of gamma rises is skewed, so the mean's interval is taken on its logarithm.
        var likelihood = new Likelihood(LogLikelihood, peak, cancellation);
        var (slowest, fastest) = likelihood.Interval(likelihood.Axis(0), z, method);
        var factor = Math.Exp((fastest - slowest) / 2 / peak.Point[0]);

        // Gamma rises have heavier tails than normal ones, which adds this much to the variance of ln sd.
        double Weight(Rise rise) => rise.Time / Math.Pow((spread * spread * rise.Time) + (2 * noise * noise), 2);
        var tails = 1.5 * Math.Pow(spread / drift, 2) * rises.Sum(rise => Math.Pow(Weight(rise), 2) * rise.Time)
            / Math.Pow(rises.Sum(rise => Weight(rise) * rise.Time), 2);
        var (low, high) = likelihood.Interval(likelihood.Axis(1), z, method, lowest: 0);
        double Widened(double end, int side) =>
            spread * Math.Exp(side * Math.Sqrt(Math.Pow(Math.Log(end * sd / spread), 2) + (z * z * tails)));
        var deviation = peak.Point[1] < 1e-3 * high
            ? new Estimate("sd", 0, 0, high * sd)
            : new Estimate("sd", spread, Widened(low, -1), Widened(high, 1));
        return new GammaProcess(
            new Estimate("mean", drift, drift / factor, drift * factor), deviation, peak.Point[2] < 1e-3 ? 0 : noise, null);
    }

    // By innovations: what each rise brings that the one before it did not foretell.
    private static double NormalLogLikelihood(Rise[] rises, double mean, double sd, double error)
    {
        var shared = error * error;
        var sum = default(CompensatedSum);
        var surprise = 0.0;
        var variance = 1.0;
        foreach (var (time, size, continues) in rises)
        {
            var gain = continues ? shared / variance : 0;
            surprise = size - (mean * time) + (gain * surprise);
            variance = (sd * sd * time) + ((2 - gain) * shared);
            sum.Add(-(Math.Log(variance) + (surprise * surprise / variance)) / 2);
        }

        return sum.Value;
    }
}
