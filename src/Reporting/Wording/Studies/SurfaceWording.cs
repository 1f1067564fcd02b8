using PmProd.Analyses.Surfaces;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

internal static class SurfaceWording
{
    public static Surface Answer(SurfaceFigures found, StudyWords words)
    {
        var summary = words.NoVariation(found.Metric, found.All) ?? Extremes(found, words);
        var notes = words.Notes(found.Rows, found.Metric);
        return new Surface(summary, found.Metric.Name, found.X, found.Y, found.Cells, found.Rows, [.. notes]);
    }

    public static void Print(this Printout page, Surface surface, Study study) => page.Finding(surface.Summary, surface.Notes, () =>
    {
        var field = ResultFields.Find(surface.Metric)!;
        var words = new StudyWords(study);
        var xText = Levels(surface.X);
        var yText = surface.Y is null ? null : Levels(surface.Y);
        List<(string Title, Func<SurfaceCell, string> Text)?> columns =
        [
            (Title(surface.X), cell => xText[cell.X]),
            yText is null ? null : (Title(surface.Y!), cell => yText[cell.Y!]),
            ("count", cell => Phrase.Count(cell.Count)),
            ("mean", cell => Figure(cell.Mean)),
            ("min", cell => Figure(cell.Min)),
            ("max", cell => Figure(cell.Max)),
            ("std", cell => cell.Std is { } spread ? words.Distance(field, spread) : "-"),
            surface.Rows.Nulls == 0 ? null : (field.NullMeans ?? "none", cell => Phrase.Count(cell.Nulls)),
            surface.Cells.All(cell => cell.Failed == 0) ? null : ("failed", cell => Phrase.Count(cell.Failed)),
        ];
        var shown = columns.Where(column => column is not null).Select(column => column!.Value).ToList();
        var unit = words.UnitOf(field) is { } noun ? $" ({noun})" : "";
        page.Line(Sentence.Capital(Sentence.Subject(field)) + unit);
        page.Table([.. shown.Select(column => column.Title)], surface.Cells, cell => [.. shown.Select(column => column.Text(cell))]);

        // In the unit of the sentence above, which the caption names once.
        string Figure(double? value) => value is null ? "-" : words.Figure(field, value.Value);

        string Title(SurfaceAxis axis)
        {
            var given = study.Design.Factors.Single(factor => factor.Name == axis.Name).Unit;
            return Clock.IsTime(given) ? $"{axis.Name} ({Clock.Noun(given)}s)" : axis.Name;
        }
    });

    public static Dictionary<InputValue, string> Levels(SurfaceAxis axis) =>
        axis.Values.Index().DistinctBy(value => value.Item).ToDictionary(value => value.Item, value => StudyWords.Level(axis, value.Index));

    private static string Extremes(SurfaceFigures found, StudyWords words)
    {
        var valued = found.Cells.Where(cell => cell.Count > 0);
        var lowest = valued.MinBy(cell => cell.Mean)!;
        var highest = valued.MaxBy(cell => cell.Mean)!;
        var subject = $"Over {Phrase.Count(found.All.Count, "scenario")}, {Sentence.Subject(found.Metric)}";
        return Mean(lowest) == Mean(highest)
            ? $"{subject} averages {Mean(lowest)} in every cell."
            : $"{subject} is lowest on average at {Place(lowest)} ({Mean(lowest)}) and highest at {Place(highest)} ({Mean(highest)}).";

        string Mean(SurfaceCell cell) => words.Value(found.Metric, cell.Mean!.Value);

        string Place(SurfaceCell cell) => words.Cell(found.X, cell.X) + (found.Y is null ? "" : $" with {words.Cell(found.Y, cell.Y!)}");
    }
}
