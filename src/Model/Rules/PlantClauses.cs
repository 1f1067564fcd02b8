using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Model.Rules;

/// <summary>
/// The clauses that only a real plant's rule needs. Each adds itself to a rule in a few ways, or in none if it is no use.
/// </summary>
/// <param name="dynamics">The machine.</param>
/// <param name="habits">What its optimal policy does. Without them the numbers are guessed from the machine alone.</param>
internal sealed class PlantClauses(MachineDynamics dynamics, Habits? habits)
{
    // A window in more pieces, unless they are the closed stretches, is not one that a shop floor would follow.
    private const int MostStretches = 2;

    private readonly int length = dynamics.Calendar.Count;

    /// <summary>A last PM age for a rule that usually does its PM at this one.</summary>
    public static int WellAfter(int pmAge) => pmAge + 2 + (pmAge / 3);

    /// <summary>
    /// Where only running wears the machine, a part load wears it as much as a full one. And behind a small buffer, it can pay never
    /// to let up, since a large order may come in any period.
    /// </summary>
    public IEnumerable<RulePoint> InBatches(RulePoint at)
    {
        if (dynamics is { Wear.By: WearBy.Running, HedgingPoint: null })
        {
            yield return at with { InBatches = true, Hold = habits?.IdleFrom ?? (at.Hold + 1) };
        }

        if (dynamics is { Stock: { Highest: { } full, IsClamp: false }, HedgingPoint: null } && habits?.Hold >= full)
        {
            yield return at with { InBatches = true, Hold = full + 1 };
        }
    }

    /// <summary>More stock before the stretches in which capacity falls furthest short of demand.</summary>
    public IEnumerable<RulePoint> StockingUp(RulePoint at)
    {
        var shortOnes = Stretches(slot => Shortfall(slot) > 0);
        if (dynamics.HedgingPoint is not null || shortOnes.MaxBy(Need) is not { } worst || worst.Periods == length)
        {
            return [];
        }

        var need = (int)Math.Ceiling(Need(worst));
        var surplus = Enumerable.Range(0, length).Select(slot => -Shortfall(slot)).Where(spare => spare >= 0).Average();
        var lead = (int)Math.Clamp(Math.Ceiling(need / Math.Max(surplus, Accuracy.Promised)), 1, length);
        var periods = Stretch.Join(shortOnes.Where(one => Need(one) > Need(worst) / 2).Select(one => one.Earlier(lead)), length)!;
        var ready = habits?.MeanStockIn(worst.First) ?? (at.Hold + ((need + 1) / 2));
        return periods.Count == length ? [] : [at with { Hold = Math.Min(at.Hold, ready - need), StockUpIn = periods, StockUpTo = ready }];
    }

    /// <summary>PM at about this age: as a closed stretch begins, or where it is cheapest, or where the optimum prefers it.</summary>
    public IEnumerable<RulePoint> Waiting(RulePoint at, int pmAge)
    {
        var closed = Stretches(slot => dynamics.Calendar[slot].Capacity == 0);
        var longest = closed.Where(stretch => stretch.Periods == closed.Max(other => other.Periods));
        var leastCost = dynamics.Calendar.Min(period => period.PmCost);
        var cheapest = Enumerable.Range(0, length).Where(slot => dynamics.Calendar[slot].PmCost == leastCost);
        IEnumerable<int>[] seen = habits is null ? [cheapest] : [habits.PmPeriods(0.5), habits.PmPeriods(0.1), cheapest];
        IEnumerable<int>[] windows =
        [
            longest.Select(stretch => stretch.First), closed.Select(stretch => stretch.First),
            .. seen.Where(slots => Stretch.AllIn(slots, length).Count <= MostStretches),
        ];
        return from periods in windows.Select(slots => ValueList.Of(slots.Where(slot => dynamics.Calendar[slot].AllowsPm))!).Distinct()
               where periods.Count > 0 && periods.Count < dynamics.Calendar.Count(period => period.AllowsPm)
               let wait = dynamics.Wear is AgeWear ? length / periods.Count / 2 : 0
               select at with { Window = periods, WindowAge = Math.Max(pmAge - wait, pmAge / 2), PmAge = WellAfter(pmAge) + wait };
    }

    private List<Stretch> Stretches(Func<int, bool> holds) => Stretch.AllIn(Enumerable.Range(0, length).Where(holds), length);

    private double Shortfall(int slot) => dynamics.Calendar[slot % length].Demand.Mean - dynamics.Calendar[slot % length].Capacity;

    private double Need(Stretch stretch) => Enumerable.Range(stretch.First, stretch.Periods).Sum(Shortfall);
}
