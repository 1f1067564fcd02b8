namespace PmProd.Studies;

internal static class CurvesAnalysis
{
    public static Task<Curves> RunAsync(CurvesQuery query, IStudyResults results, CancellationToken cancellation) =>
        throw new InputException("this analysis is not available in this build");
}
