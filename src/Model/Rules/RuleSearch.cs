namespace PmProd.Model;

/// <summary>
/// Searches the numbers of a <see cref="SimpleRule"/> for the lowest cost: a pattern search on whole lots and ages, started from
/// readings of the optimal policy. Clauses are added one at a time, and each must earn its keep.
/// </summary>
public sealed class RuleSearch
{
    private const int Never = RulePoint.Never;

    // The share of the cost that a clause must save, where a machine has more clauses to choose from than the paper's.
    private const double WorthAClause = 0.002;

    // The states that a search may sweep, and the rules that it screens whatever that takes.
    private const double QuickWork = 1e6, FullWork = 5e7;
    private const int MostQuickRules = 60, FewestFullRules = 40;

    private readonly MachineDynamics dynamics;
    private readonly Machine canonical;
    private readonly ScenarioResult result;
    private readonly RuleMoves moves;
    private readonly RuleStarts starts;
    private readonly RuleCosts costs;
    private readonly RuleWording words;
    private readonly StockLevels stocks;

    private RuleSearch(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation)
    {
        this.result = result;
        var follower = new PolicyFollower(machine);
        canonical = machine.Canonical();
        dynamics = follower.Dynamics;
        moves = new RuleMoves(dynamics.Lot, dynamics.Calendar.Count);
        starts = new RuleStarts(follower, result, optimal);
        costs = new RuleCosts(dynamics, moves, starts.Habits, result, cancellation);
        words = new RuleWording(dynamics, AutoGrid.Settle(machine));
        stocks = new StockLevels(moves.ToLots(optimal.Stock[0]), moves.ToLots(optimal.Stock[^1]));
    }

    private double Worth => starts.Habits is null ? Accuracy.Promised : WorthAClause;

    /// <summary>The best rule found, with its exact cost.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit, or no rule keeps up with its demand.</exception>
    public static BestRule Best(Machine machine, CancellationToken cancellation = default)
    {
        var (result, optimal) = Solver.SolveWithPolicy(machine, cancellation);
        return Near(machine, result, optimal, cancellation);
    }

    /// <summary>The same for a machine that is already solved, by whichever solver.</summary>
    internal static BestRule Near(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation) =>
        new RuleSearch(machine, result, optimal, cancellation).InFull();

    /// <summary>A good rule from a short search, with its exact long-run cost; null if it has none.</summary>
    internal static PricedRule? Quick(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation)
    {
        var search = new RuleSearch(machine, result, optimal, cancellation);
        var point = search.Quickly();
        var rule = search.moves.ToRule(point);
        return search.costs.PerPeriod(point) is { } cost
            ? new PricedRule(rule, search.words.Instruction(rule), cost, cost * Comparisons.PeriodsInYear(search.canonical))
            : null;
    }

    private BestRule InFull()
    {
        var (fixedAge, best) = Thoroughly();
        if (!double.IsFinite(costs.Exact(best)))
        {
            throw new ModelException(
                "capacity", "no simple rule was found that keeps up with this machine's demand; follow its optimal policy, or raise capacity");
        }

        var gap = Comparisons.Gap(costs.Exact(best), result.Cost);
        var fixedAgeGap = Comparisons.Gap(costs.Exact(fixedAge), result.Cost);
        var perPeriod = dynamics.Discount == 1 || canonical.PeriodHours is not null ? costs.PerPeriod(best) : null;
        var perYear = perPeriod * Comparisons.PeriodsInYear(canonical);
        var rule = moves.ToRule(best);
        return new BestRule
        {
            Summary = words.Summary(gap, fixedAgeGap, perYear, result),
            Cost = gap == 0 ? result.Cost : costs.Exact(best),
            OptimalCost = result.Cost,
            Gap = gap,
            CostPerPeriod = perPeriod,
            CostPerYear = perYear,
            Rule = rule,
            Instruction = words.Instruction(rule),
            FixedAgeRule = moves.ToRule(fixedAge),
            FixedAgeGap = fixedAgeGap,
        };
    }

    /// <summary>Takes each clause as it is read off the optimum, and then tunes one number at a time.</summary>
    private RulePoint Quickly()
    {
        var at = Within(starts.FixedAge[0]);
        var affordable = (int)Math.Min(QuickWork / costs.Work, MostQuickRules);
        foreach (var clause in starts.Clauses().Append(starts.Building))
        {
            at = Cheaper(at, clause(at).Take(Math.Max(affordable, 2)).Select(Within));
        }

        var rules = costs.Count + affordable;
        return Descend(at, moves.Beside, Math.Max(at.Stride.Stock, 1), Math.Max(at.Stride.Age / 2, 1), rules);
    }

