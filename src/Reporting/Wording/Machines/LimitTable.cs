using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>The control limits at the stocks that the machine really has, from a small backlog to well past its stock at PM.</summary>
internal static class LimitTable
{
    private const int MostSteps = 12;

    /// <summary>The titles, and then the rows. Neighbours share a row only if every level between them has the same limits.</summary>
    public static List<string[]> Rows(Machine machine, ScenarioResult result)
    {
        var stocks = result.ControlLimits.Inventory;
        var curves = result.CalendarLimits ?? [result.ControlLimits.Age];
        var usual = Nearest(stocks, result.PmInventory ?? result.MeanStock ?? 0);
        var slots = TellingSlots(curves, usual);
        var scale = Scale.Of(machine, Unit.Age);

        List<(int First, int Last)> runs = [];
        foreach (var level in Levels(machine, result, usual))
        {
            if (runs is [.., var (first, last)] && usual != last && usual != level && IsFlat(last, level))
            {
                runs[^1] = (first, level);
            }
            else
            {
                runs.Add((level, level));
            }
        }

        string[] titles = curves.Count == 1 ? [$"PM from ({scale.Name})"] : [.. slots.Select(slot => Phrase.CalendarTime(machine, slot))];
        return [["stock (units)", .. titles], .. runs.Select(run => Row(run.First, run.Last))];

        bool IsFlat(int from, int to) =>
            slots.TrueForAll(slot => Enumerable.Range(from, to - from + 1).All(level => curves[slot][level] == curves[slot][to]));

        string[] Row(int first, int last) =>
        [
            first == last ? Phrase.Number(stocks[first]) : $"{Phrase.Number(stocks[first])} to {Phrase.Number(stocks[last])}",
            .. slots.Select(slot => curves[slot][first] is { } age ? scale.Number(age) : "never"),
            first == usual && result.PmInventory is not null ? "<- the usual stock at PM" : "",
        ];
    }

    private static IEnumerable<int> Levels(Machine machine, ScenarioResult result, int usual)
    {
        var stocks = result.ControlLimits.Inventory;
        var empty = Nearest(stocks, 0);
        var reach = Math.Max(2 * (Math.Max(usual, Nearest(stocks, result.MeanStock ?? 0)) - empty), 2 * MostSteps / 3);
        var low = Math.Max(Math.Min(usual, empty) - Math.Max(reach / 4, MostSteps / 3), 0);
        var fullest = Nearest(stocks, (result.SStar + machine.Canonical().Capacity) ?? stocks[^1]);
        var high = Math.Min(empty + reach, Math.Max(fullest, Math.Max(usual, empty)));
        var stride = RoundAbove((double)(high - low) / MostSteps);
        return Enumerable.Range(low, high - low + 1).Where(level => (level - empty) % stride == 0 || level == usual);
    }

    /// <summary>The calendar's first period, and those in which PM starts soonest and latest at the usual stock.</summary>
    private static List<int> TellingSlots(IReadOnlyList<IReadOnlyList<int?>> curves, int usual)
    {
        var all = Enumerable.Range(0, curves.Count).ToList();
        return [.. new[] { 0, all.MinBy(Limit), all.MaxBy(Limit) }.Distinct().Order()];

        int Limit(int slot) => curves[slot][usual] ?? int.MaxValue;
    }

    private static int Nearest(IReadOnlyList<double> stocks, double stock) =>
        Enumerable.Range(0, stocks.Count).MinBy(level => Math.Abs(stocks[level] - stock));

    private static int RoundAbove(double step)
    {
        var power = (int)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(step, 1))));
        return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
    }
}
