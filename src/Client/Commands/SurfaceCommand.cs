using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class SurfaceCommand : NamedStudyCommand
{
    private const string CurveMetric = "control_limits";

    private readonly Option<string> metric = AnalysisOptions.Metric(
        $"The result, such as cost or pm_age; {CurveMetric} for the curves of PM age over stock.");
    private readonly Option<string?> x = new("--x")
    {
        Description = "An input that the study varies. Optional for curves.",
        HelpName = "KEY",
    };

    private readonly Option<string?> y = new("--y") { Description = "A second input.", HelpName = "KEY" };
    private readonly Option<string?> where = AnalysisOptions.Where();

    private readonly Option<int?> bins = new("--bins")
    {
        Description = "The most cells along a numeric input. A sampled range has 10.",
        HelpName = "N",
    };

    private readonly Option<double?> from = new("--from") { Description = "For curves, the lowest stock.", HelpName = "STOCK" };
    private readonly Option<double?> to = new("--to") { Description = "For curves, the highest stock.", HelpName = "STOCK" };

    public SurfaceCommand()
        : base(
            "surface",
            "Show how a result changes over one or two inputs.",
            "pmprod surface press-line --metric cost --x discount --y cost_ratio",
            "pmprod surface press-line --metric pm_age --x life.shape --where \"discount>=0.95\"",
            "pmprod surface press-line --metric control_limits --x cost_ratio")
    {
        Array.ForEach<Option>([metric, x, y, where, bins, from, to], Options.Add);
    }

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        if (Suggestion.Match(arguments.GetRequiredValue(metric), [CurveMetric, "curves"]) is null)
        {
            var query = arguments.GetValue(from) is null && arguments.GetValue(to) is null
                ? new SurfaceQuery(
                    arguments.GetRequiredValue(metric),
                    arguments.GetValue(x) ?? "",
                    arguments.GetValue(y),
                    arguments.GetValue(where),
                    arguments.GetValue(bins))
                : throw new InputException($"--from and --to go with --metric {CurveMetric} only");
            var surface = await client.AskAsync(name, query, cancellation);
            var study = terminal.WantsJson ? null : await client.StudyAsync(name, cancellation);
            terminal.Result(surface, _ => terminal.Print(surface, study!));
        }
        else
        {
            var query = arguments.GetValue(y) is null
                ? new CurvesQuery(
                    arguments.GetValue(x),
                    arguments.GetValue(where),
                    arguments.GetValue(bins),
                    arguments.GetValue(from),
                    arguments.GetValue(to))
                : throw new InputException("curves have stock as their second axis; leave out --y");
            terminal.Result(await client.AskAsync(name, query, cancellation), terminal.Print);
        }

        return ExitCode.Done;
    }
}
