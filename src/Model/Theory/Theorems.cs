namespace PmProd.Model;

/// <summary>The conditions that the theorems ask of a machine.</summary>
internal enum Assumption
{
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
internal sealed record Theorem(int Number, AssumptionCheck[] Assumptions, bool? Observed, (double Stock, int Age)? Lapse = null);

/// <summary>The paper's theorems, held against one machine and its solution.</summary>
internal static class Theorems
{
    /// <summary>Theorems 5, 8, 12 and 16.</summary>
    public static Theorem[] OnControlLimits(Machine given, ScenarioResult result, PolicyTable policy)
    {
        var machine = given.Canonical();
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
        var lapse = FirstLapse(policy, double.PositiveInfinity);
        var lapseInBacklog = FirstLapse(policy, 0);
        return
        [
            new(5, [wears, cheaperSetup, new(Assumption.SameStopTimes, sameTimes), .. cheaperRunning], result.IsControlLimit, lapse),
            new(8, [wears], null),
            new(12, [new(Assumption.ZeroHedgingPoint, machine.HedgingPoint == 0), wears], lapseInBacklog is null, lapseInBacklog),
            new(16, [freeSetup, pmSlowsDown, pmEndsSooner, wears, .. cheaperRunning], result.IsControlLimit, lapse),
        ];
    }

    /// <summary>Theorem 3: the stock up to which the machine is seen to run at capacity or stop for PM, and the theorem's bound.</summary>
    public static (double? Observed, double Bound) FullRateRegion(Machine machine, PolicyTable policy)
    {
        var capacity = ModelKeys.Capacity.Of(machine);
        var full = policy.Stock.TakeWhile((_, level) => Enumerable.Range(0, policy.Ages).All(age => IsFullOrPm(level, age)));
        return (full.Max(stock => (double?)stock), Digits.Round(ModelKeys.Demand.Of(machine) - capacity));

        bool IsFullOrPm(int level, int age) => policy.IsPm(level, age) || policy.Production(level, age) >= capacity * (1 - 1e-12);
    }

    /// <summary>The cost of never doing PM, with the best production for that; null if that is too large to solve.</summary>
    public static double? CostWithoutPm(Machine machine, CancellationToken cancellation)
    {
        try
        {
            // No PM is worth the highest price that the model accepts.
            return Solver.Solve(ModelKeys.PmCost.Set(machine, ModelKeys.PmCost.Range.Max), cancellation).Cost;
        }
        catch (ModelException)
        {
            // Without PM the machine grows older, and its state space can pass the limit where the optimal one did not.
            return null;
        }
    }

    private static AssumptionCheck Unless(Assumption assumption, int? failsAt) => new(assumption, failsAt is null, failsAt);

    private static (double Stock, int Age)? FirstLapse(PolicyTable policy, double highestStock)
    {
        for (var level = 0; level < policy.Stock.Count && policy.Stock[level] <= highestStock; level++)
        {
            for (var age = 1; age < policy.Ages; age++)
            {
                if (policy.IsPm(level, age - 1) && !policy.IsPm(level, age))
                {
                    return (policy.Stock[level], age);
                }
            }
        }

        return null;
    }
}
