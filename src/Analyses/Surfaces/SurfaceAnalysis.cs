using PmProd.Analyses.Statistics;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Surfaces;

internal sealed record SurfaceFigures(
    ResultField Metric, SurfaceAxis X, SurfaceAxis? Y, IReadOnlyList<SurfaceCell> Cells, Moments All, RowCounts Rows);

/// <summary>Streams a study's rows into cells. Memory grows with the cells, not with the rows.</summary>
internal sealed class SurfaceAnalysis
{
    private const int MostCells = 1_000_000;

    private readonly ResultField metric;
    private readonly Binning x;
    private readonly Binning? y;
    private readonly Cell[] cells;

    private SurfaceAnalysis(SurfaceQuery query, Study study)
    {
        metric = RowColumns.Metric(study.Design, query.Metric);
        x = Binning.Named(study.Design, query.X, query.Bins, "x");
        y = string.IsNullOrWhiteSpace(query.Y) ? null : Binning.Named(study.Design, query.Y, query.Bins, "y");
        if (x.Factor.Name == y?.Factor.Name)
        {
            throw new InputException($"x and y are both {x.Factor.Name}; name two different inputs, or leave y out");
        }

        var size = (long)x.Count * Height;
        cells = size <= MostCells
            ? new Cell[size]
            : throw new InputException(
                $"this surface has {Phrase.Count(size)} cells, past the limit of {Phrase.Count(MostCells)}; set bins");
    }

    private int Height => y?.Count ?? 1;

    public static async Task<SurfaceFigures> RunAsync(SurfaceQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var analysis = new SurfaceAnalysis(query, results.Study);
        var rows = await RowScan.RunAsync(results, query.Where, new ResultSelection([analysis.metric.Name]), analysis.Add, cancellation);
        return analysis.Figures(rows);
    }

    private void Add(ResultBlock block, int row)
    {
        var scenario = block.First + row;
        ref var cell = ref cells[(x.CellOf(scenario) * Height) + (y?.CellOf(scenario) ?? 0)];
        var solved = block.Errors[row] is null;
        if (cell.Solved == 0 && (solved || cell.Failed == 0))
        {
            cell.Example = scenario;
        }

        cell.Solved += solved ? 1 : 0;
        cell.Failed += solved ? 0 : 1;
        var value = block.Columns[metric.Name][row];
        if (double.IsFinite(value))
        {
            cell.Values.Add(value);
        }
    }

    private SurfaceFigures Figures(RowCounts scanned)
    {
        var xAxis = x.ToSurfaceAxis();
        var yAxis = y?.ToSurfaceAxis();
        var all = default(Moments);
        List<SurfaceCell> filled = [];
        foreach (var (index, cell) in cells.Index().Where(entry => entry.Item.Solved + entry.Item.Failed > 0))
        {
            var values = cell.Values;
            all.Merge(values);
            filled.Add(new SurfaceCell(
                xAxis.Values[index / Height],
                yAxis?.Values[index % Height],
                values.Count,
                values.OrNull(values.Mean),
                values.OrNull(values.Min),
                values.OrNull(values.Max),
                values.OrNull(Math.Sqrt(values.Variance)),
                cell.Solved - values.Count,
                cell.Failed,
                cell.Example));
        }

        return new SurfaceFigures(metric, xAxis, yAxis, filled, all, scanned.WithValues(all.Count));
    }

    private struct Cell
    {
        public Moments Values;
        public int Solved;
        public int Failed;
        public int Example;
    }
}
