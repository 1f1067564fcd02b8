namespace PmProd.Studies;

internal static class SensitivityAnalysis
{
    public static Task<Sensitivity> RunAsync(SensitivityQuery query, IStudyResults results, CancellationToken cancellation) =>
        throw new InputException("this analysis is not available in this build");
}
