using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Rules;
using PmProd.Model.Solving;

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

    // A search stops at about a second's worth of states. It is counted in work, not time, so that every computer finds the same rule.
    private const double MostWork = 1.2e7;
    private const int MostRules = 800, RulesToTune = 60, FewestToTune = 12;

    private readonly MachineDynamics dynamics;
    private readonly Machine canonical;
    private readonly int affordable;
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
        affordable = (int)Math.Min(MostWork / costs.Work, MostRules);
        words = new RuleWording(dynamics, AutoGrid.Settle(machine));
        stocks = new StockLevels(moves.ToLots(optimal.Stock[0]), moves.ToLots(optimal.Stock[^1]));
    }

    private delegate IEnumerable<RulePoint> Neighbours(RulePoint at, int stockStep, int ageStep);

    /// <summary>The paper's machine is quick to cost and has few clauses, so every start can be followed to its end.</summary>
    private bool IsPapers => starts.Habits is null;

    /// <summary>The best rule found, with its exact cost.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit, or no rule keeps up with its demand.</exception>
    public static BestRule Best(Machine machine, CancellationToken cancellation = default)
    {
        using var solved = Solver.Solve(MachineDynamics.Of(machine), Wanted.EveryField, cancellation);
        return Near(machine, solved.Measure(), solved.Policy(), cancellation);
    }

    /// <summary>The same for a machine that is already solved, by whichever solver.</summary>
    internal static BestRule Near(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation) =>
        new RuleSearch(machine, result, optimal, cancellation).InFull();

    /// <summary>The rule without its comparisons, and its exact long-run cost; null if it has none.</summary>
    internal static PricedRule? Quick(Machine machine, ScenarioResult result, PolicyTable optimal, CancellationToken cancellation)
    {
        var search = new RuleSearch(machine, result, optimal, cancellation);
        var point = search is { IsPapers: true, affordable: MostRules } ? search.Exhaustively().Best : search.WithinBudget();
        var rule = search.moves.ToRule(point);
        return search.costs.PerPeriod(point) is { } cost
            ? new PricedRule(rule, search.words.Instruction(rule), cost, cost * Comparisons.PeriodsInYear(search.canonical))
            : null;
    }

    private BestRule InFull()
    {
        var (fixedAge, best) = IsPapers ? Exhaustively() : Compared(WithinBudget());
        if (!double.IsFinite(costs.Exact(best)))
        {
            throw new ModelException(
                "capacity", "no simple rule was found that keeps up with demand; follow the optimal policy, or raise capacity");
        }

        var gap = Comparisons.Gap(costs.Exact(best), result.Cost);
        var fixedAgeGap = Comparisons.Gap(costs.Exact(fixedAge), result.Cost);
        var perPeriod = dynamics.Discount == 1 || canonical.PeriodHours is not null ? costs.PerPeriod(best) : null;
        var periodsInYear = Comparisons.PeriodsInYear(canonical);
        var rule = moves.ToRule(best);
        return new BestRule
        {
            Summary = words.Summary(gap, fixedAgeGap, perPeriod * periodsInYear, result),
            Cost = gap == 0 ? result.Cost : costs.Exact(best),
            OptimalCost = result.Cost,
            Gap = gap,
            CostPerPeriod = perPeriod,
            CostPerYear = perPeriod * periodsInYear,
            Rule = rule,
            Instruction = words.Instruction(rule),
            FixedAgeRule = moves.ToRule(fixedAge),
            FixedAgeGap = fixedAgeGap,
        };
    }

    private (RulePoint FixedAge, RulePoint Best) Exhaustively()
    {
        var (fixedAge, best) = ClauseByClause(starts.FixedAge, int.MaxValue / 2);

        // Of rules that cost the same, prefer a short one, and then one whose last PM age is also right in deep backlog.
        var deep = Within(best with { PmAge = result.BacklogLimit ?? Never });
        return (fixedAge, FirstOfCheapest([fixedAge with { PmAge = Never }, fixedAge, deep, best]));
    }

    /// <summary>Takes each clause as it is read off the optimum, and tunes the numbers. With work to spare, it starts afresh too.</summary>
    private RulePoint WithinBudget()
    {
        var at = Within(starts.FixedAge[0]);
        foreach (var clause in starts.Clauses().Append(starts.Building))
        {
            at = Cheaper(at, clause(at).Take(Math.Max(affordable / 4, 2)).Select(Within));
        }

        at = Cheaper(at, starts.Practice(canonical).Select(Within));
        at = Descend(at, moves.Beside, at.Stride.Stock, Math.Max(at.Stride.Age / 2, 1), Math.Min(affordable, RulesToTune));
        at = Tuned(at, mayBuild: true, Math.Min(affordable - costs.Count, 2 * RulesToTune));
        var share = (affordable - costs.Count) / 5;
        if (share < FewestToTune)
        {
            return at;
        }

        var afresh = ClauseByClause(starts.FixedAge[..2], share).Best;
        var takesOver = afresh.Clauses < at.Clauses ? !IsBetter(at, afresh) : IsBetter(afresh, at);
        return takesOver ? afresh : at;
    }

    /// <summary>Finds the best rule of one stock and one PM age, which takes the other's place if it costs no more.</summary>
    private (RulePoint FixedAge, RulePoint Best) Compared(RulePoint best)
    {
        var start = starts.FixedAge[..2].Concat(starts.Practice(canonical)).Select(Within).MinBy(costs.Screened)!;
        var fixedAge = Tuned(start, mayBuild: false, Math.Clamp(affordable / 4, FewestToTune, RulesToTune));
        return (fixedAge, FirstOfCheapest([fixedAge, best]));
    }

    /// <summary>Tunes a rule of one stock and one PM age, and again with each further clause, on so many rules each time.</summary>
    private (RulePoint FixedAge, RulePoint Best) ClauseByClause(RulePoint[] fixedAges, int rules)
    {
        var fixedAge = EachTuned(fixedAges, mayBuild: false).MinBy(costs.Screened)!;
        var best = starts.Clauses().Aggregate(fixedAge, (rule, clause) => Cheaper(rule, EachTuned(clause(rule), mayBuild: false)));
        return (fixedAge, Cheaper(best, EachTuned(starts.Building(best), mayBuild: true)));

        IEnumerable<RulePoint> EachTuned(IEnumerable<RulePoint> from, bool mayBuild)
        {
            var chosen = IsPapers ? from.Select(Within) : from.Select(Within).OrderBy(costs.Screened).Take(mayBuild ? 2 : 1);
            return chosen.Select(start => Tuned(start, mayBuild, rules));
        }
    }

    private RulePoint FirstOfCheapest(RulePoint[] preferred)
    {
        var least = preferred.Min(costs.Exact);
        return preferred.First(rule => costs.Exact(rule) <= least * (1 + Accuracy.Promised));
    }

    /// <summary>The best of some longer rules if it saves enough, and else the rule that stands.</summary>
    private RulePoint Cheaper(RulePoint standing, IEnumerable<RulePoint> longer)
    {
        var bar = costs.Screened(standing) / (1 + (IsPapers ? Accuracy.Promised : WorthAClause));
        return longer.MinBy(costs.Screened) is { } best && costs.Screened(best) < bar ? best : standing;
    }

    /// <summary>Descends by every kind of move, on up to so many more rules.</summary>
    private RulePoint Tuned(RulePoint start, bool mayBuild, int rules)
    {
        var stride = Math.Max(start.Stride.Stock, 2 * dynamics.Usual.Demand.Typical);
        return Descend(start, Around, stride, Math.Max(start.Stride.Age, 4), costs.Count + rules);

        IEnumerable<RulePoint> Around(RulePoint at, int stockStep, int ageStep) =>
            moves.Around(at, stockStep, ageStep).Concat(Leaps(at)).Where(near => mayBuild || !Within(near).Builds);
    }

    /// <summary>Moves to a better neighbour while there is one, in ever shorter steps, until so many rules have been screened.</summary>
    private RulePoint Descend(RulePoint at, Neighbours neighbours, int stockStep, int ageStep, int rules)
    {
        while (costs.Count < rules)
        {
            var next = neighbours(at, stockStep, ageStep).TakeWhile(_ => costs.Count < rules).Select(Within)
                .FirstOrDefault(near => IsBetter(near, at), at);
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

    private bool IsBetter(RulePoint rule, RulePoint than)
    {
        var gain = IsPapers ? Accuracy.EdgeOnFigures : rule.Clauses > than.Clauses ? WorthAClause : WorthAClause / 100;
        return costs.Screened(rule) < costs.Screened(than) * (1 - gain);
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
            Hold = dynamics.HedgingPoint ?? Math.Clamp(rule.Hold, 0, stocks.High + (rule.InBatches ? 1 : 0)),
            BuildAge = rule.BuildAge < oldest ? rule.BuildAge : Never,
            BuildTo = Math.Clamp(rule.BuildTo, rule.PmWhenBuilt ? stocks.Low : 0, stocks.High),
            PmAge = Math.Min(rule.PmAge < oldest ? rule.PmAge : Never, lastAge),
            WindowAge = rule.WindowAge < oldest ? rule.WindowAge : Never,
            StockUpTo = Math.Min(rule.StockUpTo, stocks.High),
        };

        // Another stock from age 0 on is just the stock to hold.
        var isPlain = !IsPapers && dynamics.HedgingPoint is null && within is { BuildAge: <= 0, PmWhenBuilt: false };
        return (isPlain ? within with { Hold = within.BuildTo } : within).Tidy();
    }
}
