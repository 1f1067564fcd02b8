using System.Runtime.InteropServices;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Tallies the PM age of every scenario's curve at a bounded number of stock levels.</summary>
internal static class CurvesAnalysis
{
    private const int MostStocks = 241;
    private const int MostCurves = 100;

    public static async Task<Curves> RunAsync(CurvesQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var (machine, design) = (results.Study.Units, results.Study.Design);
        var axis = string.IsNullOrWhiteSpace(query.X) ? null : Binning.Named(design, query.X, query.Bins, "x");
        if (axis?.Count > MostCurves)
        {
            throw new InputException(
                $"{axis.Factor.Name} has {Phrase.Count(axis.Count)} values, past the limit of {MostCurves} curves; set bins");
        }

        var stocks = Stocks(query, machine);
        var groups = Enumerable.Range(0, axis?.Count ?? 1).Select(_ => new AgeCounts(stocks)).ToList();
        var rows = await RowScan.RunAsync(results, query.Where, new ResultSelection([], Curves: true), Add, cancellation);

        var all = new AgeCounts(stocks);
        groups.ForEach(all.Merge);
        var band = all.ToBand(null);
        var along = axis is null ? [] : groups.Index().Where(group => group.Item.Count > 0)
            .Select(group => (Cell: group.Index, Band: group.Item.ToBand(axis.ValueOf(group.Index)))).ToList();
        var notes = rows.Notes();
        if (band.Points.Any(point => point.Count < band.Count))
        {
            notes.Add("The scenarios' curves cover different stock levels; each point rests on those that reach it.");
        }

        return new Curves(
            Summary(machine, band, axis, along), axis?.ToSurfaceAxis(), band, [.. along.Select(curve => curve.Band)], rows, notes);

        void Add(ResultBlock block, int row)
        {
            if (block.Errors[row] is null)
            {
                groups[axis?.CellOf(block.First + row) ?? 0].Add(block.Curves![row]!);
            }
        }
    }

    private static double[] Stocks(CurvesQuery query, Machine machine)
    {
        var (demand, lot) = (ModelKeys.Demand.Of(machine), ModelKeys.Lot.Of(machine));
        var (from, to) = (query.From ?? (-40 * demand), query.To ?? (80 * demand));
        if (!(from <= to && NumberRange.Any.Contains(from) && NumberRange.Any.Contains(to)))
        {
            throw new InputException(
                $"the stock range is {Phrase.Exact(from)} to {Phrase.Exact(to)}, but must run from a lower number to a higher one");
        }

        var step = lot * Math.Max(1, Math.Ceiling((to - from) / lot / (MostStocks - 1)));
        var first = Math.Ceiling((from / step) - 1e-9);
        return [.. Enumerable.Range(0, MostStocks).Select(i => Digits.Round((first + i) * step)).TakeWhile(stock => stock <= to)];
    }

    private static string Summary(Machine machine, CurveBand band, Binning? axis, List<(int Cell, CurveBand Band)> along)
    {
        if (band.Points.MinBy(point => Math.Abs(point.Inventory)) is not { } centre)
        {
            return "No scenario here has a curve in this range of stock.";
        }

        var stock = centre.Inventory == 0 ? "With no stock" : $"With a stock of {Phrase.Quantity(machine, centre.Inventory, Unit.Items)}";
        var range = centre is { Min: { } low, Max: { } high }
            ? Phrase.Range(machine, low, high, Unit.Periods)
            : $"{Age(centre.Min)} to never";
        var spread = centre.Min == centre.Max && centre.Never is var never && (never == 0 || never == centre.Count)
            ? $"{stock}, the age for PM is {Age(centre.Min)} in every scenario."
            : $"{stock}, the age for PM runs from {range} over {Phrase.Count(centre.Count, "scenario")}; "
                + $"the median is {Age(centre.Median)}.";
        var medians = along.SelectMany(
            curve => curve.Band.Points.Where(point => point.Inventory == centre.Inventory).Select(point => (curve.Cell, point.Median)));
        return medians.ToList() is [var first, .., var last]
            ? $"{spread} The median is {Age(first.Median)} at {axis!.Describe(first.Cell)} and {Age(last.Median)} at "
                + $"{axis.Describe(last.Cell)}."
            : spread;

        string Age(int? age) => age is null ? "never" : Phrase.Quantity(machine, age.Value, Unit.Periods);
    }

    /// <summary>At each stock, how many curves have each PM age.</summary>
    private sealed class AgeCounts(double[] stocks)
    {
        private const int Never = int.MaxValue;

        private readonly Dictionary<int, int>[] ages = [.. stocks.Select(_ => new Dictionary<int, int>())];

        public int Count { get; private set; }

        public void Add(ControlLimits curve)
        {
            Count++;
            var levels = curve.Inventory.Count;
            var (lowest, lot) = (levels > 0 ? curve.Inventory[0] : 0, levels > 1 ? curve.Inventory[1] - curve.Inventory[0] : 1);
            for (var i = 0; i < stocks.Length; i++)
            {
                if (Math.Round((stocks[i] - lowest) / lot) is >= 0 and var level && level < levels)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(ages[i], curve.Age[(int)level] ?? Never, out _)++;
                }
            }
        }

        public void Merge(AgeCounts other)
        {
            Count += other.Count;
            for (var i = 0; i < stocks.Length; i++)
            {
                foreach (var (age, count) in other.ages[i])
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(ages[i], age, out _) += count;
                }
            }
        }

        public CurveBand ToBand(InputValue? x) =>
            new(x, Count, [.. stocks.Zip(ages).Where(at => at.Second.Count > 0).Select(at => Point(at.First, at.Second))]);

        private static CurvePoint Point(double stock, Dictionary<int, int> counts)
        {
            var (rising, total) = (counts.Keys.Order().ToList(), counts.Values.Sum());
            return new CurvePoint(
                stock,
                total,
                counts.GetValueOrDefault(Never),
                Percentile(0),
                Percentile(10),
                Percentile(50),
                Percentile(90),
                Percentile(100));

            int? Percentile(int percent)
            {
                var reached = 0L;
                return rising.First(age => 100 * (reached += counts[age]) >= (long)percent * total) is var found and not Never
                    ? found
                    : null;
            }
        }
    }
}
