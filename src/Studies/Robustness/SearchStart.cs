using System.Collections;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Chooses the scenarios that policies are screened on, and the first policies to try.</summary>
internal static class SearchStart
{
    private const int PanelForMax = 64, PanelForMean = 160;
    private const int SpreadOptima = 40, MimicRules = 24;
    private const int FewestCandidates = 48, MostCandidates = 560;

    // Screening may take this many evaluations for each solved scenario, which is about the study's own time, or else sweep this many
    // states in all, which is a few seconds. Only a small study of large machines feels the limit.
    private const double EvaluationsPerScenario = 20, FreeStates = 1e9;

    // Every batch solves its finalists again, which a batch of one scenario would not repay.
    private const int SmallestBatch = 16;

    // The worst case of a policy tends to lie where one of these is highest or lowest.
    private static readonly string[] Fields = ["cost", "pm_age", "pm_inventory", "backlog_limit", "mean_stock", "failure_rate"];

    /// <exception cref="ServiceException">The study has no solved scenario.</exception>
    public static async Task<RobustSearch> PlanAsync(
        IStudyResults results, RobustObjective objective, int batchSize, CancellationToken cancellation)
    {
        var study = results.Study;
        var solved = new BitArray(study.Design.Count);
        var (lowest, highest) = (new Row?[Fields.Length], new Row?[Fields.Length]);
        var counts = await RowScan.RunAsync(results, null, new ResultSelection(Fields), Survey, cancellation);
        if (counts.Used == 0)
        {
            throw new ServiceException(ServiceFault.Conflict, $"{study.Name} has no solved scenario to find a policy for");
        }

        var chosen = Spread.Over(solved.Count).Where(scenario => solved[scenario])
            .Take(objective == RobustObjective.Max ? PanelForMax : PanelForMean);
        var spread = await ReadAsync(results, [.. chosen], cancellation);
        var extremes = lowest.Concat(highest).OfType<Row>().ToList();
        return Plan(study, objective, counts.Used, Math.Max(batchSize, SmallestBatch), spread, extremes);

        void Survey(ResultBlock block, int row)
        {
            solved[block.First + row] = block.Errors[row] is null;
            for (var field = 0; field < Fields.Length; field++)
            {
                var value = block.Columns[Fields[field]][row];
                lowest[field] = value < (lowest[field]?.Values[field] ?? double.MaxValue) ? Row.At(block, row) : lowest[field];
                highest[field] = value > (highest[field]?.Values[field] ?? double.MinValue) ? Row.At(block, row) : highest[field];
            }
        }
    }

    private static RobustSearch Plan(
        Study study, RobustObjective objective, int solved, int batchSize, List<Row> spread, List<Row> extremes)
    {
        // A mean is estimated best on an even spread alone.
        var panel = spread.Concat(objective == RobustObjective.Max ? extremes : [])
            .Select(row => new Optimum(row.Scenario, row["cost"]!.Value)).Distinct().ToList();
        var states = spread.Select(row => ProblemSize.Of(study.Design.MachineAt(row.Scenario).Canonical()))
            .Average(size => size.Ages.Shown * size.Shown.Count);
        var budget = (int)Math.Clamp(
            Math.Max(EvaluationsPerScenario * solved, FreeStates / states) / panel.Count, FewestCandidates, MostCandidates);

        var moves = new RuleMoves(ModelKeys.Lot.Of(study.Model));
        var optima = spread.Take(Math.Min(SpreadOptima, budget / 8)).Concat(extremes).Select(row => new Candidate(Scenario: row.Scenario));
        var rules = spread.Take(Math.Min(MimicRules, budget / 8)).Select(row => new Candidate(Rule: moves.Mimic(
            study.Design.MachineAt(row.Scenario), row["mean_stock"], row["pm_age"], row["pm_inventory"], row["backlog_limit"])));
        return new RobustSearch
        {
            Objective = objective,
            Scenarios = study.Design.Count,
            Solved = solved,
            BatchSize = batchSize,
            Budget = budget,
            Moves = moves,
            Panel = panel,
            Entries = [.. rules.Concat(optima).Prepend(new Candidate()).Distinct().Select(candidate => new RobustSearch.Entry(candidate))],
        };
    }

    private static async Task<List<Row>> ReadAsync(IStudyResults results, List<int> scenarios, CancellationToken cancellation)
    {
        List<Row> rows = [];
        await foreach (var block in results.ReadAsync(new ResultSelection(Fields), cancellation))
        {
            rows.AddRange(
                scenarios.Select(scenario => scenario - block.First).Where(row => row >= 0 && row < block.Count)
                    .Select(row => Row.At(block, row)));
        }

        return [.. rows.OrderBy(row => scenarios.IndexOf(row.Scenario))];
    }

    private sealed record Row(int Scenario, double[] Values)
    {
        public double? this[string field] => Values[Array.IndexOf(Fields, field)] is var value && double.IsNaN(value) ? null : value;

        public static Row At(ResultBlock block, int row) =>
            new(block.First + row, Array.ConvertAll(Fields, field => block.Columns[field][row]));
    }
}
