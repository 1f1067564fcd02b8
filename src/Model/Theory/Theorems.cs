using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Model.Theory;

/// <summary>The conditions that the theorems ask of a machine.</summary>
internal enum Assumption
{
    PapersModel,
    IncreasingFailureRate,
    CheaperSetup,
    CheaperRunning,
    SameStopTimes,
    ZeroHedgingPoint,
    FreeSetup,
    DecreasingPmHazard,
    PmEndsSooner,
}

/// <summary>Whether a machine meets an assumption. One about hazards that fails has the first period in which it does.</summary>
internal sealed record AssumptionCheck(Assumption Assumption, bool Holds, int? FailsAt = null);

/// <param name="Number">The theorem's number in the paper.</param>
/// <param name="Assumptions">What it needs.</param>
/// <param name="Observed">Whether the solution has the promised form, conditions or no; null if the solution cannot show it.</param>
/// <param name="Lapse">The first state in which PM is not optimal though it was at a younger age.</param>
internal sealed record Theorem(int Number, AssumptionCheck[] Assumptions, bool? Observed, Lapse? Lapse = null);

internal sealed record Lapse(double Stock, int Age, int CalendarPeriod);

/// <summary>The paper's theorems, held against one machine and its solution.</summary>
internal static class Theorems
{
    /// <summary>Theorems 5, 8, 12 and 16.</summary>
    public static Theorem[] OnControlLimits(Machine given, ScenarioResult result, PolicyTable policy)
    {
        var machine = given.Canonical();
        var lapse = FirstLapse(policy, double.PositiveInfinity);
        var lapseInBacklog = FirstLapse(policy, 0);
        var needs = Departures.Of(DynamicsReader.Read(machine)).Count == 0 ? Assumptions(machine) : null;
        return
        [
            new(5, Of(5), result.IsControlLimit, lapse),
            new(8, Of(8), null),
            new(12, Of(12), lapseInBacklog is null, lapseInBacklog),
            new(16, Of(16), result.IsControlLimit, lapse),
        ];

        AssumptionCheck[] Of(int theorem) => needs?[theorem] ?? [new(Assumption.PapersModel, Holds: false)];
    }

    /// <summary>Theorem 3: the stock up to which the machine is seen to run at capacity or stop for PM, and the theorem's bound.</summary>
    public static (double? Observed, double Bound) FullRateRegion(MachineDynamics dynamics, PolicyTable policy)
    {
        var full = policy.Stock.TakeWhile((_, level) => Enumerable.Range(0, policy.Ages).All(age => IsFullOrPm(level, age)));
        var bound = dynamics.ToUnits(dynamics.Usual.Demand.Least - dynamics.Usual.Capacity);
        return (full.Max(stock => (double?)stock), Departures.Of(dynamics).Count == 0 ? bound : double.NaN);

        bool IsFullOrPm(int level, int age) => Enumerable.Range(0, policy.CalendarPeriods).All(slot =>
            policy.IsPm(level, age, slot) || policy.Production(level, age, slot) >= dynamics.ToUnits(dynamics.Capacity(age, slot)));
    }

    /// <summary>
    /// The cost of never doing PM, with the best production for that. Infinite if that cannot keep up at a discount of 1, and null if it
    /// is too large to solve.
    /// </summary>
    public static double? CostWithoutPm(MachineDynamics dynamics, CancellationToken cancellation)
    {
        // With minimal repairs and no PM, the long run is that of a machine of endless age.
        if (dynamics is { Discount: 1, Wear: AgeWear { Levels: null }, Repair.Restores: 0 })
        {
            return null;
        }

        try
        {
            using var solved = Solver.Solve(dynamics.Following(pmAge: null), Wanted.Cost, cancellation);
            return solved.Doubt is Doubt.OldAge ? null : solved.Cost;
        }
        catch (ModelException)
        {
            // Without PM the machine grows older, and its state space can pass the limit where the optimal one did not.
            return null;
        }
    }

    /// <summary>What each theorem asks of the paper's machine.</summary>
    private static Dictionary<int, AssumptionCheck[]> Assumptions(Machine machine)
    {
        var pmTime = ModelKeys.PmTime.Of(machine);
        var repairTime = ModelKeys.CmTime.Of(machine);

        // The certain failure at max_age is a rise, so the last age needs no look.
        var firstFall = HazardShape.FirstFall(ModelKeys.Life.Of(machine), (int)(machine.MaxAge - 1 ?? Limits.States));
        var wears = Unless(Assumption.IncreasingFailureRate, firstFall);
        var pmSlowsDown = Unless(Assumption.DecreasingPmHazard, HazardShape.FirstRise(pmTime));
        var pmEndsSooner = Unless(Assumption.PmEndsSooner, HazardShape.FirstSlower(pmTime, repairTime));
        var sameTimes = pmEndsSooner.Holds && HazardShape.FirstSlower(repairTime, pmTime) is null;
        var cheaperSetup = new AssumptionCheck(Assumption.CheaperSetup, machine.PmCost <= machine.CmCost);
        var freeSetup = new AssumptionCheck(Assumption.FreeSetup, machine.PmCost == 0);

        // The proofs compare being in PM with being in repair, which a dearer period of PM would upset.
        AssumptionCheck[] cheaperRunning =
            machine.PmRunningCost == 0 ? [] : [new(Assumption.CheaperRunning, machine.PmRunningCost <= machine.CmRunningCost)];
        return new()
        {
            [5] = [wears, cheaperSetup, new(Assumption.SameStopTimes, sameTimes), .. cheaperRunning],
            [8] = [wears],
            [12] = [new(Assumption.ZeroHedgingPoint, machine.HedgingPoint == 0), wears],
            [16] = [freeSetup, pmSlowsDown, pmEndsSooner, wears, .. cheaperRunning],
        };
    }

    private static AssumptionCheck Unless(Assumption assumption, int? failsAt) => new(assumption, failsAt is null, failsAt);

    private static Lapse? FirstLapse(PolicyTable policy, double highestStock) => (
        from slot in Enumerable.Range(0, policy.CalendarPeriods)
        from level in Enumerable.Range(0, policy.Stock.Count)
        where policy.Stock[level] <= highestStock
        from age in Enumerable.Range(1, policy.Ages - 1)
        where policy.IsPm(level, age - 1, slot) && !policy.IsPm(level, age, slot)
        select new Lapse(policy.Stock[level], age, slot)).FirstOrDefault();
}
