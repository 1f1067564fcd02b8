using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Reporting.Views.Studies;

internal static class Regret
{
    /// <summary>The searches for one policy that have begun, one for each objective. Looking starts none.</summary>
    public static async Task<IReadOnlyList<RobustStatus>> SearchesAsync(IStudyService service, string name, CancellationToken cancellation)
    {
        var searches = await Task.WhenAll(
            Enum.GetValues<RobustObjective>().Select(objective => service.RobustAsync(name, objective, start: false, cancellation)));
        return [.. searches.OfType<RobustStatus>()];
    }
}
