using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model.Wording;

namespace PmProd.Client.Commands;

internal sealed class PruneCommand() : StudyCommand(
    "prune", "Remove the stored scenarios that no study uses, and free their space.", "pmprod prune")
{
    protected override async Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var removed = await client.PruneAsync(cancellation);
        terminal.Result(new { Removed = removed }, _ => terminal.Line($"Removed {Phrase.Count(removed, "scenario")} that no study uses."));
        return ExitCode.Done;
    }
}
