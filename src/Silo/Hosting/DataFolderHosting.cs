using System.Net;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Configuration;
using PmProd.Grains;
using PmProd.Grains.Storage;
using PmProd.Grains.Studies;
using PmProd.Silo.Storage;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Silo.Hosting;

/// <summary>A silo that is its own cluster. Any number of them can share a data folder, and they meet only in its store.</summary>
internal static class DataFolderHosting
{
    public static void UseDataFolder(this ISiloBuilder silo, SiloOptions options)
    {
        silo.UseLocalhostClustering(gatewayPort: 0);
        silo.ListenToNobody();
        silo.Configure<Orleans.Configuration.SiloOptions>(own => own.SiloName = "local");

        silo.Services.TryAddSingleton(new SqliteDatabase(options.DataFolder));
        silo.Services.AddSingleton<SqliteGrainStorage>();
        silo.Services.AddSingleton<IStudyClaims, FileClaims>();
        silo.Services.AddSingleton(services =>
        {
            var storage = services.GetRequiredService<SqliteGrainStorage>();
            var retries = services.GetRequiredService<Retries>();
            return new RecordStore(storage, storage, storage, retries, services.GetRequiredService<Instruments>());
        });

        if (options.ResumesAtStart)
        {
            silo.AddStartupTask(
                (services, cancellation) => ResumeInterruptedAsync(services.GetRequiredService<IStudyService>(), cancellation));
        }
    }

    // Whoever reaches a silo's port can call any grain, and this silo has no peers. Orleans has no switch for its listener, so that is
    // removed by name; were it renamed, it would take a free loopback port.
    private static void ListenToNobody(this ISiloBuilder silo)
    {
        silo.Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new IPEndPoint(IPAddress.Loopback, 0));
        foreach (var listener in silo.Services.Where(service => service.ImplementationType?.Name == "SiloConnectionListener").ToList())
        {
            silo.Services.Remove(listener);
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
