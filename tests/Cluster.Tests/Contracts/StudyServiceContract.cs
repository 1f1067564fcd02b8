using PmProd.Grains;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Cluster.Tests;

/// <summary>What a command can rely on, whether its studies are in a folder, a cluster or behind a server.</summary>
public abstract class StudyServiceContract : IAsyncLifetime
{
    private PmProdClient client = null!;

    private IStudyService Service => client.Service;

    public Task InitializeAsync()
    {
        client = Connect();
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        foreach (var study in await Service.ListAsync(default))
        {
            await Service.DeleteAsync(study.Name, default);
        }

        await Service.PruneAsync(default);
        await client.DisposeAsync();
    }

    [Fact]
    public async Task A_study_gives_the_solvers_results_and_its_impossible_scenarios_as_failed_rows()
    {
        var study = StudyFile.Parse(Paper.Yaml + "sweep: {capacity: [1, 2, 3], demand: [1, 2]}", "mixed");

        var status = await Service.RunAsync(study);

        Assert.Equal((StudyState.Completed, 6, 3, 0, 3), (status.State, status.Total, status.Solved, status.Reused, status.Failed));
        Assert.Equal(status, await Service.SubmitAsync(study, default));
        Assert.Contains("must be above demand", (await Service.AskAsync("mixed", new ScenarioQuery(0), default)).Error);
        Assert.Equal(
            ResultJson.Write(Solver.Solve(Paper.Untruncated)).ToJsonString(),
            ResultJson.Write((await Service.AskAsync("mixed", new ScenarioQuery(4), default)).Result!).ToJsonString());
    }

    [Fact]
    public async Task The_client_reads_typed_rows_and_words_answers_by_key_or_by_label()
    {
        await client.RunAsync(Study.Parse(Paper.Yaml + "sweep: {capacity: [1, 3], pm_cost: [20, 50]}") with { Name = "typed" });

        var rows = await client.RowsAsync("typed", "pm_cost=50").ToListAsync();
        var query = new SurfaceQuery("cost", "pm_cost");
        using var export = new MemoryStream();

        Assert.Equal([(1, "failed"), (3, "ok")], rows.Select(row => (row.Scenario, row.Status)));
        Assert.Equal(Solver.Solve(Paper.Untruncated).Cost, rows[1].Result!.Cost);
        Assert.Contains("at pm_cost 20", (await client.AskAsync("typed", query)).Summary);
        Assert.Contains($"at {ModelKeys.PmCost.Label} 20", (await client.AskAsync("typed", query with { Labels = true })).Summary);
        Assert.Equal(2, await client.ExportAsync("typed", "csv", export, new(Where: "status=ok")));
    }

    [Fact]
    public async Task Revisions_and_other_studies_reuse_scenarios_until_they_are_pruned()
    {
        await Service.RunAsync(Sweeps.Of("s", 20));
        var rows = await Service.RowsAsync("s");

        var revised = await Service.RunAsync(Sweeps.Of("s", 24));
        var twin = await Service.RunAsync(Sweeps.Of("twin", 20));

        Assert.Equal((2, 4, 20), (revised.Revision, revised.Solved, revised.Reused));
        Assert.Equal((1, 0, 20), (twin.Revision, twin.Solved, twin.Reused));
        Assert.Equal(rows, await Service.RowsAsync("s@1"));
        Assert.Equal(0, await Service.PruneAsync(default));

        await Service.DeleteAsync("s@2", default);
        Assert.Equal(1, (await Service.StatusAsync("s", default)).Revision);
        await Service.DeleteAsync("s", default);
        Assert.Equal(4, await Service.PruneAsync(default));
        Assert.Equal(rows, await Service.RowsAsync("twin"));
    }

    [Fact]
    public async Task Awkward_names_are_distinct_studies_and_errors_keep_their_kind()
    {
        string[] names = ["../x", "</script><b>", "A/b", "Presse Süd", "a/b", "a_b"];
        await Task.WhenAll(names.Select((name, i) => Service.RunAsync(Sweeps.Of(name, i + 1))));

        Assert.Equal(
            names.Select((name, i) => (name, i + 1)), (await Service.ListAsync(default)).Select(study => (study.Name, study.Total)));
        Assert.Contains("did you mean 'Presse Süd'", await NotFoundAsync(() => Service.ResumeAsync("Presse Sud", default)));
        Assert.Contains("no revision 2", await NotFoundAsync(() => Service.CancelAsync("a/b@2", default)));
        Assert.Contains("no scenario 5", await NotFoundAsync(() => Service.AskAsync("a/b", new ScenarioQuery(5), default)));
        await Assert.ThrowsAsync<InputException>(() => Service.AskAsync("a/b", new RowsQuery("nonsense>1"), default));

        static async Task<string> NotFoundAsync(Func<Task> request)
        {
            var error = await Assert.ThrowsAsync<ServiceException>(request);
            Assert.Equal(ServiceFault.NotFound, error.Fault);
            return error.Message;
        }
    }

    [Fact]
    public async Task A_name_is_found_however_its_accents_and_spaces_are_encoded()
    {
        const string Stored = "Presse S\u00FCd", Typed = " Presse\u00A0Su\u0308d";
        Assert.Equal(Stored, (await Service.RunAsync(Sweeps.Of(Typed, 2))).Name);

        Assert.Equal(1, (await Service.SubmitAsync(Sweeps.Of(Stored, 2), default)).Revision);
        Assert.Equal(Stored, (await Service.StatusAsync($"{Typed}@1", default)).Name);
        Assert.Equal(Stored, (await Service.CancelAsync(Typed, default)).Name);
        Assert.Equal(Stored, (await Service.ResumeAsync(Typed, default)).Name);
        Assert.Equal(2, (await Service.RowsAsync(Typed)).Count);
        Assert.Equal(2, (await Service.AskAsync(Typed, new RowsQuery(), default)).Total);
        Assert.Null(await Service.RobustAsync(Typed, RobustObjective.Max, start: false, default));
        var blank = await Assert.ThrowsAsync<ServiceException>(() => Service.RobustAsync(" ", RobustObjective.Max, start: true, default));
        Assert.Equal(ServiceFault.NotFound, blank.Fault);
        await Service.DeleteAsync(Typed, default);
        Assert.Empty(await Service.ListAsync(default));
    }

    protected abstract PmProdClient Connect();
}

[Collection(nameof(SqliteSilo))]
public sealed class InADataFolder(SqliteSilo silo) : StudyServiceContract
{
    protected override PmProdClient Connect() => PmProdClient.ForFolder(silo.Folder.Root);
}

[Collection(nameof(SqliteSilo))]
public sealed class ThroughAServer(SqliteSilo silo) : StudyServiceContract
{
    protected override PmProdClient Connect() => PmProdClient.ForServer(silo.Url);
}

[Collection(nameof(AzureSilo))]
public sealed class ThroughAnOrleansClient(AzureSilo silo) : StudyServiceContract
{
    protected override PmProdClient Connect() => PmProdClient.ForCluster(
        silo.Options.Cluster!, silo.Options.Tls is { } tls ? new ClusterTls(tls.Certificate, tls.Key, tls.Authority) : null);
}
