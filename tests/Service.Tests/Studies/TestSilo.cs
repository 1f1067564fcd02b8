using Microsoft.Extensions.DependencyInjection;
using PmProd.Connections;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Grains.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;
using PmProd.Studies.Service;

namespace PmProd.Service.Tests;

/// <summary>A real silo on a data folder inside the test's process, some of whose services a test may replace.</summary>
internal sealed class TestSilo : IAsyncDisposable
{
    private readonly LazyHost host;

    public TestSilo(string folder, Action<IServiceCollection>? replace = null)
    {
        host = new LazyHost(builder =>
        {
            builder.AddPmProdSilo(new SiloOptions { DataFolder = folder, SolverThreads = 2 });
            replace?.Invoke(builder.Services);
        });
        Service = new GrainStudyService(host.GrainsAsync);
    }

    public TestSilo(string folder, ScenarioSolver solver)
        : this(folder, services => services.AddSingleton(solver))
    {
    }

    public IStudyService Service { get; }

    /// <summary>What a second command sees of the folder.</summary>
    public static EmbeddedStudyService Beside(string folder) => new(new SiloOptions { DataFolder = folder });

    /// <summary>Changes the store behind the product's back.</summary>
    public static void Alter(string folder, string sql)
    {
        using var connection = new SqliteDatabase(folder).Open();
        SqliteDatabase.Run(connection, sql);
    }

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
