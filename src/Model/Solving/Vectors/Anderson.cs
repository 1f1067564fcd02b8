namespace PmProd.Model.Solving.Vectors;

/// <summary>
/// Anderson's acceleration of an iteration x = F(x): the next x is the mix of the last few F(x) whose residual is least.
/// </summary>
internal sealed class Anderson(Kernel kernel, int length)
{
    private const int Memory = 6;

    // A step that is this near to a mix of the others adds only noise.
    private const double Dependent = 1e-7;

    // Changes in the residual from one step to the next, made orthonormal, and the changes in F(x) that go with them.
    private readonly List<(StockRow Residual, StockRow Image)> steps = [];
    private readonly StockRow lastResidual = new(length);
    private readonly StockRow lastImage = new(length);
    private int held = -1;

    /// <summary>Replaces F(x) with the next x to try.</summary>
    /// <param name="residual">F(x) - x, or any fixed linear function of it that is 0 only where it is.</param>
    /// <param name="image">F(x).</param>
    public void Advance(StockRow residual, StockRow image)
    {
        if (held == Memory)
        {
            held = 0;
        }

        held = held < 0 ? 0 : held + (Remember(residual, image) ? 1 : 0);
        residual.Span.CopyTo(lastResidual.Span);
        image.Span.CopyTo(lastImage.Span);
        for (var step = 0; step < held; step++)
        {
            kernel.AddScaled(-Sums.Dot(residual.Span, steps[step].Residual.Span), steps[step].Image.From(0), image.From(0), length);
        }
    }

    private bool Remember(StockRow residual, StockRow image)
    {
        if (held == steps.Count)
        {
            steps.Add((new StockRow(length), new StockRow(length)));
        }

        var (newResidual, newImage) = steps[held];
        kernel.Blend(0, 1, residual.From(0), -1, lastResidual.From(0), newResidual.From(0), length);
        kernel.Blend(0, 1, image.From(0), -1, lastImage.From(0), newImage.From(0), length);
        var whole = Math.Sqrt(Sums.Dot(newResidual.Span, newResidual.Span));
        for (var step = 0; step < held; step++)
        {
            var share = Sums.Dot(newResidual.Span, steps[step].Residual.Span);
            kernel.AddScaled(-share, steps[step].Residual.From(0), newResidual.From(0), length);
            kernel.AddScaled(-share, steps[step].Image.From(0), newImage.From(0), length);
        }

        var left = Math.Sqrt(Sums.Dot(newResidual.Span, newResidual.Span));
        if (!(left > Dependent * whole))
        {
            return false;
        }

        kernel.Blend(0, 1 / left, newResidual.From(0), 0, lastResidual.From(0), newResidual.From(0), length);
        kernel.Blend(0, 1 / left, newImage.From(0), 0, lastImage.From(0), newImage.From(0), length);
        return true;
    }
}
