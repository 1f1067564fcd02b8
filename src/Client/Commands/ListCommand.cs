using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;

namespace PmProd.Client.Commands;

internal sealed class ListCommand() : StudyCommand("list", "List the studies.", "pmprod list", "pmprod list --data ~/plant --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await client.ListAsync(cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
