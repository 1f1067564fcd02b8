using System.CommandLine;
using PmProd.Model;

namespace PmProd.Client;

internal sealed class RuleCommand() : ModelCommand(
    "rule",
    "Find the best rule of a few numbers for the shop floor, and what it gives up.",
    "pmprod rule study.yaml",
    "pmprod rule study.yaml --set backlog_cost=25")
{
    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(RuleSearch.Best(machine, cancellation), best =>
        {
            terminal.Line(best.Summary);
            terminal.Line();
            terminal.Table(best.Instruction.Select((step, index) => new[] { $"{index + 1}.", step }));
            terminal.Line();
            terminal.Line("Expected discounted cost, from a new machine with no stock");
            terminal.Table(
            [
                ["optimal policy", Phrase.Number(best.OptimalCost)],
                ["this rule", Phrase.Number(best.Cost), $"+{Phrase.Percent(best.Gap)}"],
                ["one stock, one PM age", Phrase.Number(best.OptimalCost * (1 + best.FixedAgeGap)), $"+{Phrase.Percent(best.FixedAgeGap)}"],
            ]);
        });
        return Task.FromResult(ExitCode.Done);
    }
}
