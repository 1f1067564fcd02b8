using MathNet.Numerics.LinearAlgebra;

namespace PmProd.Model;

/// <summary>The maximum of a log-likelihood, and the covariance of the estimate: the inverse of the curvature there.</summary>
internal sealed record Summit(double[] Point, double Height, Matrix<double> Covariance)
{
    private const int MostSteps = 200;

    // The squared distance that is left, in standard errors.
    private const double Reached = 1e-11;

    // A summit this far from the start, in logarithms, is a ridge that rises for ever.
    private const double Farthest = 18;

    /// <summary>Newton's method, damped wherever a step fails to climb; null if there is no finite maximum.</summary>
    public static Summit? Climb(Func<double[], double> function, double[] start, CancellationToken cancellation)
    {
        double HeightAt(Vector<double> at) => function(at.AsArray());
        var origin = Vector<double>.Build.DenseOfArray(start);
        var (point, height) = (origin, HeightAt(origin));
        var widths = Vector<double>.Build.Dense(start.Length, 1e-3);
        for (var steps = 0; steps < MostSteps && (point - origin).InfinityNorm() < Farthest; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (slope, curvature) = Differences(HeightAt, point, height, widths);
            if (!double.IsFinite(slope.Sum() + curvature.FrobeniusNorm()))
            {
                return null;
            }

            // Differences a small part of a standard error wide are clear of both rounding and the third derivative.
            var fraction = 1e-3 * Math.Pow(1 + Math.Abs(height), 0.25);
            widths = curvature.Diagonal().Map(bend => Math.Min(1e-3, fraction / Math.Sqrt(Math.Abs(bend))));
            var left = IsPeaked(curvature) ? slope * curvature.Solve(slope) : double.PositiveInfinity;
            if ((left > Reached || steps == 0) && StepUp(HeightAt, point, height, slope, curvature) is { } higher)
            {
                (point, height) = higher;
            }
            else if (steps > 0)
            {
                // Rounding can hide the last of the climb.
                return left < 1e-4 ? new Summit(point.AsArray(), height, curvature.Inverse()) : null;
            }
        }

        return null;
    }

    private static bool IsPeaked(Matrix<double> curvature) => curvature[0, 0] > 0 && curvature.Determinant() > 0;

    private static (Vector<double> Point, double Height)? StepUp(
        Func<Vector<double>, double> heightAt, Vector<double> point, double height, Vector<double> slope, Matrix<double> curvature)
    {
        var scales = Matrix<double>.Build.DenseOfDiagonalVector(curvature.Diagonal().PointwiseAbs() + 1e-9);
        for (var damping = 0.0; damping < 1e9; damping = Math.Max(1e-3, 10 * damping))
        {
            var damped = curvature + (damping * scales);
            if (IsPeaked(damped))
            {
                var step = damped.Solve(slope);
                var next = point + (step / Math.Max(1, step.InfinityNorm()));
                if (heightAt(next) is var reached && double.IsFinite(reached) && reached > height)
                {
                    return (next, reached);
                }
            }
        }

        return null;
    }

    /// <summary>The gradient and the negative Hessian, by central differences.</summary>
    private static (Vector<double> Slope, Matrix<double> Curvature) Differences(
        Func<Vector<double>, double> heightAt, Vector<double> point, double height, Vector<double> widths)
    {
        var moves = Matrix<double>.Build.DenseOfDiagonalVector(widths).EnumerateRows().ToList();
        var sides = moves.ConvertAll(move => (Up: heightAt(point + move), Down: heightAt(point - move)));
        var drops = sides.ConvertAll(side => (2 * height) - side.Up - side.Down);
        var curvature = Matrix<double>.Build.DenseOfDiagonalArray([.. drops.Zip(widths, (drop, width) => drop / (width * width))]);
        if (point.Count == 2)
        {
            var diagonalDrop = (2 * height) - heightAt(point + widths) - heightAt(point - widths);
            curvature[0, 1] = curvature[1, 0] = (diagonalDrop - drops.Sum()) / (2 * widths[0] * widths[1]);
        }

        return (Vector<double>.Build.DenseOfEnumerable(sides.Zip(widths, (side, width) => (side.Up - side.Down) / (2 * width))), curvature);
    }
}
