using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class ShowCommand : NamedStudyCommand
{
    private readonly Argument<string> scenario = new("SCENARIO") { Description = "The scenario's number, counted from 0." };

    public ShowCommand()
        : base("show", "Show one scenario of a study, with its curve.", "pmprod show press-line 17", "pmprod show press-line 0 --json") =>
        Arguments.Add(scenario);

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var text = arguments.GetRequiredValue(scenario);
        var number = int.TryParse(text, out var parsed)
            ? parsed
            : throw new InputException($"{Suggestion.Quote(text)} is not a scenario's number");
        var answer = await client.ScenarioAsync(name, number, cancellation);
        var design = terminal.WantsJson ? null : (await client.StudyAsync(name, cancellation)).Design;
        terminal.Result(answer.ToJson(), _ => terminal.Print(name, answer, design!));
        if (answer.Result is null)
        {
            terminal.Error(
                answer.Error is null ? $"the study has not reached scenario {number} yet" : $"scenario {number} failed: {answer.Error}");
            return ExitCode.Failed;
        }

        if (design is not null)
        {
            terminal.Warning(answer.Result.Warnings);
        }

        return ExitCode.Done;
    }
}
