using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;

namespace PmProd.Client.Commands;

internal sealed class StatusCommand() : NamedStudyCommand(
    "status", "Say how far a study has come.", "pmprod status press-line", "pmprod status press-line@1 --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await client.StatusAsync(name, cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
