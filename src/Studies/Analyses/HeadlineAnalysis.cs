namespace PmProd.Studies;

internal static class HeadlineAnalysis
{
    public static Task<Headline> RunAsync(IStudyResults results, CancellationToken cancellation) =>
        throw new InputException("this analysis is not available in this build");
}
