using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class SolveCommand : ModelCommand
{
    public SolveCommand()
        : base(
            "solve",
            "Solve one machine: when to do PM, how much stock to hold, and what that costs.",
            "pmprod solve study.yaml",
            "pmprod solve study.yaml --set pm_cost=20 --set life.shape=3")
    {
    }

    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        var result = Solver.Solve(machine, cancellation);
        terminal.Result(ResultJson.Write(result), _ => ResultText.Print(terminal, machine, result));
        return Task.FromResult(ExitCode.Done);
    }
}
