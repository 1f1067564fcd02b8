using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;

namespace PmProd.Client.Commands;

internal sealed class DeleteCommand() : NamedStudyCommand(
    "delete", "Remove a study with all its revisions, or one revision.", "pmprod delete press-line", "pmprod delete press-line@1")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        await client.DeleteAsync(name, cancellation);
        terminal.Result(
            new { Deleted = name },
            _ => terminal.Line($"Deleted {name}. Its solved scenarios stay for other studies to reuse; pmprod prune removes them."));
        return ExitCode.Done;
    }
}
