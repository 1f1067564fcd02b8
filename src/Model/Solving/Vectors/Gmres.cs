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

    // A shorter solve has little to teach, and the inverse of a nearly singular A would drown the next one's digits.
    private const int StepsWorthKeeping = 8;
    private const double LeastDiagonalKept = 1e-4;

    private readonly List<KrylovSpace> earlier = [];
    private bool memoryFails;

    /// <summary>
    /// If set, what a long solve has learnt preconditions the next, which pays where each A is much like the one before. Applying A
    /// costs about as much as reading this many numbers. The answer to singular equations then no longer lies in the range of A.
    /// </summary>
    public double? MapWork { get; init; }

    /// <summary>
    /// Replaces b with an x for which |A x - b| is at most <paramref name="tolerance"/>. If the basis fills up first, the caller
    /// goes on from x.
    /// </summary>
    public void Solve(LinearMap apply, Span<double> b, double tolerance)
    {
        var length = b.Length;
        if (earlier.Exists(space => space.Length != length))
        {
            Forget();
        }

        var space = new KrylovSpace(kernel, length);
        var isSolved = false;
        try
        {
            isSolved = Solve(apply, space, b, tolerance);
        }
        finally
        {
            Keep(space, isSolved);
        }
    }

    /// <summary>Drops what it has learnt, as the next A will be another.</summary>
    public void Forget()
    {
        earlier.ForEach(space => space.Dispose());
        earlier.Clear();
    }

    public void Dispose() => Forget();

    private static bool IsWorthKeeping(KrylovSpace space) => space is { Steps: >= StepsWorthKeeping, LeastDiagonal: >= LeastDiagonalKept };

    private bool Solve(LinearMap apply, KrylovSpace space, Span<double> b, double tolerance)
    {
        using var work = new Pooled<double>(b.Length);
        var preconditioned = work.Items.AsSpan(0, b.Length);
        var size = Math.Sqrt(Sums.Dot(b, b));
        kernel.Blend(0, size > 0 ? 1 / size : 0, b, 0, b, space[0], b.Length);

        var steps = Math.Min(Math.Clamp(BasisNumbers / b.Length, FewestSteps, MostSteps), b.Length);
        var residual = size;
        for (; residual > tolerance && space.Steps < steps; residual *= space.LastShare)
        {
            cancellation.ThrowIfCancellationRequested();
            space[space.Steps].CopyTo(preconditioned);
            Precondition(preconditioned);
            apply(preconditioned, space[space.Steps + 1]);
            if (!space.Extend())
            {
                break;
            }
        }

        space.Solve(size, b);
        Precondition(b);
        return residual <= tolerance;
    }

    private void Keep(KrylovSpace space, bool isSolved)
    {
        var numbers = (earlier.Sum(kept => kept.Steps) + (double)space.Steps) * space.Length;

        // A memory that costs more than A itself must save most of the steps.
        memoryFails |= earlier.Count > 0 && numbers > MapWork && space.Steps > earlier[0].Steps / 3 && space.Steps > 2 * StepsWorthKeeping;
        if (!isSolved || memoryFails)
        {
            Forget();
        }
        else if (MapWork is not null && numbers <= BasisNumbers && IsWorthKeeping(space))
        {
            earlier.Add(space);
            return;
        }

        space.Dispose();
    }

    private void Precondition(Span<double> vector)
    {
        for (var i = earlier.Count - 1; i >= 0; i--)
        {
            earlier[i].Invert(vector);
        }
    }
}
