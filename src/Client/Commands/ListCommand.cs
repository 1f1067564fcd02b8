using System.CommandLine;
using System.Globalization;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class ListCommand() : StudyCommand("list", "List the studies.", "pmprod list", "pmprod list --data ~/plant --json")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await service.ListAsync(cancellation), studies =>
        {
            if (studies.Count == 0)
            {
                terminal.Line("There are no studies yet; pmprod run starts one.");
            }
            else
            {
                terminal.Table([["name", "revision", "state", "done", "total", "failed", "submitted"], .. studies.Select(Row)]);
            }
        });
        return ExitCode.Done;
    }

    private static string[] Row(StudyStatus study) =>
    [
        study.Name, Phrase.Count(study.Revision), StatusText.State(study), Phrase.Count(study.Done), Phrase.Count(study.Total),
        Phrase.Count(study.Failed), study.Submitted.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
    ];
}
