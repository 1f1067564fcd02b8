using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;

namespace PmProd.Client;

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
