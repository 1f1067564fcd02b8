using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Streams a study's rows into cells. Memory grows with the cells, not with the rows.</summary>
internal sealed class SurfaceAnalysis
{
    private const int MostCells = 1_000_000;

    private readonly Machine machine;
    private readonly ResultField metric;
    private readonly Binning x;
    private readonly Binning? y;
    private readonly Cell[] cells;

    private SurfaceAnalysis(SurfaceQuery query, Study study)
    {
        (machine, metric) = (study.Units, Columns.Metric(query.Metric));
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

    public static async Task<Surface> RunAsync(SurfaceQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var analysis = new SurfaceAnalysis(query, results.Study);
        return analysis.Answer(
            await RowScan.RunAsync(results, query.Where, new ResultSelection([analysis.metric.Name]), analysis.Add, cancellation));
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

        (solved ? ref cell.Solved : ref cell.Failed)++;
        if (block.Columns[metric.Name][row] is var value && double.IsFinite(value))
        {
            cell.Values.Add(value);
        }
    }

    private Surface Answer(RowCounts scanned)
    {
        var (xAxis, yAxis) = (x.ToSurfaceAxis(), y?.ToSurfaceAxis());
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

        var rows = scanned.WithValues(all.Count);
        return new Surface(Summary(all), metric.Name, xAxis, yAxis, filled, rows, rows.Notes(metric));
    }

    private string Summary(Moments all)
    {
        if (all.Count == 0 || !all.Varies(metric.Unit))
        {
            return all.Count == 0 ? Sentence.Nothing(metric) : Sentence.Constant(machine, metric, all.Mean, all.Count);
        }

        var valued = Enumerable.Range(0, cells.Length).Where(index => cells[index].Values.Count > 0);
        var (lowest, highest) = (valued.MinBy(index => cells[index].Values.Mean), valued.MaxBy(index => cells[index].Values.Mean));
        var subject = $"Over {Phrase.Count(all.Count, "scenario")}, {Sentence.Subject(metric)}";
        return Mean(lowest) == Mean(highest)
            ? $"{subject} averages {Mean(lowest)} in every cell."
            : $"{subject} is lowest on average at {Place(lowest)} ({Mean(lowest)}) and highest at {Place(highest)} ({Mean(highest)}).";

        string Mean(int index) => Sentence.Value(machine, metric, cells[index].Values.Mean);

        string Place(int index) => y is null ? x.Describe(index) : $"{x.Describe(index / Height)} with {y.Describe(index % Height)}";
    }

    private struct Cell
    {
        public Moments Values;
        public int Solved;
        public int Failed;
        public int Example;
    }
}
