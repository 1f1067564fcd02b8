using PmProd.Analyses.Statistics;
using PmProd.Model.Parameters;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Analyses;

/// <summary>An input cut into cells: its own levels or, where it has too many, bins of about equal count with round edges.</summary>
internal sealed class Binning
{
    private const int SampledBins = 10;
    private const int MostListedLevels = 25;
    private const int SampleSize = 16_384;

    private readonly Design design;
    private readonly int index;
    private readonly double[] starts;

    /// <param name="design">The study's design.</param>
    /// <param name="index">Which of its factors.</param>
    /// <param name="bins">The most cells of a numeric input. If null, a grid keeps all its levels.</param>
    public Binning(Design design, int index, int? bins)
    {
        this.design = design;
        this.index = index;
        Factor = design.Factors[index];
        var values = Factor.Levels ?? Spread.Over(design.Count).Take(SampleSize).Select(scenario => design.Value(scenario, index));
        starts = [.. values.Distinct()];
        Array.Sort(starts);
        var mostLevels = bins ?? (design.Kind == DesignKind.Grid ? int.MaxValue : Factor.Levels is null ? SampledBins : MostListedLevels);
        if (Factor.Categories is null && starts.Length > mostLevels)
        {
            var edges = RoundQuantiles(starts, bins ?? SampledBins);
            Edges = edges;
            starts = edges[..^1];
        }
    }

    public Factor Factor { get; }

    public int Count => starts.Length;

    /// <summary>The edges of the bins; null if the cells are the input's own levels.</summary>
    public IReadOnlyList<double>? Edges { get; }

    /// <summary>The axis that a user asks for by name.</summary>
    public static Binning Named(Design design, string? name, int? bins, string option) => bins is < 1 or > 1000
        ? throw new InputException($"bins is {bins}, but must be from 1 to 1,000")
        : new Binning(design, RowColumns.Input(design, name, option), bins);

    /// <summary>An axis for each input of a design.</summary>
    public static Binning[] All(Design design, int bins) =>
        [.. Enumerable.Range(0, design.Factors.Count).Select(index => new Binning(design, index, bins))];

    /// <summary>The cell that a scenario lies in.</summary>
    public int CellOf(int scenario)
    {
        var found = starts.AsSpan().BinarySearch(design.Value(scenario, index));
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    /// <summary>A cell's level, or the middle of its bin.</summary>
    public InputValue ValueOf(int cell) =>
        InputValue.Of(
            Factor,
            Edges is null ? starts[cell] : Round((Edges[cell] + Edges[cell + 1]) / 2, (Edges[cell + 1] - Edges[cell]) / 1000, Math.Round));

    public SurfaceAxis ToSurfaceAxis() => new(Factor.Name, Factor.Label, [.. Enumerable.Range(0, Count).Select(ValueOf)], Edges);

    private static double[] RoundQuantiles(double[] sorted, int bins)
    {
        var exact = Enumerable.Range(0, bins + 1)
            .Select(i => sorted[Math.Min(sorted.Length - 1, (int)((long)i * sorted.Length / bins))]).ToArray();
        var edges = exact.Select((edge, i) =>
        {
            var width = Math.Min(i > 0 ? edge - exact[i - 1] : double.MaxValue, i < bins ? exact[i + 1] - edge : double.MaxValue);
            return width == 0 ? edge : Round(edge, width / 3, i == 0 ? Math.Floor : i == bins ? Math.Ceiling : Math.Round);
        });
        return [.. edges.Distinct()];
    }

    /// <summary>Rounds to the largest power of ten within <paramref name="precision"/>, leaving no binary dust.</summary>
    private static double Round(double value, double precision, Func<double, double> toWhole)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(precision)));
        return Digits.Round(toWhole(Digits.Round(value / step)) * step);
    }
}
