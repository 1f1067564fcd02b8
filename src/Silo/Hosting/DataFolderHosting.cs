using System.Net;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Configuration;
using PmProd.Grains;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>A silo that is its own cluster. Any number of them can share a data folder, and they meet only in its store.</summary>
internal static class DataFolderHosting
{
    public static void UseDataFolder(this ISiloBuilder silo, SiloOptions options)
    {
        // Nothing ever connects to this silo: the address is only its name.
        silo.UseLocalhostClustering(gatewayPort: 0);
        silo.Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0));
        silo.Configure<Orleans.Configuration.SiloOptions>(own => own.SiloName = "local");

        silo.Services.TryAddSingleton(new SqliteDatabase(options.DataFolder));
        silo.Services.AddSingleton<SqliteGrainStorage>();
        silo.Services.AddSingleton<IStudyClaims, FileClaims>();
        silo.Services.AddSingleton(services =>
        {
            var storage = services.GetRequiredService<SqliteGrainStorage>();
            return new RecordStore(storage, storage, storage, services.GetRequiredService<Instruments>());
        });

        if (options.ResumesAtStart)
        {
            silo.AddStartupTask((services, cancellation) => ResumeInterruptedAsync(services.GetRequiredService<IStudyService>(), cancellation));
        }
    }

    private static async Task ResumeInterruptedAsync(IStudyService service, CancellationToken cancellation)
    {
        foreach (var study in (await service.ListAsync(cancellation)).Where(study => study.State == StudyState.Interrupted))
        {
            await service.ResumeAsync(study.Name, cancellation);
        }
    }
}
