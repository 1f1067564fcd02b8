namespace PmProd.Model.Solving.Vectors;

/// <summary>Writes A x to <paramref name="result"/>.</summary>
internal delegate void LinearMap(ReadOnlySpan<double> x, Span<double> result);

/// <summary>
/// Saad and Schultz's GMRES, for an A that is known only by what it does. A singular A is fine as long as the equations are
/// consistent. Vectors are whole multiples of <see cref="StockRow.Lanes"/> long.
/// </summary>
internal sealed class Gmres(Kernel kernel, CancellationToken cancellation) : IDisposable
{
    private const int FewestSteps = 20;
    private const int MostSteps = 300;
    private const int BasisNumbers = 16_000_000;

    private readonly List<Pooled<double>> basis = [];
    private readonly List<double[]> triangle = [];
    private readonly List<(double Cos, double Sin)> rotations = [];
    private readonly List<double> residuals = [];
    private int length;

    /// <summary>
    /// Replaces b with an x for which |A x - b| is at most <paramref name="tolerance"/>, and returns that norm. It returns a larger
    /// one if the basis fills up first; the caller then goes on from x.
    /// </summary>
    public double Solve(LinearMap apply, Span<double> b, double tolerance)
    {
        length = b.Length;
        triangle.Clear();
        rotations.Clear();
        residuals.Clear();
        residuals.Add(Math.Sqrt(Sums.Dot(b, b)));
        b.CopyTo(Basis(0));

        var steps = Math.Min(Math.Clamp(BasisNumbers / length, FewestSteps, MostSteps), length);
        var norm = residuals[0];
        while (Math.Abs(residuals[^1]) > tolerance && triangle.Count < steps && norm > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var newest = Basis(triangle.Count);
            kernel.Blend(0, 1 / norm, newest, 0, newest, newest, length);
            apply(newest, Basis(triangle.Count + 1));
            norm = Extend();
        }

        Combine(b);
        return Math.Abs(residuals[^1]);
    }

    public void Dispose() => basis.ForEach(vector => vector.Dispose());

    private Span<double> Basis(int index)
    {
        if (index == basis.Count)
        {
            basis.Add(new Pooled<double>(length));
        }

        return basis[index].Reserve(length).AsSpan(0, length);
    }

    /// <summary>Makes the newest vector orthogonal to the rest and returns its norm, or 0 if it adds nothing to them.</summary>
    private double Extend()
    {
        var step = triangle.Count;
        var newest = Basis(step + 1);
        var column = new double[step + 1];
        for (var i = 0; i <= step; i++)
        {
            column[i] = Sums.Dot(newest, Basis(i));
            kernel.AddScaled(-column[i], Basis(i), newest, length);
        }

        var norm = Math.Sqrt(Sums.Dot(newest, newest));
        for (var i = 0; i < step; i++)
        {
            var (cos, sin) = rotations[i];
            var upper = (cos * column[i]) + (sin * column[i + 1]);
            column[i + 1] = (cos * column[i + 1]) - (sin * column[i]);
            column[i] = upper;
        }

        // The maps here are near the identity, so a diagonal this small is a singular direction seen through rounding.
        var diagonal = double.Hypot(column[step], norm);
        if (!(diagonal > Accuracy.Negligible))
        {
            return 0;
        }

        rotations.Add((column[step] / diagonal, norm / diagonal));
        column[step] = diagonal;
        triangle.Add(column);
        residuals.Add(-rotations[step].Sin * residuals[step]);
        residuals[step] *= rotations[step].Cos;
        return norm;
    }

    private void Combine(Span<double> x)
    {
        x.Clear();
        for (var step = triangle.Count - 1; step >= 0; step--)
        {
            var share = residuals[step] / triangle[step][step];
            for (var i = 0; i < step; i++)
            {
                residuals[i] -= share * triangle[step][i];
            }

            kernel.AddScaled(share, Basis(step), x, length);
        }
    }
}
