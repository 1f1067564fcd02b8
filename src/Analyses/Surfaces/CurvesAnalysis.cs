using System.Runtime.InteropServices;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Surfaces;

internal sealed record CurvesFigures(SurfaceAxis? X, CurveBand Band, IReadOnlyList<CurveBand> Along, RowCounts Rows);

/// <summary>Tallies the PM age of every scenario's curve at a bounded number of stock levels.</summary>
internal static class CurvesAnalysis
{
    private const int MostStocks = 241;
    private const int MostCurves = 100;
    private const string HighestBuilt = "s_star";

    public static async Task<CurvesFigures> RunAsync(CurvesQuery query, IStudyResults results, CancellationToken cancellation)
    {
        results.Study.Design.RequireMachines("control-limit curve");
        var axis = string.IsNullOrWhiteSpace(query.X) ? null : Binning.Named(results.Study.Design, query.X, query.Bins, "x");
        if (axis?.Count > MostCurves)
        {
            throw new InputException(
                $"{axis.Factor.Name} has {Phrase.Count(axis.Count)} values, past the limit of {MostCurves} curves; set bins");
        }

        var stocks = Stocks(query, await UsualRangeAsync(results, cancellation));
        var groups = Enumerable.Range(0, axis?.Count ?? 1).Select(_ => new AgeCounts(stocks)).ToList();
        var rows = await RowScan.RunAsync(results, query.Where, new ResultSelection([], Curves: true), Add, cancellation);

        var all = new AgeCounts(stocks);
        groups.ForEach(all.Merge);
        var along = axis is null ? [] : groups.Select((group, cell) => group.ToBand(axis.ValueOf(cell))).Where(band => band.Count > 0);
        return new CurvesFigures(axis?.ToSurfaceAxis(), all.ToBand(null), [.. along], rows);

        void Add(ResultBlock block, int row)
        {
            if (block.Errors[row] is null)
            {
                groups[axis?.CellOf(block.First + row) ?? 0].Add(block.Curves![row]!);
            }
        }
    }

    // Where one demand and one lot do not give the scale, the solved curves do, as far as a little past the highest stock that is built.
    private static async Task<CurveRange> UsualRangeAsync(IStudyResults results, CancellationToken cancellation)
    {
        var machine = results.Study.Units;
        if (ModelKeys.Demand.AmountIn(machine) is { Unit: null, Value: var demand } && !ModelKeys.Lot.IsAuto(machine))
        {
            return new CurveRange(-40 * demand, 80 * demand, ModelKeys.Lot.Of(machine));
        }

        var lowest = 0.0;
        var built = 0.0;
        var lot = double.PositiveInfinity;
        await RowScan.RunAsync(results, null, new ResultSelection([HighestBuilt], Curves: true), Widen, cancellation);
        var highest = (1.5 * built) + (5 * lot);
        return double.IsFinite(lot) ? new CurveRange(Math.Max(lowest, -highest / 2), highest, lot) : new CurveRange(0, 0, 1);

        void Widen(ResultBlock block, int row)
        {
            if (block.Curves![row]?.Inventory is [var first, var second, ..] stocks)
            {
                var top = block.Columns[HighestBuilt][row];
                lowest = Math.Min(lowest, first);
                built = Math.Max(built, double.IsNaN(top) ? stocks[^1] : top);
                lot = Math.Min(lot, Digits.Round(second - first, 9));
            }
        }
    }

    private static double[] Stocks(CurvesQuery query, CurveRange usual)
    {
        var lot = usual.Lot;
        var from = query.From ?? usual.From;
        var to = query.To ?? usual.To;
        if (!(from <= to && NumberRange.Any.Contains(from) && NumberRange.Any.Contains(to)))
        {
            throw new InputException(
                $"the stock range is {Phrase.Exact(from)} to {Phrase.Exact(to)}, but must run from a lower number to a higher one");
        }

        var step = lot * Math.Max(1, Math.Ceiling((to - from) / lot / (MostStocks - 1)));
        var first = Math.Ceiling((from / step) - 1e-9);
        return [.. Enumerable.Range(0, MostStocks).Select(i => Digits.Round((first + i) * step)).TakeWhile(stock => stock <= to)];
    }

    private sealed record CurveRange(double From, double To, double Lot);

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
            var lowest = levels > 0 ? curve.Inventory[0] : 0;
            var lot = levels > 1 ? curve.Inventory[1] - curve.Inventory[0] : 1;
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
            var rising = counts.OrderBy(count => count.Key).ToList();
            var total = counts.Values.Sum();
            var never = counts.GetValueOrDefault(Never);
            return new CurvePoint(stock, total, never, Percentile(0), Percentile(10), Percentile(50), Percentile(90), Percentile(100));

            int? Percentile(int percent)
            {
                var reached = 0L;
                foreach (var (age, count) in rising.Where(count => count.Key != Never))
                {
                    reached += count;
                    if (100 * reached >= (long)percent * total)
                    {
                        return age;
                    }
                }

                return null;
            }
        }
    }
}
