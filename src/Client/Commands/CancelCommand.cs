using System.CommandLine;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class CancelCommand() : NamedStudyCommand(
    "cancel", "Stop a study or its search for one policy, and keep what is done.", "pmprod cancel press-line")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        var status = await service.CancelAsync(name, cancellation);
        var searches = await Regret.SearchesAsync(service, StudyReference.Of(status), cancellation);
        terminal.Result(status, _ =>
        {
            StatusText.Print(terminal, status);
            if (searches.Any(search => search.State is StudyState.Running or StudyState.Cancelled))
            {
                terminal.Line($"Its search for one policy is cancelled; {StatusText.Command("robust", name)} goes on with it.");
            }
        });
        return ExitCode.Done;
    }
}
