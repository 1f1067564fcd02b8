namespace PmProd.Model;

/// <summary>
/// Searches the four numbers of a <see cref="SimpleRule"/> for the lowest exact cost: a pattern search on whole lots and ages,
/// started from several readings of the optimal policy.
/// </summary>
public sealed class RuleSearch
{
    private const int Never = RulePoint.Never;

    private readonly Machine machine;
    private readonly PolicyTable optimal;
    private readonly PolicyFollower follower;
    private readonly RuleMoves moves;
    private readonly PolicyEvaluator evaluator;
    private readonly CancellationToken cancellation;
    private readonly int oldest;
    private readonly Dictionary<RulePoint, double> costs = [];

    private RuleSearch(Machine machine, PolicyTable optimal, CancellationToken cancellation)
    {
        this.machine = machine;
        this.optimal = optimal;
        this.cancellation = cancellation;
        follower = new PolicyFollower(machine);
        moves = new RuleMoves(follower.Lot);
        evaluator = new PolicyEvaluator(machine);
        oldest = follower.AgesThatCount(optimal.Ages);
    }

    /// <summary>The best rule found, with its exact cost.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static BestRule Best(Machine machine, CancellationToken cancellation = default)
    {
        var (result, optimal) = Solver.SolveWithPolicy(machine, cancellation);
        return Near(machine, result, optimal, cancellation);
    }

    /// <summary>The same for a machine that is already solved, by whichever solver.</summary>
    internal static BestRule Near(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation)
    {
        var search = new RuleSearch(machine, optimal, cancellation);
        var (fixedAge, best) = search.Search(result);
        var gap = Comparisons.Gap(search.Cost(best), result.Cost);
        var fixedAgeGap = Comparisons.Gap(search.Cost(fixedAge), result.Cost);
        var rule = search.moves.ToRule(best);
        return new BestRule
        {
            Summary = RuleWording.Summary(gap, fixedAgeGap),
            Cost = gap == 0 ? result.Cost : search.Cost(best),
            OptimalCost = result.Cost,
            Gap = gap,
            Rule = rule,
            Instruction = RuleWording.Instruction(machine, rule),
            FixedAgeRule = search.moves.ToRule(fixedAge),
            FixedAgeGap = fixedAgeGap,
        };
    }

    private (RulePoint FixedAge, RulePoint Best) Search(ScenarioResult result)
    {
        var path = follower.NoFailurePath(optimal, Math.Min(result.PmAge ?? oldest, oldest)).ConvertAll(moves.ToLots);
        var pmAge = path.Count - 1;
        var backlogAge = result.BacklogLimit ?? Never;
        var limits = result.ControlLimits;
        var lateAge = Math.Max(limits.Inventory.Zip(limits.Age).MinBy(limit => Math.Abs(limit.First)).Second ?? Never, backlogAge);
        var meanUptime = result.Availability / (result.FailureRate + result.PmRate);
        var midlife = meanUptime < pmAge ? (int)meanUptime.Value : pmAge;
        var (young, final) = (path[midlife / 2], path[^1]);

        RulePoint[] fixedStarts =
            [new(young, Never, 0, pmAge), new(final, Never, 0, pmAge), new(young, Never, 0, Never), new(0, Never, 0, midlife)];
        var fixedAge = fixedStarts.Select(start => Descend(start, mayBuild: false)).MinBy(Cost);

        var more = Math.Max(final, fixedAge.Hold) + moves.ToLots(follower.Demand);
        RulePoint[] starts =
        [
            moves.Reaching(follower, young, final, pmAge, lateAge),
            moves.Reaching(follower, 0, final, pmAge, Math.Max(backlogAge, pmAge + 1)),
            moves.Reaching(follower, fixedAge.Hold, more, Math.Min(fixedAge.PmAge, oldest), lateAge),
            new(young, midlife, path[Math.Min(2 * midlife, pmAge)], pmAge, PmWhenBuilt: false),
            new(0, Math.Max(path.FindIndex(stock => stock > 0) - 1, 0), Math.Max(young, path[midlife]), pmAge, PmWhenBuilt: false),
        ];
        var best = starts.Select(start => Descend(start, mayBuild: true)).MinBy(Cost);

        // Of rules that cost the same, prefer a short one, and then one whose last PM age is also right in deep backlog.
        RulePoint[] preferred = [fixedAge with { PmAge = Never }, fixedAge, Within(best with { PmAge = backlogAge }), best];
        var least = preferred.Min(Cost);
        return (fixedAge, preferred.First(rule => Cost(rule) <= least * (1 + Accuracy.Promised)));
    }

    /// <summary>Moves to a better neighbour while there is one, with ever shorter steps.</summary>
    private RulePoint Descend(RulePoint start, bool mayBuild)
    {
        var at = Within(start);
        var stockStep = Math.Max(at.Stride.Stock, 2 * moves.ToLots(follower.Demand));
        var ageStep = Math.Max(at.Stride.Age, 4);
        while (true)
        {
            var bar = Cost(at) * (1 - Accuracy.EdgeOnFigures);
            var next = RuleMoves.Around(at, stockStep, ageStep).Concat(Leaps(at)).Select(Within)
                .FirstOrDefault(near => (mayBuild || !near.Builds) && Cost(near) < bar, at);
            if (next != at)
            {
                at = next;
            }
            else if (stockStep <= 1 && ageStep == 1)
            {
                return at;
            }
            else
            {
                stockStep = (stockStep + 1) / 2;
                ageStep = (ageStep + 1) / 2;
            }
        }
    }

    // Among ages that are rarely reached, single steps change the cost too little to show the way.
    private RulePoint[] Leaps(RulePoint at)
    {
        var first = at.Builds ? at.BuildAge : 0;
        var last = Math.Min(at.PmAge, oldest);
        return [at with { PmAge = (first + last) / 2 }, at with { PmAge = (first + (3 * last)) / 4 }, at with { PmAge = Never }];
    }

    /// <summary>Keeps a rule to the stocks that the optimal policy covers. An age that no machine reaches is "never".</summary>
    private RulePoint Within(RulePoint rule)
    {
        var (lowest, highest) = (moves.ToLots(optimal.Stock[0]), moves.ToLots(optimal.Stock[^1]));
        return new RulePoint(
            machine.HedgingPoint is { } point ? moves.ToLots(point) : Math.Clamp(rule.Hold, 0, highest),
            rule.BuildAge < oldest ? rule.BuildAge : Never,
            Math.Clamp(rule.BuildTo, rule.PmWhenBuilt ? lowest : 0, highest),
            rule.PmAge < oldest ? rule.PmAge : Never,
            rule.PmWhenBuilt).Tidy();
    }

    private double Cost(RulePoint rule)
    {
        if (!costs.TryGetValue(rule, out var cost))
        {
            cost = evaluator.Cost(moves.ToRule(rule), cancellation);
            costs[rule] = cost;
        }

        return cost;
    }
}
