namespace PmProd.Reporting.Views.Scenarios;

/// <summary>Thins a range for drawing, so that no view grows with the machine.</summary>
internal static class Thinning
{
    /// <summary>At most <paramref name="most"/> whole numbers from first to last, evenly spaced and in step with the anchor.</summary>
    public static int[] Over(int first, int last, int most, int anchor)
    {
        var stride = ((last - first) / most) + 1;
        var start = first + ((((anchor - first) % stride) + stride) % stride);
        return [.. Enumerable.Range(0, ((last - start) / stride) + 1).Select(i => start + (i * stride))];
    }
}
