using System.CommandLine;
using PmProd.Model;

namespace PmProd.Client;

internal sealed class ExplainCommand() : ModelCommand(
    "explain",
    "Show which of the paper's theorems apply to one machine, and what its optimal policy saves.",
    "pmprod explain study.yaml",
    "pmprod explain study.yaml --set hedging_point=0")
{
    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        var explanation = Explanation.Of(machine, cancellation);
        terminal.Result(explanation, _ => terminal.Finding(explanation.Summary, [], () => Print(terminal, explanation)));
        explanation.Warnings.ToList().ForEach(terminal.Warning);
        return Task.FromResult(ExitCode.Done);
    }

    private static void Print(Terminal terminal, Explanation explanation)
    {
        foreach (var theorem in explanation.Theorems)
        {
            terminal.Line($"Theorem {theorem.Number} {(theorem.Applies ? "applies" : "does not apply")}. {theorem.Claim}");
            terminal.Table(
                theorem.Conditions.Select(
                    condition => condition.Holds ? ["yes", condition.Text] : new[] { "no ", $"{condition.Text} ({condition.Reason})" }));
            terminal.Line($"  {theorem.Shows}\n");
        }

        terminal.Line($"Production\n  {explanation.FullRate.Summary}\n  {explanation.SStar.Summary}\n");
        terminal.Table(
        [
            ["policy", "cost", "the optimal policy saves"],
            ["optimal", Phrase.Number(explanation.Cost)],
            Row("PM planned first, then production", explanation.Sequential),
            Row("run to failure", explanation.RunToFailure),
        ]);

        static string[] Row(string name, Alternative? other) =>
            other is null ? [name, "-", "too large to solve"] : [name, Phrase.Number(other.Cost), Phrase.Percent(other.Saving)];
    }
}