    private (RulePoint FixedAge, RulePoint Best) Thoroughly()
    {
        // The paper's machine is quick to cost, so every start is followed to its end.
        var isPapers = starts.Habits is null;
        var share = (int)Math.Clamp(FullWork / costs.Work / 5, FewestFullRules, 1_000);
        var quick = isPapers ? null : Quickly();
        var fixedAge = Tuned(isPapers ? starts.FixedAge : starts.FixedAge[..2], mayBuild: false).MinBy(costs.Screened)!;
        var best = fixedAge;
        foreach (var clause in starts.Clauses())
        {
            best = Cheaper(best, Tuned(clause(best), mayBuild: false));
        }

        best = Cheaper(best, Tuned(starts.Building(best), mayBuild: true));

        // Of rules that cost the same, prefer a short one, and then one whose last PM age is also right in deep backlog.
        RulePoint[] preferred = quick is not null ? [fixedAge, best, quick]
            : [fixedAge with { PmAge = Never }, fixedAge, Within(best with { PmAge = result.BacklogLimit ?? Never }), best];
        var least = preferred.Min(costs.Exact);
        return (fixedAge, preferred.First(rule => costs.Exact(rule) <= least * (1 + Accuracy.Promised)));

        IEnumerable<RulePoint> Tuned(IEnumerable<RulePoint> from, bool mayBuild) =>
            (isPapers ? from.Select(Within) : from.Select(Within).OrderBy(costs.Screened).Take(mayBuild ? 2 : 1)).Select(start => Descend(
                start,
                (at, stockStep, ageStep) => moves.Around(at, stockStep, ageStep).Concat(Leaps(at)).Where(near => mayBuild || !Within(near).Builds),
                Math.Max(start.Stride.Stock, 2 * dynamics.Usual.Demand.Typical),
                Math.Max(start.Stride.Age, 4),
                isPapers ? int.MaxValue : costs.Count + share));
    }

    /// <summary>The best of some longer rules if it saves enough, and else the rule that stands.</summary>
    private RulePoint Cheaper(RulePoint standing, IEnumerable<RulePoint> longer) =>
        longer.MinBy(costs.Screened) is { } best && costs.Screened(best) * (1 + Worth) < costs.Screened(standing) ? best : standing;

    /// <summary>Moves to a better neighbour while there is one, with ever shorter steps, until that many rules have been screened.</summary>
    private RulePoint Descend(RulePoint at, Func<RulePoint, int, int, IEnumerable<RulePoint>> neighbours, int stockStep, int ageStep, int rules)
    {
        while (costs.Count < rules)
        {
            var bar = costs.Screened(at) * (1 - (starts.Habits is null ? Accuracy.EdgeOnFigures : WorthAClause / 100));
            var next = neighbours(at, stockStep, ageStep).TakeWhile(_ => costs.Count < rules).Select(Within)
                .FirstOrDefault(near => costs.Screened(near) < bar, at);
            if (next != at)
            {
                at = next;
            }
            else if (stockStep <= 1 && ageStep == 1)
            {
                break;
            }
            else
            {
                stockStep = (stockStep + 1) / 2;
                ageStep = (ageStep + 1) / 2;
            }
        }

        return at;
    }

    // Among ages that are rarely reached, single steps change the cost too little to show the way.
    private RulePoint[] Leaps(RulePoint at)
    {
        var first = at.Builds ? at.BuildAge : 0;
        var last = Math.Min(at.PmAge, starts.Oldest);
        return [at with { PmAge = (first + last) / 2 }, at with { PmAge = (first + (3 * last)) / 4 }, at with { PmAge = Never }];
    }

    /// <summary>Keeps a rule to the stocks that the optimal policy covers. An age that no machine reaches is "never".</summary>
    private RulePoint Within(RulePoint rule)
    {
        // Where repairs leave some age, a rule with no last PM age is slow to cost, and no better than one with a late age.
        var oldest = starts.Oldest;
        var needsLastAge = dynamics is { Wear: AgeWear, Repair.Restores: < 1 } && result.PmAge is not null;
        var lastAge = needsLastAge ? Math.Min((2 * result.PmAge!.Value) + dynamics.Calendar.Count, oldest - 1) : Never;
        var within = rule with
        {
            Hold = dynamics.HedgingPoint ?? Math.Clamp(rule.Hold, 0, stocks.High),
            BuildAge = rule.BuildAge < oldest ? rule.BuildAge : Never,
            BuildTo = Math.Clamp(rule.BuildTo, rule.PmWhenBuilt ? stocks.Low : 0, stocks.High),
            PmAge = Math.Min(rule.PmAge < oldest ? rule.PmAge : Never, lastAge),
            WindowAge = rule.WindowAge < oldest ? rule.WindowAge : Never,
            StockUpTo = Math.Min(rule.StockUpTo, stocks.High),
        };
        return within.Tidy();
    }
}
