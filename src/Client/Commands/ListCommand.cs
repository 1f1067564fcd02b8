using System.CommandLine;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class ListCommand() : StudyCommand("list", "List the studies.", "pmprod list", "pmprod list --data ~/plant --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await service.ListAsync(cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
