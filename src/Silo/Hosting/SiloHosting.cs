using Orleans.Configuration;
using Orleans.Versions.Compatibility;
using PmProd.Grains;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Shards;
using PmProd.Grains.Studies;
using PmProd.Model;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Silo.Hosting;

internal static class SiloHosting
{
    /// <summary>A study's definition is one message, and holds its scenario list.</summary>
    public const int LargestMessage = 1_000_000_000;

    /// <summary>Adds a silo, alone on a data folder or as a member of a cluster, and the <see cref="IStudyService"/> on it.</summary>
    /// <exception cref="InputException">The connection or the certificates cannot be read.</exception>
    public static IHostApplicationBuilder AddPmProdSilo(this IHostApplicationBuilder builder, SiloOptions options)
    {
        builder.Services.AddOrleans(silo =>
        {
            if (options.Cluster is null)
            {
                silo.UseDataFolder(options);
            }
            else
            {
                silo.UseCluster(options);
            }

            silo.Configure<ClusterOptions>(NameTheCluster);
            silo.Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = LargestMessage);

            // A worker's interface has the solver's version, so work goes only to silos with the coordinator's own solver.
            silo.Configure<GrainVersioningOptions>(versions => versions.DefaultCompatibilityStrategy = nameof(StrictVersionCompatible));

            // A scenario's grain is called once, so remembering where a million of them lived would only fill memory.
            silo.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 4_096);

            // So that a silo reports its metrics before it has had any work.
            silo.AddStartupTask((services, _) => Task.FromResult(services.GetRequiredService<Instruments>()));
        });

        builder.Services
            .AddMetrics()
            .AddSingleton<Instruments>()
            .AddSingleton(services =>
                new SolveGate(options.SolverThreads, services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping))
            .AddSingleton<ScenarioSolver>(Solver.Solve)
            .AddSingleton<Retries>()
            .AddSingleton<StudyRecords>()
            .AddSingleton<Definitions>()
            .AddSingleton<BlockStore>()
            .AddSingleton<StudyLibrary>()
            .AddSingleton<Pruner>()
            .AddSingleton<ShardDispatcher>()
            .AddSingleton<StudyDriver>()
            .AddSingleton<IStudyService>(services => new GrainStudyService(services.GetRequiredService<IGrainFactory>()));
        return builder;
    }

    public static void NameTheCluster(ClusterOptions cluster)
    {
        cluster.ClusterId = PmProdClient.ClusterId;
        cluster.ServiceId = PmProdClient.ClusterId;
    }
}
