using System.CommandLine;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class CancelCommand() : NamedStudyCommand(
    "cancel", "Stop a study, and keep what it has solved.", "pmprod cancel press-line")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await service.CancelAsync(name, cancellation), status => StatusText.Print(terminal, status));
        return ExitCode.Done;
    }
}
