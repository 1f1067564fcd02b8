using PmProd.Analyses.Statistics;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Regions;

/// <summary>The <c>Nulls</c> are scenarios that miss the condition and have a null in it. <c>InAny</c> is what all regions hold.</summary>
internal sealed record DiscoveryFigures(
    string Where, int Matches, int Nulls, Binning[] Axes, IReadOnlyList<Region> Regions, Prim.Mass InAny, RowCounts Rows);

/// <summary>For each input, which of its cells lie in the region.</summary>
internal sealed record Region(bool[][] Inside, int Count, int Matches);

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

    public static async Task<DiscoveryFigures> RunAsync(DiscoverQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var filter = string.IsNullOrWhiteSpace(query.Where)
            ? throw new InputException("give a condition, such as sequential_gap>0.1", "where")
            : RowFilter.Parse(query.Where, results.Study);
        var outcomes = new Outcome[results.Study.Design.Count];
        var nulls = 0;
        var rows = await RowScan.RunAsync(results, null, new ResultSelection(filter.Fields), Judge, cancellation);
        rows = filter.AsksAboutFailure ? rows with { Used = rows.Used + rows.Failed, Failed = 0 } : rows;
        var matches = outcomes.Count(outcome => outcome == Outcome.Hit);
        var axes = Binning.All(results.Study.Design, MostCells);
        var found = matches == 0 || matches == rows.Used ? [] : Cover(axes, outcomes, matches, rows.Used - matches);
        var (each, any) = Measure(found, axes, outcomes);
        var regions = found.Zip(each, (box, mass) => new Region(box, (int)mass.All, (int)mass.Hits));
        return new DiscoveryFigures(query.Where.Trim(), matches, nulls, axes, [.. regions], any, rows);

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
        var mass = new Prim.Mass(weight, kind == Outcome.Hit ? weight : 0);
        return Spread.Over(outcomes.Length).Where(scenario => outcomes[scenario] == kind).Take(MostPointsOfEachKind)
            .Select(scenario => new Prim.Point([.. axes.Select(axis => axis.CellOf(scenario))], mass));
    }

    private static (Prim.Mass[] Each, Prim.Mass Any) Measure(List<bool[][]> boxes, Binning[] axes, Outcome[] outcomes)
    {
        var each = new Prim.Mass[boxes.Count];
        var any = default(Prim.Mass);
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
                    each[i] += mass;
                    isInAny = true;
                }
            }

            any += isInAny ? mass : default;
        }

        return (each, any);
    }
}
