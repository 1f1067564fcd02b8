namespace PmProd.Model;

/// <summary>
/// Searches the four numbers of a <see cref="SimpleRule"/> for the lowest exact cost: a pattern search on whole lots and ages,
/// started from several readings of the optimal policy.
/// </summary>
public sealed class RuleSearch
{
    private readonly Plant plant;
    private readonly PolicyEvaluator evaluator;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<RulePoint, double> costs = [];

    // An age that no machine reaches stands for "never".
    private readonly int never;
    private readonly StockLevels stocks;

    private RuleSearch(Machine machine, GridSolution optimum, CancellationToken cancellation)
    {
        (plant, evaluator, this.cancellation) = (optimum.Plant, new PolicyEvaluator(machine), cancellation);
        (never, stocks) = (plant.Discounted.Ages, optimum.Reported);
    }

    /// <summary>The best rule found, with its exact cost.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static BestRule Best(Machine machine, CancellationToken cancellation = default)
    {
        using var optimum = RangeSearch.Solve(new Plant(machine), everyField: false, cancellation);
        var search = new RuleSearch(machine, optimum, cancellation);
        var (fixedAge, best) = search.Search(optimum);
        var gap = ResultMeasures.Gap(search.Cost(best), optimum.Joint.Cost);
        var fixedAgeGap = ResultMeasures.Gap(search.Cost(fixedAge), optimum.Joint.Cost);
        var rule = search.ToRule(best);
        return new BestRule
        {
            Summary = RuleWording.Summary(gap, fixedAgeGap),
            Cost = gap == 0 ? optimum.Joint.Cost : search.Cost(best),
            OptimalCost = optimum.Joint.Cost,
            Gap = gap,
            Rule = rule,
            Instruction = RuleWording.Instruction(machine, rule),
            FixedAgeRule = search.ToRule(fixedAge),
            FixedAgeGap = fixedAgeGap,
        };
    }

    private (RulePoint FixedAge, RulePoint Best) Search(GridSolution optimum)
    {
        var path = NoFailurePath(optimum);
        var (pmAge, lateAge) = (path.Count - 1, Math.Max(optimum.Shape.ControlLimit(0) ?? never, optimum.Edge.Limit ?? never));
        var midlife = Math.Min(pmAge, (int)plant.Discounted.WorksFrom[0]);
        var (young, final) = (path[midlife / 2], path[^1]);

        RulePoint[] fixedStarts = [new(young, never, 0, pmAge), new(final, never, 0, pmAge), new(young, never, 0, never)];
        var fixedAge = fixedStarts.Select(start => Descend(start, builds: false)).MinBy(Cost);

        RulePoint[] starts =
        [
            Building(young, final, pmAge, lateAge),
            Building(0, final, pmAge, Math.Max(optimum.Edge.Limit ?? never, pmAge + 1)),
            Building(fixedAge.Hold, Math.Max(final, fixedAge.Hold) + plant.Demand, fixedAge.PmAge, lateAge),
            new(path[midlife / 2], midlife, path[Math.Min(2 * midlife, pmAge)], pmAge, PmWhenBuilt: false),
            new(0, Math.Max(path.FindIndex(stock => stock > 0) - 1, 0), Math.Max(young, path[midlife]), pmAge, PmWhenBuilt: false),
        ];
        var best = starts.Select(start => Descend(start, builds: true)).MinBy(Cost);

        // Of rules that cost the same, prefer a short one, and then one whose last PM age is also right in deep backlog.
        RulePoint[] preferred =
            [fixedAge with { PmAge = never }, fixedAge, Within(best with { PmAge = optimum.Edge.Limit ?? never }), best];
        var least = preferred.Min(Cost);
        return (fixedAge, preferred.First(rule => Cost(rule) <= least * (1 + Accuracy.Promised)));
    }

    /// <summary>The optimal stock at each age, from start up to the first PM.</summary>
    private List<int> NoFailurePath(GridSolution optimum)
    {
        var levels = optimum.Levels;
        List<int> path = [0];
        for (var age = 0; age < Math.Min(optimum.Shape.PmAge ?? never, never); age++)
        {
            path.Add(Math.Clamp(path[^1] - plant.Demand + optimum.Joint.Actions.At(path[^1] - levels.Low, age), levels.Low, levels.High));
        }

        return path;
    }

    private int Climb(int from, int to) => Math.Max((to - from + plant.Capacity - plant.Demand - 1) / (plant.Capacity - plant.Demand), 0);

    private RulePoint Building(int hold, int buildTo, int pmAge, int lateAge) =>
        new(hold, pmAge - Climb(hold, buildTo), buildTo, lateAge);

    /// <summary>Moves to a better neighbour while there is one, with ever shorter steps.</summary>
    private RulePoint Descend(RulePoint start, bool builds)
    {
        var at = Within(start);
        var (stockStep, ageStep) = (Math.Max(plant.Size.Outage / 3, 2), Math.Max((int)plant.Discounted.WorksFrom[0] / 4, 4));
        while (true)
        {
            var (bar, from) = (Cost(at) * (1 - Accuracy.EdgeOnFigures), at);
            at = at.Neighbours(stockStep, ageStep, builds).Concat(Leaps(at, builds)).Select(Within)
                .FirstOrDefault(near => Cost(near) < bar, at);
            if (at == from)
            {
                if (stockStep == 1 && ageStep == 1)
                {
                    return at;
                }

                (stockStep, ageStep) = ((stockStep + 1) / 2, (ageStep + 1) / 2);
            }
        }
    }

    // Among ages that are rarely reached, single steps change the cost too little to show the way.
    private RulePoint[] Leaps(RulePoint at, bool builds) =>
    [
        at with { PmAge = ((builds ? at.BuildAge : 0) + at.PmAge) / 2 },
        at with { PmAge = ((builds ? at.BuildAge : 0) + (3 * at.PmAge)) / 4 },
        at with { PmAge = never },
    ];

    private RulePoint Within(RulePoint rule)
    {
        var (pmAge, buildAge) = (Math.Clamp(rule.PmAge, 0, never), Math.Max(rule.BuildAge, 0));
        var hold = plant.HedgingPoint ?? Math.Clamp(rule.Hold, 0, stocks.High);
        var buildTo = Math.Clamp(rule.BuildTo, rule.PmWhenBuilt ? stocks.Low : 0, stocks.High);
        return buildAge < pmAge ? new RulePoint(hold, buildAge, buildTo, pmAge, rule.PmWhenBuilt) : new RulePoint(hold, never, 0, pmAge);
    }

    private double Cost(RulePoint rule) =>
        costs.TryGetValue(rule, out var cost) ? cost : costs[rule] = evaluator.Cost(ToRule(rule), cancellation);

    private SimpleRule ToRule(RulePoint rule) => new(
        plant.ToUnits(rule.Hold),
        rule.BuildAge < never ? rule.BuildAge : null,
        rule.BuildAge < never ? plant.ToUnits(rule.BuildTo) : null,
        rule.PmAge < never ? rule.PmAge : null,
        rule.PmWhenBuilt);
}
