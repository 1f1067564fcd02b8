using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Finds boxes on a bounded sample of the scenarios, and then counts what they hold among all of them.</summary>
internal static class DiscoveryAnalysis
{
    private const int MostCells = 100;
    private const int MostBoxes = 3;
    private const int MostPointsOfEachKind = 20_000;
    private const double LeastCorrelation = 0.1;

    // A further box must add this share of all the matches, and be this dense.
    private const double LeastNewCoverage = 0.05, LeastDensity = 0.5;

    private enum Outcome : byte
    {
        Unknown,
        Miss,
        Hit,
    }

    public static async Task<Discovery> RunAsync(DiscoverQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var filter = string.IsNullOrWhiteSpace(query.Where)
            ? throw new InputException("give a condition, such as sequential_gap>0.1", "where")
            : RowFilter.Parse(query.Where, results.Study);
        var outcomes = new Outcome[results.Study.Design.Count];
        var nulls = 0;
        var rows = await RowScan.RunAsync(results, null, new ResultSelection(filter.Fields), Judge, cancellation);
        rows = filter.AsksAboutFailure ? rows with { Used = rows.Used + rows.Failed, Failed = 0 } : rows;
        var notes = rows.Notes();
        if (nulls > 0)
        {
            notes.Add(
                $"In {Phrase.Count(nulls, "scenario")} a result in the condition is null, which is not a number; they count as not meeting "
                    + "it.");
        }

        var matches = outcomes.Count(outcome => outcome == Outcome.Hit);
        var axes = Binning.All(results.Study.Design, MostCells);
        var found = matches == 0 || matches == rows.Used ? [] : Cover(axes, outcomes, matches, rows.Used - matches);
        var (each, any) = Measure(found, axes, outcomes);
        var boxes = found.Select((box, i) => BoxWording.Describe(axes, box, (int)each[i].All, (int)each[i].Hits, matches)).ToList();
        var where = query.Where.Trim();
        return boxes.Count == 0
            ? new Discovery(Summary(where, matches, rows.Used, null), where, matches, null, null, boxes, rows, notes)
            : new Discovery(
                Summary(where, matches, rows.Used, boxes[0]), where, matches, any.Hits / matches, any.Density, boxes, rows, notes);

        void Judge(ResultBlock block, int row)
        {
            var solved = block.Errors[row] is null;
            if (solved || filter.AsksAboutFailure)
            {
                var hit = filter.Matches(block, row);
                outcomes[block.First + row] = hit ? Outcome.Hit : Outcome.Miss;
                for (var i = 0; solved && !hit && i < filter.Fields.Count; i++)
                {
                    if (double.IsNaN(block.Columns[filter.Fields[i]][row]))
                    {
                        nulls++;
                        break;
                    }
                }
            }
        }
    }

    /// <summary>Finds a box, sets aside the matches in it, and looks again.</summary>
    private static List<bool[][]> Cover(Binning[] axes, Outcome[] outcomes, int hits, int misses)
    {
        var points = Sample(axes, outcomes, Outcome.Hit, hits).Concat(Sample(axes, outcomes, Outcome.Miss, misses)).ToList();
        List<bool[][]> boxes = [];
        while (boxes.Count < MostBoxes && points.Exists(point => point.Mass.Hits > 0))
        {
            var (box, correlation) = new Prim(axes, points).FindBox();
            var added = points.Where(point => point.IsIn(box)).Aggregate(default(Prim.Mass), (sum, point) => sum + point.Mass);
            if (correlation < LeastCorrelation
                || (boxes.Count > 0 && (added.Hits < LeastNewCoverage * hits || added.Density < LeastDensity)))
            {
                break;
            }

            boxes.Add(box);
            points.RemoveAll(point => point.Mass.Hits > 0 && point.IsIn(box));
        }

        return boxes;
    }

    // Hits and misses are sampled apart and weighted, so that a rare condition keeps all its cases.
    private static IEnumerable<Prim.Point> Sample(Binning[] axes, Outcome[] outcomes, Outcome kind, int count)
    {
        var weight = Math.Max(1, (double)count / MostPointsOfEachKind);
        return Spread.Over(outcomes.Length).Where(scenario => outcomes[scenario] == kind).Take(MostPointsOfEachKind)
            .Select(
                scenario =>
                    new Prim.Point(
                        [.. axes.Select(axis => axis.CellOf(scenario))], new Prim.Mass(weight, kind == Outcome.Hit ? weight : 0)));
    }

    private static (Prim.Mass[] Each, Prim.Mass Any) Measure(List<bool[][]> boxes, Binning[] axes, Outcome[] outcomes)
    {
        var (each, any) = (new Prim.Mass[boxes.Count], default(Prim.Mass));
        var point = new Prim.Point(new int[axes.Length], default);
        for (var scenario = 0; scenario < outcomes.Length && boxes.Count > 0; scenario++)
        {
            for (var input = 0; input < axes.Length; input++)
            {
                point.Cells[input] = axes[input].CellOf(scenario);
            }

            var mass = new Prim.Mass(outcomes[scenario] == Outcome.Unknown ? 0 : 1, outcomes[scenario] == Outcome.Hit ? 1 : 0);
            var isInAny = false;
            for (var i = 0; i < boxes.Count; i++)
            {
                if (point.IsIn(boxes[i]))
                {
                    (each[i], isInAny) = (each[i] + mass, true);
                }
            }

            any += isInAny ? mass : default;
        }

        return (each, any);
    }

    private static string Summary(string where, int matches, int used, Box? box)
    {
        if (matches == 0 || matches == used)
        {
            return $"The condition {where} holds in {(matches == 0 ? "none" : "all")} of the {Phrase.Count(used, "scenario")}, so no "
                + "inputs set it apart.";
        }

        var holds = $"The condition {where} holds in {Phrase.Count(matches)} of {Phrase.Count(used, "scenario")} "
            + $"({Phrase.Percent((double)matches / used)})";
        return box is null
            ? $"{holds}, but no range of the inputs gathers them."
            : $"{holds}, above all when {box.Description}. That region has {Phrase.Percent(box.Coverage)} of them, and "
                + $"{Phrase.Percent(box.Density)} of it meets the condition.";
    }
}
