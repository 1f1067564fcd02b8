namespace PmProd.Model.Solving.Vectors;

/// <summary>
/// What Arnoldi's process has learnt of a linear map A: an orthonormal basis V with A V = V H, and H as rotations and a triangle.
/// </summary>
internal sealed class KrylovSpace(Kernel kernel, int length) : IDisposable
{
    private readonly List<Pooled<double>> basis = [];
    private readonly List<double[]> triangle = [];
    private readonly List<(double Cos, double Sin)> rotations = [];

    public int Length => length;

    public int Steps => triangle.Count;

    /// <summary>The sine of the last step's rotation, which is the share of a residual that the step leaves.</summary>
    public double LastShare => Math.Abs(rotations[^1].Sin);

    /// <summary>Small where A is nearly singular.</summary>
    public double LeastDiagonal => triangle.Min(column => column[^1]);

    public Span<double> this[int index]
    {
        get
        {
            if (index == basis.Count)
            {
                basis.Add(new Pooled<double>(length));
            }

            return basis[index].Items.AsSpan(0, length);
        }
    }

    /// <summary>Takes in the vector after the last step's, which is A times that one. False if it adds nothing to the rest.</summary>
    public bool Extend()
    {
        var step = Steps;
        var newest = this[step + 1];
        var column = new double[step + 1];
        for (var i = 0; i <= step; i++)
        {
            column[i] = Sums.Dot(newest, this[i]);
            kernel.AddScaled(-column[i], this[i], newest, length);
        }

        var norm = Math.Sqrt(Sums.Dot(newest, newest));
        kernel.Blend(0, norm > 0 ? 1 / norm : 0, newest, 0, newest, newest, length);
        Rotate(column);

        // The maps here are near the identity, so a diagonal this small is a singular direction seen through rounding.
        var diagonal = double.Hypot(column[step], norm);
        if (!(diagonal > Accuracy.Negligible))
        {
            return false;
        }

        rotations.Add((column[step] / diagonal, norm / diagonal));
        column[step] = diagonal;
        triangle.Add(column);
        return true;
    }

    /// <summary>Gives the x in this space for which A x is nearest to so many times the first vector.</summary>
    public void Solve(double size, Span<double> x)
    {
        var shares = new double[Steps + 1];
        shares[0] = size;
        Rotate(shares);
        BackSubstitute(shares);
        x.Clear();
        Add(shares.AsSpan(0, Steps), x);
    }

    /// <summary>Applies the inverse of A to the part of a vector that A takes this space to, and leaves the rest as it is.</summary>
    public void Invert(Span<double> vector)
    {
        var reached = new double[Steps + 1];
        for (var i = 0; i <= Steps; i++)
        {
            reached[i] = Sums.Dot(vector, this[i]);
        }

        Rotate(reached);
        reached[Steps] = 0;
        double[] shares = [.. reached];
        BackSubstitute(shares);
        for (var i = Steps - 1; i >= 0; i--)
        {
            var (cos, sin) = rotations[i];
            (reached[i], reached[i + 1]) = ((cos * reached[i]) - (sin * reached[i + 1]), (sin * reached[i]) + (cos * reached[i + 1]));
        }

        Sums.AddScaled(-1, reached, shares);
        Add(shares, vector);
    }

    public void Dispose() => basis.ForEach(vector => vector.Dispose());

    private void Rotate(double[] column)
    {
        for (var i = 0; i < rotations.Count; i++)
        {
            var (cos, sin) = rotations[i];
            (column[i], column[i + 1]) = ((cos * column[i]) + (sin * column[i + 1]), (cos * column[i + 1]) - (sin * column[i]));
        }
    }

    private void BackSubstitute(double[] shares)
    {
        for (var step = Steps - 1; step >= 0; step--)
        {
            shares[step] /= triangle[step][step];
            Sums.AddScaled(-shares[step], triangle[step].AsSpan(0, step), shares);
        }
    }

    private void Add(ReadOnlySpan<double> shares, Span<double> vector)
    {
        for (var i = 0; i < shares.Length; i++)
        {
            kernel.AddScaled(shares[i], this[i], vector, length);
        }
    }
}
