using Microsoft.Extensions.DependencyInjection;
using PmProd.Connections;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

public sealed class UnequalSilos
{
    [Fact]
    public async Task What_one_silo_has_no_memory_for_is_solved_on_another()
    {
        using var azurite = await Azurite.StartAsync();
        var options = new SiloOptions { Cluster = azurite.ConnectionString };
        await using var small = Silo((_, _) => throw new InsufficientMemoryException());
        var service = new GrainStudyService(small.GrainsAsync);
        Assert.Equal(StudyState.Failed, (await service.RunAsync(Sweeps.Of("s", 6))).State);

        // Orleans now remembers the study's grains as being on the small silo.
        await using var large = Silo(Solver.Solve);
        await large.GrainsAsync(default);
        await Eventually.Async(() => service.SilosAsync(default), silos => silos.Count(silo => silo.State == "active") == 2);
        var resumed = await service.FinishAsync(await service.ResumeAsync("s", default));

        Assert.Equal((StudyState.Completed, 6, null), (resumed.State, resumed.Solved, resumed.Error));

        LazyHost Silo(ScenarioSolver solver) => new(builder => builder.AddPmProdSilo(options).Services.AddSingleton(solver));
    }
}
