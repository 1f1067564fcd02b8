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

internal sealed class ExplainCommand() : ModelCommand(
    "explain",
    "Show which of the paper's theorems apply to one machine, and what its optimal policy saves.",
    "pmprod explain study.yaml",
    "pmprod explain study.yaml --set hedging_point=0")
{
    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        var explanation = PmProdClient.Explain(machine, cancellation);
        terminal.Result(explanation, _ => terminal.Print(machine, explanation));
        terminal.Warning(explanation.Warnings);
        return Task.FromResult(ExitCode.Done);
    }
}
