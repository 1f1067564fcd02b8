using PmProd.Model.Dynamics;
using PmProd.Model.Solving;
using PmProd.Model.Solving.Renewal;

namespace PmProd.Model.Rules;

/// <summary>Readings of a machine's optimal policy as simple rules, from which a search sets out.</summary>
internal sealed class RuleStarts
{
    private const int Never = RulePoint.Never;

    private readonly MachineDynamics dynamics;
    private readonly List<int> path;
    private readonly int pmAge, midlife, lateAge, backlogAge, young, final;

    public RuleStarts(PolicyFollower follower, ScenarioResult result, PolicyTable optimal)
    {
        dynamics = follower.Dynamics;
        Oldest = follower.AgesThatCount(optimal.Ages);
        path = follower.NoFailurePath(optimal, Math.Min(result.PmAge ?? Oldest, Oldest)).ConvertAll(InLots);
        pmAge = path.Count - 1;
        backlogAge = result.BacklogLimit ?? Never;
        var limits = result.ControlLimits;
        lateAge = Math.Max(limits.Inventory.Zip(limits.Age).MinBy(limit => Math.Abs(limit.First)).Second ?? Never, backlogAge);
        var meanUptime = result.Availability / (result.FailureRate + result.PmRate);
        midlife = meanUptime < pmAge ? (int)meanUptime.Value : pmAge;

        // Only the paper's machine has one path from start. Any other is watched for a while.
        Habits = Solver.MethodFor(dynamics) is RenewalSolver ? null : new Habits(dynamics, optimal);
        young = Habits?.Hold ?? path[midlife / 2];
        final = Habits is null ? path[^1] : InLots(result.PmInventory ?? 0);

        int InLots(double stock) => Lots.Nearest(stock, dynamics.Lot).Value;
    }

    /// <summary>Ages from this one on are as good as never reached.</summary>
    public int Oldest { get; }

    public Habits? Habits { get; }

    /// <summary>Rules of one stock and one PM age, the likeliest first.</summary>
    public RulePoint[] FixedAge =>
        [new(young, Never, 0, pmAge), new(final, Never, 0, pmAge), new(young, Never, 0, Never), new(0, Never, 0, midlife)];

    // A level can jump, so the mean level at PM lies above the one from which PM is due.
    private int Threshold => dynamics.Wear is ConditionWear ? Math.Min(Habits!.LowestPmLevel, pmAge) : pmAge;

    /// <summary>Sets a rule to build at full rate, so as to reach a stock at an age and stop for PM then.</summary>
    public static RulePoint Reaching(MachineDynamics dynamics, RulePoint rule, int stock, int age)
    {
        var surplus = Math.Max(dynamics.Usual.Capacity - dynamics.Usual.Demand.Typical, 1);
        var periods = Math.Max((stock - rule.Hold + surplus - 1) / surplus, 0);
        var stepsInPeriod = dynamics.Wear is ConditionWear ? 0 : dynamics.Wear.By == WearBy.Output ? dynamics.Usual.Capacity : 1;
        return rule with { BuildAge = age - (periods * stepsInPeriod), BuildTo = stock, PmWhenBuilt = true };
    }

    /// <summary>What the plant does today, if that is a rule of one stock and one PM age.</summary>
    public RulePoint[] Practice(Machine canonical) =>
        Comparisons.Practised(canonical, dynamics) is { HedgingPoint: { } hold, Schedule: { } schedule }
            ? [new(hold, Never, hold, schedule.Age ?? Never)]
            : [];

    /// <summary>The clauses that a rule can gain besides building, in the order in which to try them.</summary>
    public Func<RulePoint, IEnumerable<RulePoint>>[] Clauses()
    {
        var clauses = new PlantClauses(dynamics, Habits);
        return [clauses.InBatches, clauses.StockingUp, at => pmAge < Oldest ? clauses.Waiting(at, Threshold) : []];
    }

    /// <summary>More stock as the machine ages, for its PM or against a failure.</summary>
    public IEnumerable<RulePoint> Building(RulePoint at)
    {
        if (Habits is not null)
        {
            var due = Math.Min(Math.Min(at.WindowAge, at.PmAge), Oldest);
            var late = at.Window is null ? PlantClauses.WellAfter(pmAge) : at.PmAge;
            var higher = at with { BuildTo = Math.Max(final, at.Hold + 1), PmWhenBuilt = false };
            return
            [
                Reaching(dynamics, at with { PmAge = late }, higher.BuildTo, Threshold),
                higher with { BuildAge = due == Oldest ? midlife / 2 : due - 1 - (due / 10) },
                higher with { Hold = at.Hold / 2, BuildAge = Math.Min(due, midlife) / 3, BuildTo = at.Hold + 1 + (at.Hold / 10) },
            ];
        }

        var more = Math.Max(final, at.Hold) + dynamics.Usual.Demand.Typical;
        return
        [
            Reaching(dynamics, new(young, Never, 0, lateAge), final, pmAge),
            Reaching(dynamics, new(0, Never, 0, Math.Max(backlogAge, pmAge + 1)), final, pmAge),
            Reaching(dynamics, at with { PmAge = lateAge }, more, Math.Min(at.PmAge, Oldest)),
            new(young, midlife, path[Math.Min(2 * midlife, pmAge)], pmAge, PmWhenBuilt: false),
            new(0, Math.Max(path.FindIndex(stock => stock > 0) - 1, 0), Math.Max(young, path[midlife]), pmAge, PmWhenBuilt: false),
        ];
    }
}
