using System.CommandLine;
using PmProd.Model;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class SolveCommand : ModelCommand
{
    private readonly Option<string> policy = new("--policy")
    {
        Description = "Also write the optimal decision for every stock and age to this CSV file.",
        HelpName = "OUT.csv",
    };

    public SolveCommand()
        : base(
            "solve",
            "Solve one machine: when to do PM, how much stock to hold, and what that costs.",
            "pmprod solve study.yaml",
            "pmprod solve study.yaml --set pm_cost=20 --set life.shape=3 --policy policy.csv") => Options.Add(policy);

    protected override async Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        var result = arguments.GetValue(policy) is { } path
            ? await SolveAndWritePolicyAsync(machine, path, cancellation)
            : Solver.Solve(machine, cancellation);
        terminal.Result(ResultJson.Write(result), _ => ResultText.Print(terminal, machine, result));
        return ExitCode.Done;
    }

    private static async Task<ScenarioResult> SolveAndWritePolicyAsync(Machine machine, string path, CancellationToken cancellation)
    {
        OutputFile.Check(path);
        var solution = Solver.SolveInFull(machine, cancellation);
        await OutputFile.WriteAsync(path, stream =>
        {
            PolicyCsv.Write(solution.Optimal, stream);
            return Task.CompletedTask;
        });
        return solution.Result;
    }
}
