using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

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
