using System.CommandLine;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class DeleteCommand() : NamedStudyCommand(
    "delete", "Remove a study with all its revisions, or one revision.", "pmprod delete press-line", "pmprod delete press-line@1")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        await service.DeleteAsync(name, cancellation);
        terminal.Result(
            new { Deleted = name },
            _ => terminal.Line($"Deleted {name}. Its solved scenarios stay for other studies to reuse; pmprod prune removes them."));
        return ExitCode.Done;
    }
}
