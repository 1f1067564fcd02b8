using MathNet.Numerics.LinearAlgebra;

namespace PmProd.PlantData.Fitting;

/// <summary>The highest point that was found on a log-likelihood.</summary>
/// <param name="Point">Its coordinates.</param>
/// <param name="Height">The log-likelihood there.</param>
/// <param name="Covariance">The inverse of the curvature there; null if the point is no clear peak.</param>
internal sealed record Maximum(double[] Point, double Height, Matrix<double>? Covariance)
{
    /// <summary>How far a search goes. The coordinates are logarithms, so beyond this their values overflow.</summary>
    public const double Farthest = 600;

    private const int MostSteps = 200;

    // The squared distance that is left, in standard errors.
    private const double Reached = 1e-11;

    /// <summary>Newton's method, damped wherever a step fails to climb.</summary>
    public static Maximum Find(Func<double[], double> function, double[] start, CancellationToken cancellation)
    {
        var best = new Maximum(start, function(start), null);
        var widths = Array.ConvertAll(start, _ => 1e-3);
        for (var steps = 0; steps < MostSteps && start.Length > 0; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (slope, curvature) = best.Differences(function, widths);
            var distance = best.Point.Zip(start, (now, first) => Math.Abs(now - first)).Max();
            if (distance > Farthest || !double.IsFinite(slope.Sum() + curvature.FrobeniusNorm()))
            {
                break;
            }

            // Differences a small part of a standard error wide are clear of both rounding and the third derivative.
            var fraction = 1e-3 * Math.Pow(1 + Math.Abs(best.Height), 0.25);
            widths = [.. curvature.Diagonal().Select(bend => Math.Min(1e-3, fraction / Math.Sqrt(Math.Abs(bend))))];
            var left = IsPeaked(curvature) ? slope * curvature.Solve(slope) : double.PositiveInfinity;
            var moves = left > Reached || steps == 0 ? Moves(slope, curvature, longest: Math.Max(1, distance / 4)) : [];
            if (moves.Select(move => best.After(move, function)).FirstOrDefault(best.IsBelow) is { } higher)
            {
                best = higher;
            }
            else if (steps > 0)
            {
                // Rounding can hide the last of the climb.
                return left < 1e-4 ? best with { Covariance = curvature.Inverse() } : best;
            }
        }

        return best;
    }

    /// <summary>The standard error of a weighted sum of the coordinates; infinite if the point is no clear peak.</summary>
    public double StandardError(double[] weights)
    {
        var vector = Vector<double>.Build.DenseOfArray(weights);
        return Covariance is null ? double.PositiveInfinity : Math.Sqrt(vector * Covariance * vector);
    }

    // Sylvester's criterion.
    private static bool IsPeaked(Matrix<double> curvature) =>
        Enumerable.Range(1, curvature.RowCount).All(size => curvature.SubMatrix(0, size, 0, size).Determinant() > 0);

    /// <summary>The moves to try, the boldest first.</summary>
    private static IEnumerable<Vector<double>> Moves(Vector<double> slope, Matrix<double> curvature, double longest)
    {
        // At the bottom of a trough there is no slope to follow, yet either side is higher.
        const double Nudge = 0.05;
        foreach (var trough in Enumerable.Range(0, slope.Count).Where(i => Math.Abs(slope[i]) < -Nudge * curvature[i, i]))
        {
            yield return Vector<double>.Build.Dense(slope.Count, i => i == trough ? Math.CopySign(Nudge, slope[i]) : 0);
        }

        var scales = Matrix<double>.Build.DenseOfDiagonalVector(curvature.Diagonal().PointwiseAbs() + 1e-9);
        for (var damping = 0.0; damping < 1e9; damping = Math.Max(1e-3, 10 * damping))
        {
            var damped = curvature + (damping * scales);
            if (IsPeaked(damped))
            {
                var step = damped.Solve(slope);
                yield return step / Math.Max(1, step.InfinityNorm() / longest);
            }
        }
    }

    private bool IsBelow(Maximum other) => double.IsFinite(other.Height) && other.Height > Height;

    private Maximum After(Vector<double> move, Func<double[], double> function)
    {
        double[] point = [.. Point.Select((x, i) => x + move[i])];
        return new Maximum(point, function(point), null);
    }

    /// <summary>The gradient and the negative Hessian, by central differences.</summary>
    private (Vector<double> Slope, Matrix<double> Curvature) Differences(Func<double[], double> function, double[] widths)
    {
        double Beside(int sign, int first, int second) =>
            function([.. Point.Select((x, i) => i == first || i == second ? x + (sign * widths[i]) : x)]);

        var slope = Vector<double>.Build.Dense(Point.Length);
        var curvature = Matrix<double>.Build.Dense(Point.Length, Point.Length);
        var drops = new double[Point.Length];
        for (var i = 0; i < Point.Length; i++)
        {
            var up = Beside(1, i, i);
            var down = Beside(-1, i, i);
            drops[i] = (2 * Height) - up - down;
            slope[i] = (up - down) / (2 * widths[i]);
            curvature[i, i] = drops[i] / (widths[i] * widths[i]);
            for (var j = 0; j < i; j++)
            {
                var diagonalDrop = (2 * Height) - Beside(1, i, j) - Beside(-1, i, j);
                curvature[i, j] = (diagonalDrop - drops[i] - drops[j]) / (2 * widths[i] * widths[j]);
                curvature[j, i] = curvature[i, j];
            }
        }

        return (slope, curvature);
    }
}
