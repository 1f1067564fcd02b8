using System.Collections;
using PmProd.Analyses.Statistics;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Rules;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Renewal;
using PmProd.Model.Solving.Vectors;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Robustness;

/// <summary>Chooses the scenarios that policies are screened on, and the first policies to try.</summary>
internal static class SearchStart
{
    private const int SmallestPanel = 3, PanelForMax = 64, PanelForMean = 160;
    private const int SpreadOptima = 40, MimicRules = 24;
    private const int FewestCandidates = 24, MostCandidates = 560;

    // Screening may take this many evaluations for each solved scenario, which is at worst about the study's own time, or else cover
    // this many states in all, which is a few seconds. Only a small study of large machines feels the limit.
    private const double EvaluationsPerScenario = 4, FreeStates = 1e9;

    // Costing a policy on an automatic range follows the backlog some times deeper than a solution shows: the more, the further
    // the discount looks ahead.
    private const double LeastDepth = 5, MostDepth = 50, DepthPerPeriodAhead = 0.05;

    // The general solver spends this many times as long on a state, and more on an open range or a level that can be stayed at.
    private const double GeneralCost = 50, HarderCost = 4;

    // Every batch solves its finalists again, which a batch of one scenario would not repay.
    private const int SmallestBatch = 16;

    // The worst case of a policy tends to lie where one of these is highest or lowest.
    private static readonly string[] Fields = ["cost", "pm_age", "pm_inventory", "backlog_limit", "mean_stock", "failure_rate"];

    /// <summary>False for a machine whose backlog grows without end at a discount of 1.</summary>
    public static bool HasOptimum(MachineDynamics dynamics, CancellationToken cancellation) =>
        !new RangeFinder(dynamics, Wanted.Cost, Kernel.Widest, cancellation).HasNoCost;

    /// <exception cref="ServiceException">The study has no solved scenario.</exception>
    public static async Task<RobustSearch> PlanAsync(
        IStudyResults results, RobustObjective objective, int batchSize, CancellationToken cancellation)
    {
        var study = results.Study;
        study.Design.RequireMachines("policy of one machine to make robust");
        var solved = new BitArray(study.Design.Count);
        var lowest = new Profile?[Fields.Length];
        var highest = new Profile?[Fields.Length];
        var counts = await RowScan.RunAsync(results, null, new ResultSelection(Fields), Survey, cancellation);
        if (counts.Used == 0)
        {
            throw new ServiceException(ServiceFault.Conflict, $"{study.Name} has no solved scenario to find a policy for");
        }

        var chosen = Spread.Over(solved.Count).Where(scenario => solved[scenario]).Take(PanelFor(objective));
        var spread = await ReadAsync(results, [.. chosen], cancellation);
        var extremes = lowest.Concat(highest).OfType<Profile>().ToList();
        return Plan(study, objective, counts.Used, Math.Max(batchSize, SmallestBatch), spread, extremes, cancellation);

        void Survey(ResultBlock block, int row)
        {
            solved[block.First + row] = block.Errors[row] is null;
            for (var field = 0; field < Fields.Length; field++)
            {
                var value = block.Columns[Fields[field]][row];
                lowest[field] = value < (lowest[field]?.Values[field] ?? double.MaxValue) ? Profile.At(block, row) : lowest[field];
                highest[field] = value > (highest[field]?.Values[field] ?? double.MinValue) ? Profile.At(block, row) : highest[field];
            }
        }
    }

    private static RobustSearch Plan(
        Study study, RobustObjective objective, int solved, int batchSize, List<Profile> spread, List<Profile> extremes,
        CancellationToken cancellation)
    {
        // A tight allowance shrinks the panel and the candidates alike. A mean is estimated best on an even spread alone.
        var allowance = Math.Max(EvaluationsPerScenario * solved, FreeStates / spread.Average(row => States(study, row.Scenario)));
        var share = Math.Min(1, Math.Sqrt(allowance / (MostCandidates * PanelFor(objective))));
        extremes = [.. extremes.Take((int)Math.Ceiling(share * extremes.Count))];
        var panel = spread.Take(Math.Max(SmallestPanel, (int)(share * PanelFor(objective))))
            .Concat(objective == RobustObjective.Max ? extremes : [])
            .Select(row => new Optimum(row.Scenario, row["cost"]!.Value)).Distinct().ToList();
        var budget = (int)Math.Clamp(allowance / panel.Count, FewestCandidates, MostCandidates);

        var home = MachineDynamics.Of(study.Model);
        var moves = new RuleMoves(home.Lot, home.Calendar.Count);
        var optima = spread.Take(Math.Min(SpreadOptima, budget / 8)).Concat(extremes).Select(row => new Candidate(Scenario: row.Scenario));
        var rules = spread.Take(Math.Min(MimicRules, budget / 8))
            .SelectMany((row, place) => Mimics(study, home, moves, row).Take(place == 0 ? int.MaxValue : 2))
            .Select(rule => RobustSearch.Suitable(moves, rule));
        var first = new Candidate(Scenario: HasOptimum(home, cancellation) ? null : spread[0].Scenario);
        return new RobustSearch
        {
            Objective = objective,
            Scenarios = study.Design.Count,
            Solved = solved,
            BatchSize = batchSize,
            Budget = budget,
            Moves = moves,
            Panel = panel,
            Entries = [.. rules.Concat(optima).Prepend(first).Distinct().Select(candidate => new RobustSearch.Entry(candidate))],
        };
    }

