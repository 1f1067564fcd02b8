using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PmProd.Grains.Scenarios;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Service.Tests;

public sealed class RepeatedScenarioTests
{
    [Fact]
    public async Task Identical_scenarios_are_solved_once_and_no_call_goes_astray()
    {
        using var folder = new Workspace();
        using var solver = new HeldSolver(_ => false);
        using var log = new Warnings();
        await using var silo = new TestSilo(
            folder.Root, services => services.AddSingleton<ScenarioSolver>(solver.Solve).AddSingleton<ILoggerProvider>(log));
        var rows = Enumerable.Range(1, 15_000).Select(number => $"  Press {number},3\n");
        var sameMachine = $"{Paper.Yaml}scenarios: |\n  label,capacity\n{string.Concat(rows)}";

        var status = await silo.Service.RunAsync(StudyFile.Parse(sameMachine, "same"));

        Assert.Equal((1, 14_999, 1), (status.Solved, status.Reused, solver.Solves));
        Assert.DoesNotContain(log.Lines, line => line.Contains("forward", StringComparison.OrdinalIgnoreCase));
    }
}
