using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>Picks the few scenarios that a report shows in full: those asked for, the extremes, and in a small study all.</summary>
internal sealed class ScenarioSelection(IStudyService service, string name)
{
    public const int MostScenarios = 24;

    private const string Solved = $"{Columns.Status}=ok";

    private static readonly (string Field, bool Highest)[] Extremes =
    [
        ("sequential_gap", true), ("cost", false), ("cost", true), ("pm_age", false), ("pm_age", true), ("s_star", true),
    ];

    private readonly List<Pick> picks = [];

    public async Task<IReadOnlyList<Pick>> ChooseAsync(
        IReadOnlyList<int> requested, IEnumerable<RobustResult> regret, CancellationToken cancellation)
    {
        await AddRequestedAsync(requested, cancellation);
        var solved = await service.AskAsync(name, new RowsQuery(Solved, Limit: MostScenarios), cancellation);
        await AddAsync($"{ResultFields.Find("cost")!.Label}: median", new RowsQuery(Solved, "cost", Offset: solved.Total / 2));
        foreach (var (field, highest) in Extremes)
        {
            var reason = $"{ResultFields.Find(field)!.Label}: {(highest ? "greatest" : "least")}";
            await AddAsync(reason, new RowsQuery($"{field}!=null", field, highest));
        }

        await AddAsync("PM never pays", new RowsQuery("pm_age=never"));
        await AddAsync("No single PM age for each stock", new RowsQuery("is_control_limit=false"));
        picks.AddRange(regret.Select(result => new Pick(result.Best.WorstScenario, "Regret of the one best policy: greatest")));
        if (solved.Total <= MostScenarios)
        {
            picks.AddRange(solved.Rows.Select(row => new Pick((int)row[Columns.Scenario]!, "")));
        }

        return [.. picks.DistinctBy(pick => pick.Scenario).Take(MostScenarios)];

        async Task AddAsync(string reason, RowsQuery query) => picks.AddRange(
            (await service.AskAsync(name, query with { Limit = 1 }, cancellation)).Rows
                .Select(row => new Pick((int)row[Columns.Scenario]!, reason)));
    }

    private async Task AddRequestedAsync(IReadOnlyList<int> requested, CancellationToken cancellation)
    {
        if (requested.Distinct().Count() > MostScenarios)
        {
            throw new InputException($"a report shows at most {MostScenarios} scenarios in full", "--scenario");
        }

        foreach (var number in requested.Distinct())
        {
            picks.Add(await service.AskAsync(name, new ScenarioQuery(number), cancellation) is { Error: { } error }
                ? throw new InputException($"scenario {number} could not be solved: {error}", "--scenario")
                : new Pick(number, "Asked for", IsRequested: true));
        }
    }
}

internal sealed record Pick(int Scenario, string Reason, bool IsRequested = false);

/// <summary>A scenario with all its views.</summary>
internal sealed record CarriedScenario(int Number, string Title, string Varied, string Reason, ScenarioView View, RuleView Rule)
{
    // A large machine takes long to solve and to find a rule for, so a study of such machines gets fewer in its report.
    private const long MostStates = 2_000_000;

    public static IReadOnlyList<CarriedScenario> Solve(Study study, IEnumerable<Pick> picks, CancellationToken cancellation)
    {
        var carried = new List<CarriedScenario>();
        var states = 0L;
        foreach (var pick in picks.TakeWhile(pick => pick.IsRequested || states < MostStates))
        {
            var machine = study.Design.MachineAt(pick.Scenario);
            var name = ScenarioName.Of(study, pick.Scenario);
            var solution = Solver.SolveInFull(machine, cancellation);
            states += (long)solution.Optimal.Stock.Count * solution.Optimal.Ages;
            var rule = RuleView.Of(machine, solution, cancellation);
            carried.Add(new CarriedScenario(pick.Scenario, name.Title, name.Varied, pick.Reason, ScenarioView.Of(machine, solution), rule));
        }

        return carried;
    }
}
