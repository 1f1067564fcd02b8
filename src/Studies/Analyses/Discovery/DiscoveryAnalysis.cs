namespace PmProd.Studies;

internal static class DiscoveryAnalysis
{
    public static Task<Discovery> RunAsync(DiscoverQuery query, IStudyResults results, CancellationToken cancellation) =>
        throw new InputException("this analysis is not available in this build");
}
