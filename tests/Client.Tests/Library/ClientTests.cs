using PmProd.Grains;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;

namespace PmProd.Client.Tests;

public sealed class ClientTests
{
    [Fact]
    public void A_bad_option_is_refused_by_name()
    {
        Assert.Equal("SolverThreads", PlaceOf(() => new FolderOptions { SolverThreads = 0 }));
        Assert.Equal("path", PlaceOf(() => PmProdClient.ForFolder(" ")));
        Assert.Equal("connection", PlaceOf(() => PmProdClient.ForCluster("")));
        Assert.Equal("key", PlaceOf(() => new ClusterTls("client.pem", "", "authority.pem")));
        Assert.Equal("Policy", PlaceOf(() => PmProdClient.Simulate(Paper.Example, new SimulationOptions((SimulatedPolicy)9))));

        static string? PlaceOf(Func<object> make) => Assert.Throws<InputException>(make).Place;
    }

    [Fact]
    public void A_machine_from_a_file_is_answered_in_its_own_units()
    {
        var machine = Study.ParseModel(Paper.Yaml, "period=8 h");

        var solved = PmProdClient.Solve(machine);

        Assert.Contains("a year", solved.Findings[0], StringComparison.Ordinal);
        Assert.Contains($"at an age of {8 * solved.Result.PmAge} hours", string.Concat(solved.Findings), StringComparison.Ordinal);
        Assert.Contains(" hours", PmProdClient.Rule(machine).Instruction[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_log_is_fitted_with_the_options_of_the_command()
    {
        // Drawn from a Weibull distribution of shape 2.5.
        var path = Repository.File("examples/bearing-lives.csv");

        var fitted = PmProdClient.Fit(path, new LogOptions { Type = "weibull" });

        Assert.InRange((double)fitted.Figures["shape"]!, 2, 3);
        Assert.Contains("type: weibull", fitted.ModelLines, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => PmProdClient.Fit(path, new LogOptions { Type = "wobble" }));
    }

    [Fact]
    public async Task A_cancelled_call_leaves_the_client_usable()
    {
        using var workspace = new Workspace();
        await using var client = PmProdClient.ForFolder(workspace.Root, new FolderOptions { SolverThreads = 1 });
        var study = Study.Parse(Paper.Yaml + "sweep: {pm_cost: [20, 50]}");
        using var stop = new CancellationTokenSource();
        var first = client.RunAsync(study, stop.Token);
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);

        Assert.Equal(StudyState.Completed, (await client.RunAsync(study)).State);
    }
}
