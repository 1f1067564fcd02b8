using PmProd.Reporting.Views.Studies;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Reporting.Views.Reports;

/// <summary>Picks the few scenarios that a report shows in full: those asked for, the extremes, and in a small study all.</summary>
internal sealed class ScenarioSelection(IStudyService service, string name, IReadOnlyList<ColumnView> results)
{
    public const int MostScenarios = 24;

    private const string Solved = $"{RowColumns.Status}=ok";

    private readonly List<Pick> picks = [];

    public async Task<IReadOnlyList<Pick>> ChooseAsync(
        IReadOnlyList<int> requested, IEnumerable<RobustResult> regret, CancellationToken cancellation)
    {
        await RequestedAsync(requested, cancellation);
        var solved = await service.AskAsync(name, new RowsQuery(Solved, Limit: MostScenarios), cancellation);
        var cost = results[0].Name;
        await AddAsync($"{results[0].Label}: median", new RowsQuery(Solved, cost, Offset: solved.Total / 2));
        (string Field, bool Highest)[] extremes =
        [
            ("saving_per_year", true), ("saving_per_year", false), ("sequential_gap", true), (cost, false), (cost, true),
            ("pm_age", false), ("pm_age", true),
        ];
        foreach (var (field, highest) in extremes)
        {
            if (results.FirstOrDefault(result => result.Name == field) is { } shown)
            {
                await AddAsync($"{shown.Label}: {(highest ? "greatest" : "least")}", new RowsQuery($"{field}!=null", field, highest));
            }
        }

        await AddAsync("PM never pays", new RowsQuery("pm_age=never"));
        await AddAsync("No single PM age for each stock", new RowsQuery("is_control_limit=false"));
        picks.AddRange(regret.Select(result => new Pick(result.Best.WorstScenario, "Regret of the one best policy: greatest")));
        if (solved.Total <= MostScenarios)
        {
            picks.AddRange(solved.Rows.Select(row => new Pick((int)row[RowColumns.Scenario]!, "")));
        }

        return [.. picks.DistinctBy(pick => pick.Scenario).Take(MostScenarios)];

        async Task AddAsync(string reason, RowsQuery query) => picks.AddRange(
            (await service.AskAsync(name, query with { Limit = 1 }, cancellation)).Rows
                .Select(row => new Pick((int)row[RowColumns.Scenario]!, reason)));
    }

    /// <summary>Only those asked for, each of which must have been solved.</summary>
    public async Task<IReadOnlyList<Pick>> RequestedAsync(IReadOnlyList<int> requested, CancellationToken cancellation)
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

        return picks;
    }
}

internal sealed record Pick(int Scenario, string Reason, bool IsRequested = false);
