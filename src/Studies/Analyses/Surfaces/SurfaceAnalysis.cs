namespace PmProd.Studies;

internal static class SurfaceAnalysis
{
    public static Task<Surface> RunAsync(SurfaceQuery query, IStudyResults results, CancellationToken cancellation) =>
        throw new InputException("this analysis is not available in this build");
}
