namespace PmProd.Silo.Api;

internal static class ApiRoutes
{
    public const string Root = "/api/v1";

    public static void MapApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup(Root);
        var study = api.MapGroup($"studies/{{{StudyAddress.Parameter}}}");
        StudyRoutes.Map(api.MapGroup("").WithTags("Studies"), study.MapGroup("").WithTags("Studies"));
        ResultRoutes.Map(study.MapGroup("").WithTags("Results"));
        ModelRoutes.Map(api.MapGroup("model").WithTags("One model"));
        api.MapOpenApi("openapi.json");
    }
}
