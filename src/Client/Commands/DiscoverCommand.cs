using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class DiscoverCommand : NamedStudyCommand
{
    private readonly Option<string> where = new("--where")
    {
        Description = "The condition to explain: comparisons joined by 'and'.",
        HelpName = "EXPR",
        Required = true,
    };

    public DiscoverCommand()
        : base(
            "discover",
            "Find the ranges of input in which a condition holds.",
            "pmprod discover press-line --where \"sequential_gap>0.1\"",
            "pmprod discover press-line --where is_control_limit=false",
            "pmprod discover press-line --where pm_age=never") => Options.Add(where);

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(
            await service.AskAsync(name, new DiscoverQuery(arguments.GetRequiredValue(where)), cancellation),
            answer => terminal.Finding(answer.Summary, answer.Notes, answer.Boxes.Count == 0 ? null : () => PrintBoxes(terminal, answer)));
        return ExitCode.Done;
    }

    private static void PrintBoxes(Terminal terminal, Discovery answer)
    {
        List<string[]> rows =
        [
            ["coverage", "density", "scenarios", "region"],
            .. answer.Boxes.Select(
                box => new[] { Phrase.Percent(box.Coverage), Phrase.Percent(box.Density), Phrase.Count(box.Count), box.Where }),
        ];
        if (answer.Boxes.Count > 1)
        {
            rows.Add([Phrase.Percent(answer.Coverage!.Value), Phrase.Percent(answer.Density!.Value), "", "any of these"]);
        }

        terminal.Table(rows);
        terminal.Line();
        terminal.Line(
            "Coverage is the share of the matching scenarios that a region holds; density is the share of the region that matches.");
    }
}
