using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Client.Commands;

internal sealed class DiscoverCommand : NamedStudyCommand
{
    private readonly Option<string> where = Flag.Required("--where", "EXPR", "The condition to explain: comparisons joined by 'and'.");

    public DiscoverCommand()
        : base(
            "discover",
            "Find the ranges of input in which a condition holds.",
            "pmprod discover press-line --where \"sequential_gap>0.1\"",
            "pmprod discover press-line --where is_control_limit=false",
            "pmprod discover press-line --where pm_age=never") => Options.Add(where);

    public override string Notes => """
        The box that is chosen has the highest correlation with the condition, less 0.01 for each side. A
        further box must add 5% of the matches, at a density of at least a half. Boxes are searched on at
        most 40,000 scenarios, and then counted over all. Each is printed as a condition for --where.
        """;

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(await client.AskAsync(name, new DiscoverQuery(arguments.GetRequiredValue(where)), cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
