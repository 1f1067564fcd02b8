using System.Text.Json.Nodes;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Reporting.Views.Studies;

/// <summary>A study's failures and warnings, grouped by message.</summary>
internal sealed record Trouble(TroubleList Failed, TroubleList Warned)
{
    private const int MostScenarios = 200;

    public static async Task<Trouble> ReadAsync(IStudyService service, string name, CancellationToken cancellation)
    {
        var failed = await service.AskAsync(name, new RowsQuery($"{RowColumns.Status}=failed", Limit: MostScenarios), cancellation);
        var warned = await service.AskAsync(name, new RowsQuery(Limit: MostScenarios, Warned: true), cancellation);
        return new Trouble(Group(failed, row => [row[RowColumns.Error]]), Group(warned, row => row["warnings"]!.AsArray()));
    }

    private static TroubleList Group(RowPage page, Func<JsonObject, IEnumerable<JsonNode?>> messages) => new(
        page.Total,
        page.Rows.Count,
        [.. page.Rows
            .SelectMany(messages, (row, message) => (Scenario: (int)row[RowColumns.Scenario]!, Text: Fact.Clip((string)message!, 600)))
            .GroupBy(found => found.Text, (text, found) => new Cause(text, [.. found.Select(one => one.Scenario)]))
            .OrderByDescending(cause => cause.Scenarios.Count)]);
}

/// <summary>The messages of the first <c>Listed</c> of <c>Total</c> scenarios, the commonest first.</summary>
internal sealed record TroubleList(int Total, int Listed, IReadOnlyList<Cause> Causes);

internal sealed record Cause(string Text, IReadOnlyList<int> Scenarios);
