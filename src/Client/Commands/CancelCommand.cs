using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Client.Commands;

internal sealed class CancelCommand() : NamedStudyCommand(
    "cancel", "Stop a study or its search for one policy, and keep what is done.", "pmprod cancel press-line")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var status = await client.CancelAsync(name, cancellation);
        var searches = await client.RobustSearchesAsync(StudyReference.Of(status), cancellation);
        terminal.Result(status, _ =>
        {
            terminal.Print(status);
            if (searches.Any(search => search.State == StudyState.Cancelled))
            {
                terminal.Line($"Its search for one policy is cancelled; {StatusText.Command("robust", name)} goes on with it.");
            }
        });
        return ExitCode.Done;
    }
}
