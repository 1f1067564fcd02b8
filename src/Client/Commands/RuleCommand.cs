using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;

namespace PmProd.Client.Commands;

internal sealed class RuleCommand() : ModelCommand(
    "rule",
    "Find the best rule of a few numbers for the shop floor, and what it gives up.",
    "pmprod rule study.yaml",
    "pmprod rule study.yaml --set backlog_cost=25")
{
    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(PmProdClient.Rule(machine, cancellation), best => terminal.Print(machine, best));
        return Task.FromResult(ExitCode.Done);
    }
}
