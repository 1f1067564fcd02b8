namespace PmProd.Silo;

/// <summary>The routes about one posted model. They store nothing.</summary>
internal static class ModelRoutes
{
    public static void Map(RouteGroupBuilder model)
    {
    }
}
