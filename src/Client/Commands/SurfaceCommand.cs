using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Client.Commands;

internal sealed class SurfaceCommand : NamedStudyCommand
{
    private const string CurveMetric = "control_limits";
    private readonly Option<string> metric = Flag.Required(
        "--metric", "FIELD", $"The result, such as cost or pm_age; {CurveMetric} for the curves of PM age over stock.");
    private readonly Option<string?> x = Flag.Optional<string?>("--x", "KEY", "An input that the study varies. Optional for curves.");
    private readonly Option<string?> y = Flag.Optional<string?>("--y", "KEY", "A second input.");
    private readonly Option<string?> where = Flag.Where();
    private readonly Option<int?> bins =
        Flag.Optional<int?>("--bins", "N", "The most cells along a numeric input. A sampled range has 10.");
    private readonly Option<double?> from = Flag.Optional<double?>("--from", "STOCK", "For curves, the lowest stock.");
    private readonly Option<double?> to = Flag.Optional<double?>("--to", "STOCK", "For curves, the highest stock.");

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

    public override string Notes => """
        A sweep keeps its levels. A sampled range, or a list's column of over 25 values, falls into 10
        bins of about equal count, each shown by its middle. The mean of a flag is the share that is true.

        control_limits gives the lowest, 10%, median, 90% and highest PM age at up to 241 stock levels, by
        default from a backlog of 40 periods' demand to a stock of 80. "Never" ranks above every age, and
        is null in JSON.
        """;

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var field = arguments.GetRequiredValue(metric);
        var across = arguments.GetValue(x);
        var up = arguments.GetValue(y);
        var lowest = arguments.GetValue(from);
        var highest = arguments.GetValue(to);
        var study = terminal.WantsJson ? null : await client.StudyAsync(name, cancellation);
        if (Suggestion.Match(field, [CurveMetric, "curves"]) is null)
        {
            var query = lowest is null && highest is null
                ? new SurfaceQuery(field, across ?? "", up, arguments.GetValue(where), arguments.GetValue(bins))
                : throw new InputException($"--from and --to go with --metric {CurveMetric} only");
            var surface = await client.AskAsync(name, query, cancellation);
            terminal.Result(surface, _ => terminal.Print(surface, study!));
        }
        else
        {
            var query = up is null
                ? new CurvesQuery(across, arguments.GetValue(where), arguments.GetValue(bins), lowest, highest)
                : throw new InputException("curves have stock as their second axis; leave out --y");
            terminal.Result(await client.AskAsync(name, query, cancellation), curves => terminal.Print(curves, study!));
        }

        return ExitCode.Done;
    }
}
