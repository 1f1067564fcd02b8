using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;

namespace PmProd.Client;

internal sealed class ListCommand() : StudyCommand("list", "List the studies.", "pmprod list", "pmprod list --data ~/plant --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await client.ListAsync(cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
