using System.CommandLine;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class StatusCommand() : NamedStudyCommand(
    "status", "Say how far a study has come.", "pmprod status press-line", "pmprod status press-line@1 --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await service.StatusAsync(name, cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
