using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Grains.Shards;

/// <summary>
/// Keeps a silo from working for a coordinator with another solver. The versions on the workers' interfaces keep such calls from
/// being made, but version 1.0.0 of PmProd knows nothing of them.
/// </summary>
internal static class SolverStamp
{
    private const string Key = "pmprod.solver";

    /// <summary>Stamps the calls that follow, and the calls that those make.</summary>
    public static void Set() => RequestContext.Set(Key, Solver.Version);

    /// <exception cref="ServiceException">The call is not stamped with this silo's solver.</exception>
    public static void Require()
    {
        if (RequestContext.Get(Key) is not Solver.Version)
        {
            throw new ServiceException(
                ServiceFault.Conflict,
                "this cluster has silos of two versions of PmProd, whose results must not be mixed; stop the older silos, and resume");
        }
    }
}
