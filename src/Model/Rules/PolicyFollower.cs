using PmProd.Model.Dynamics;
using PmProd.Model.Solving;

namespace PmProd.Model.Rules;

/// <summary>What a machine does when it follows a policy.</summary>
internal sealed class PolicyFollower(Machine machine)
{
    public MachineDynamics Dynamics { get; } = MachineDynamics.Of(machine);

    /// <summary>The quantity that it makes, within its own hedging point, capacity and calendar; null where it starts a PM.</summary>
    public double? Production(Policy policy, double stock, int age, int slot)
    {
        var period = Dynamics.Calendar[slot];
        var decision = policy.Decide(stock, age, slot, period.AllowsPm);
        var target = Dynamics.HedgingPoint ?? Math.Round(decision.Target / Dynamics.Lot);
        var lots = period.Demand.Aim(target, (long)Math.Round(stock / Dynamics.Lot), Dynamics.Capacity(age, slot));
        return decision.IsPm ? null : Dynamics.ToUnits(lots);
    }

    /// <summary>How many ages, at most these, it reaches with a chance that still shows in a discounted cost.</summary>
    public int AgesThatCount(int most)
    {
        var isRenewed = Dynamics is { Pm.Restores: 1, Repair.Restores: 1, Wear.By: not WearBy.Output };
        var logDiscount = Math.Log(Dynamics.Discount);
        var negligible = Math.Log(Accuracy.Negligible);
        return isRenewed && Dynamics.Wear is AgeWear life
            ? Enumerable.Range(0, most).TakeWhile(age => life.LogSurvival(age) + (age * logDiscount) > negligible).Count()
            : most;
    }

    /// <summary>
    /// Its stock at each age from start, up to the given age or else the table's last, if it does not fail, meets a typical demand
    /// and ages by a step in each period.
    /// </summary>
    public List<double> NoFailurePath(PolicyTable optimal, int? lastAge)
    {
        var level = (int)Math.Clamp(Math.Round(-optimal.Stock[0] / Dynamics.Lot), 0, optimal.Stock.Count - 1);
        List<double> path = [optimal.Stock[level]];
        for (var age = 0; age < (lastAge ?? optimal.Ages); age++)
        {
            var slot = age % optimal.CalendarPeriods;
            var made = (int)Math.Round(optimal.Production(level, Math.Min(age, optimal.Ages - 1), slot) / Dynamics.Lot);
            level = Math.Clamp(level + made - Dynamics.Calendar[slot].Demand.Typical, 0, optimal.Stock.Count - 1);
            path.Add(optimal.Stock[level]);
        }

        return path;
    }
}
