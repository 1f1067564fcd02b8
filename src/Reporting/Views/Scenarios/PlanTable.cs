using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>A policy packed for a page, which draws its maps from it and looks up today's action in it.</summary>
/// <param name="LowestStock">The stock at level 0.</param>
/// <param name="Lot">The stock from one level to the next.</param>
/// <param name="Levels">The number of stock levels.</param>
/// <param name="AgeStride">The steps of wear from one age that is kept to the next; 1 unless there are too many.</param>
/// <param name="LastAgeHolds">Whether the last age's decisions hold for all later ones.</param>
/// <param name="Rows">Each distinct row of decisions, over all stock levels.</param>
/// <param name="RowAt">For each period of the calendar and each age that is kept, its index into the rows.</param>
internal sealed record PlanTable(
    double LowestStock, double Lot, int Levels, int AgeStride, bool LastAgeHolds, IReadOnlyList<IReadOnlyList<Stretch>> Rows, int[][] RowAt)
{
    private const int MostRows = 20_000;
    private const int FewestAges = 20;

    /// <summary>Keeps at least the first <paramref name="neededAges"/>, and as many more as there is room for.</summary>
    public static PlanTable Of(PolicyTable policy, MachineDynamics dynamics, int neededAges)
    {
        var room = Math.Max(MostRows / policy.CalendarPeriods, FewestAges);
        var ages = Thinning.Over(0, Math.Max(neededAges, Math.Min(room, policy.Ages)) - 1, room, 0);
        var stride = ages.Length > 1 ? ages[1] : 1;
        var rows = new OrderedDictionary<IReadOnlyList<Stretch>, int>();
        int[][] rowAt = [.. Enumerable.Range(0, policy.CalendarPeriods).Select(slot => ages.Select(age => IndexOf(age, slot)).ToArray())];
        return new PlanTable(policy.Stock[0], dynamics.Lot, policy.Stock.Count, stride, ages[^1] == policy.Ages - 1, [.. rows.Keys], rowAt);

        int IndexOf(int age, int slot)
        {
            var row = ValueList.Of(Stretches(policy, dynamics, age, slot))!;
            rows.TryAdd(row, rows.Count);
            return rows[row];
        }
    }

    private static List<Stretch> Stretches(PolicyTable policy, MachineDynamics dynamics, int age, int slot)
    {
        var capacity = dynamics.Capacity(age, slot);
        List<Stretch> stretches = [];
        for (var level = 0; level < policy.Stock.Count; level++)
        {
            var lots = (int)Math.Round(policy.Production(level, age, slot) / dynamics.Lot);
            var action = lots > 0 ? (lots < capacity ? PlanAction.Partial : PlanAction.Full)
                : policy.IsPm(level, age, slot) ? PlanAction.Pm
                : PlanAction.Idle;
            if (stretches is not [.., var last] || last.Action != action || last.LotsAt(level) != lots)
            {
                stretches.Add(new Stretch(level, action, lots));
            }
        }

        return stretches;
    }
}

internal enum PlanAction
{
    Idle,
    Partial,
    Full,
    Pm,
}

/// <summary>One action from a stock level on. Partial production aims at one stock, so it falls by a lot with each level.</summary>
internal readonly record struct Stretch(int From, PlanAction Action, int Lots)
{
    public int LotsAt(int level) => Action == PlanAction.Partial ? Lots - (level - From) : Lots;
}
