using System.CommandLine;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class CancelCommand() : NamedStudyCommand(
    "cancel", "Stop a study or its search for one policy, and keep what is done.", "pmprod cancel press-line")
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        var status = await service.CancelAsync(name, cancellation);
        var hadSearch = await StopSearchesAsync(service, StudyReference.Of(status), cancellation);
        terminal.Result(status, _ =>
        {
            terminal.Print(status);
            if (hadSearch)
            {
                terminal.Line($"Its search for one policy is cancelled; {StatusText.Command("robust", name)} goes on with it.");
            }
        });
        return ExitCode.Done;
    }

    /// <summary>Returns once no search runs, and says whether any stands cancelled.</summary>
    private static async Task<bool> StopSearchesAsync(IStudyService service, string study, CancellationToken cancellation)
    {
        for (; ; await Task.Delay(Pause, cancellation))
        {
            var searches = await Regret.SearchesAsync(service, study, cancellation);
            if (searches.All(search => search.State != StudyState.Running))
            {
                return searches.Any(search => search.State == StudyState.Cancelled);
            }

            // It may only be winding down, or it may have begun just after the first request.
            await service.CancelAsync(study, cancellation);
        }
    }
}