    /// <summary>Rules that mimic a scenario's optimum, with every mix of the clauses that a plant may need, the likeliest first.</summary>
    private static List<RulePoint> Mimics(Study study, MachineDynamics home, RuleMoves moves, Profile result)
    {
        var machine = study.Design.MachineAt(result.Scenario);
        var own = MachineDynamics.Of(machine);
        var pmAge = result["pm_age"] is { } steps ? PortablePolicy.Steps((int)steps, machine, study.Model) : (int?)null;
        var clauses = new PlantClauses(home, habits: null);
        List<RulePoint> rules = [Mimic(own.Lot == home.Lot ? own : home, moves, result, pmAge)];
        rules.InsertRange(0, [.. rules.SelectMany(clauses.InBatches)]);
        rules.InsertRange(0, [.. rules.SelectMany(clauses.StockingUp)]);
        if (pmAge is { } age)
        {
            rules.AddRange([.. rules.SelectMany(rule => clauses.Waiting(rule with { BuildAge = RulePoint.Never }, age))]);

            // Where failures are dear, stock is held against them from midlife, and not only built for the PM.
            var first = rules[0];
            var more = Math.Max(first.BuildTo, first.Hold + 1);
            rules.Insert(1, first with { Hold = first.Hold / 2, BuildAge = age / 2, BuildTo = more, PmAge = age, PmWhenBuilt = false });
        }

        return rules;
    }

    /// <summary>A scenario whose optimum never does PM is taken to raise its stock at midlife.</summary>
    private static RulePoint Mimic(MachineDynamics dynamics, RuleMoves moves, Profile result, int? pmAge)
    {
        const int Never = RulePoint.Never;
        var hold = moves.ToLots(Math.Min(result["mean_stock"] ?? result["pm_inventory"] ?? 0, result["pm_inventory"] ?? double.MaxValue));
        if (pmAge is not { } age || result["pm_inventory"] is not { } stock)
        {
            var midlife = (dynamics.Wear as ConditionWear)?.Levels / 2 ?? (int)Math.Min(0.5 / result["failure_rate"] ?? Never, Never);
            return new RulePoint(hold, midlife, hold + 1 + (hold / 2), Never, PmWhenBuilt: false);
        }

        var lastAge = result["backlog_limit"] is { } limit ? (int)Math.Max(limit, 1.3 * age)
            : RenewalSolver.IsThePapers(dynamics) && dynamics.Discount < 1 ? Never
            : PlantClauses.WellAfter(age);
        return RuleStarts.Reaching(dynamics, new RulePoint(hold, Never, hold, lastAge), moves.ToLots(stock), age);
    }

    private static int PanelFor(RobustObjective objective) => objective == RobustObjective.Max ? PanelForMax : PanelForMean;

    /// <summary>Roughly the work of costing one policy in a scenario.</summary>
    private static double States(Study study, int scenario)
    {
        var machine = study.Design.MachineAt(scenario).Canonical();
        var dynamics = MachineDynamics.Of(machine);
        var depth = Math.Clamp(DepthPerPeriodAhead / (1 - dynamics.Discount), LeastDepth, MostDepth);
        var isOpen = dynamics.Stock.Lowest is null;
        var costOfState = Solver.MethodFor(dynamics) is RenewalSolver ? (isOpen ? depth : 1)
            : GeneralCost * (isOpen ? HarderCost : 1) * (dynamics.Wear is ConditionWear ? HarderCost : 1);
        return Solver.Size(machine).States * costOfState;
    }

    private static async Task<List<Profile>> ReadAsync(IStudyResults results, List<int> scenarios, CancellationToken cancellation)
    {
        List<Profile> rows = [];
        await foreach (var block in results.ReadAsync(new ResultSelection(Fields), cancellation))
        {
            rows.AddRange(
                scenarios.Select(scenario => scenario - block.First).Where(row => row >= 0 && row < block.Count)
                    .Select(row => Profile.At(block, row)));
        }

        return [.. rows.OrderBy(row => scenarios.IndexOf(row.Scenario))];
    }

    /// <summary>A solved scenario's values of <see cref="Fields"/>.</summary>
    private sealed record Profile(int Scenario, double[] Values)
    {
        public double? this[string field] => Values[Array.IndexOf(Fields, field)] is not double.NaN and var value ? value : null;

        public static Profile At(ResultBlock block, int row) =>
            new(block.First + row, Array.ConvertAll(Fields, field => block.Columns[field][row]));
    }
}
