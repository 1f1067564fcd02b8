using PmProd.Connections;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

public sealed class FleetStudyTests
{
    [Fact]
    public async Task Two_silos_share_one_fleets_solves_reuse_them_and_give_the_rows_of_one_silo()
    {
        // Twenty kinds of two machines each. Only with a chance of 2 in a million do all go to one silo.
        var rows = Enumerable.Range(1, 20).Select(kind => $"{{label: K{kind}, count: 2, pm_cost: {kind}}}");
        var plenty = $"{Workshop.Common}fleet: {{crews: 40, machines: [{string.Join(", ", rows)}]}}";
        var scarce = Study.Parse(Workshop.Yaml + "sweep: {fleet.crews: [1, 2]}");
        using var folder = new Workspace();
        using var azurite = await Azurite.StartAsync();
        var options = new SiloOptions { Cluster = azurite.ConnectionString };
        await using var first = new LazyHost(builder => builder.AddPmProdSilo(options));
        await using var second = new LazyHost(builder => builder.AddPmProdSilo(options));
        await using var alone = new EmbeddedStudyService(new SiloOptions { DataFolder = folder.Root });
        var cluster = new GrainStudyService(first.GrainsAsync);
        await first.GrainsAsync(default);
        await second.GrainsAsync(default);
        await Eventually.Async(() => cluster.SilosAsync(default), silos => silos.Count(silo => silo.State == "active") == 2);

        await cluster.RunAsync(Study.Parse(plenty) with { Name = "plenty" });
        var solves = await SolvesAsync();
        var more = await cluster.RunAsync(Study.Parse(plenty.Replace("crews: 40", "crews: 41")) with { Name = "more" });

        Assert.Equal(20, solves.Sum());
        Assert.DoesNotContain(0, solves);
        Assert.Equal(1, more.Solved);
        Assert.Equal(solves, await SolvesAsync());

        var ends = await Task.WhenAll(cluster.RunAsync(scarce), alone.RunAsync(scarce));

        Assert.All(ends, end => Assert.Equal(2, end.Solved));
        Assert.Equal(await alone.RowsAsync(scarce.Name), await cluster.RowsAsync(scarce.Name));

        async Task<long[]> SolvesAsync() => [.. (await cluster.SilosAsync(default)).Select(silo => silo.Solved).Order()];
    }
}
