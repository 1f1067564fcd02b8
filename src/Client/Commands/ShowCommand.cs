using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies.Designs;

namespace PmProd.Client.Commands;

internal sealed class ShowCommand : NamedStudyCommand
{
    private readonly Argument<string> scenario = new("SCENARIO") { Description = "The scenario's number, counted from 0, or its label." };

    public ShowCommand()
        : base("show", "Show one scenario of a study, with its curve.", "pmprod show press-line 17", "pmprod show presses \"Press 3\"") =>
        Arguments.Add(scenario);

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var text = arguments.GetRequiredValue(scenario);
        var design = (await client.StudyAsync(name, cancellation)).Design;
        var number = ScenarioLabels.NumberOrLabel(design, text);
        var answer = await client.ScenarioAsync(name, number, cancellation);
        terminal.Result(answer.ToJson(), _ => terminal.Print(name, answer, design));
        if (answer.Result is null)
        {
            terminal.Error(
                answer.Error is null ? $"the study has not reached scenario {number} yet" : $"scenario {number} failed: {answer.Error}");
            return ExitCode.Failed;
        }

        if (!terminal.WantsJson)
        {
            terminal.Warning(answer.Result.Warnings);
        }

        return ExitCode.Done;
    }
}
