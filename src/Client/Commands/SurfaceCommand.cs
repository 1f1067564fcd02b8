using System.CommandLine;
using PmProd.Model;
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
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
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
            var surface = await service.AskAsync(name, query, cancellation);
            var study = terminal.WantsJson ? null : (await service.OpenAsync(name, cancellation)).Study;
            terminal.Result(surface, _ => Print(terminal, surface, study!));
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
            terminal.Result(await service.AskAsync(name, query, cancellation), curves => Print(terminal, curves));
        }

        return ExitCode.Done;
    }

    private static void Print(Terminal terminal, Surface surface, Study study) => terminal.Finding(surface.Summary, surface.Notes, () =>
    {
        var field = ResultFields.Find(surface.Metric)!;
        var (xText, yText) = (Texts(surface.X), surface.Y is null ? null : Texts(surface.Y));
        List<(string Title, Func<SurfaceCell, string> Text)?> columns =
        [
            (Title(surface.X), cell => xText[cell.X]),
            yText is null ? null : (Title(surface.Y!), cell => yText[cell.Y!]),
            ("count", cell => Phrase.Count(cell.Count)),
            ("mean", cell => Figure(cell.Mean)),
            ("min", cell => Figure(cell.Min)),
            ("max", cell => Figure(cell.Max)),
            ("std", cell => Figure(cell.Std)),
            surface.Rows.Nulls == 0 ? null : (field.NullMeans ?? "none", cell => Phrase.Count(cell.Nulls)),
            surface.Cells.All(cell => cell.Failed == 0) ? null : ("failed", cell => Phrase.Count(cell.Failed)),
        ];
        var shown = columns.Where(column => column is not null).Select(column => column!.Value).ToList();
        var unit = Sentence.Value(study.Units, field, 2).Split(' ', 2) is [_, var words] ? $" ({words})" : "";
        terminal.Line(Sentence.Capital(Sentence.Subject(field)) + unit);
        terminal.Table(
            [[.. shown.Select(column => column.Title)], .. surface.Cells.Select(cell => shown.ConvertAll(column => column.Text(cell)))]);

        // In the unit of the sentence above, which the caption names once.
        string Figure(double? value) => value is null ? "-" : Sentence.Value(study.Units, field, value.Value).Split(' ')[0];

        string Title(SurfaceAxis axis) =>
            study.Design.Factors.Single(factor => factor.Name == axis.Name).Unit is var given && Clock.IsTime(given)
                ? $"{axis.Name} ({Clock.Noun(given)}s)"
                : axis.Name;
    });

    private static void Print(Terminal terminal, Curves curves) => terminal.Finding(curves.Summary, curves.Notes, () =>
    {
        // A curve bends near zero stock and flattens far from it, so the levels shown thin out with distance.
        var centre = curves.Band.Points.TakeWhile(point => point.Inventory < 0).Count();
        var points = curves.Band.Points.Where((_, index) => Math.Abs(index - centre) is <= 6 or 10 or 20 or 40 or 80).ToList();
        terminal.Line("The age for PM, in periods, at each stock (--json has every level)");
        terminal.Table(
        [
            ["stock", .. points.Select(point => Phrase.Number(point.Inventory))],
            Row("lowest", point => point.Min), Row("10%", point => point.P10), Row("median", point => point.Median),
            Row("90%", point => point.P90), Row("highest", point => point.Max),
            .. curves.X is null ? [] : Along(curves.X),
        ]);

        string[] Row(string title, Func<CurvePoint, int?> age) => [title, .. points.Select(point => Age(age(point)))];

        IEnumerable<string[]> Along(SurfaceAxis axis)
        {
            var texts = Texts(axis);
            return curves.Along.Select(band => (string[])
            [
                texts[band.X!],
                .. points.Select(
                    at => band.Points.FirstOrDefault(point => point.Inventory == at.Inventory) is { } point ? Age(point.Median) : "-"),
            ]).Prepend([$"median by {axis.Name}"]).Prepend([]);
        }

        static string Age(int? age) => age is null ? "never" : Phrase.Count(age.Value);
    });

    private static Dictionary<InputValue, string> Texts(SurfaceAxis axis) =>
        axis.Values.Index().DistinctBy(value => value.Item).ToDictionary(value => value.Item, value => axis.Edges is { } edges
            ? $"{Phrase.Exact(edges[value.Index])} to {Phrase.Exact(edges[value.Index + 1])}"
            : Sentence.Input(value.Item));
}
