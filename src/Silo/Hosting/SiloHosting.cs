namespace PmProd.Silo;

internal static class SiloHosting
{
    public static IHostApplicationBuilder AddPmProdSilo(this IHostApplicationBuilder builder, SiloOptions options)
    {
        builder.Services.AddSingleton(options);
        return builder;
    }
}
