using PmProd.Model;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording;
using PmProd.Reporting.Wording.Fleets;

namespace PmProd.Reporting.Views.Fleets;

/// <summary>All that the page shows of one fleet, in the fleet's own units.</summary>
internal sealed record FleetView
{
    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<Fact> Highlights { get; init; }

    public required CrewCosts Costs { get; init; }

    public required TextTable Crews { get; init; }

    public required TimelineView Timeline { get; init; }

    public required TextTable Machines { get; init; }

    public required string Basis { get; init; }

    public static FleetView Of(SolvedFleet solved, FleetTimeline timeline)
    {
        var words = solved.Words;
        var result = solved.Result;
        return new FleetView
        {
            Findings = solved.Findings,
            Warnings = result.Warnings,
            Highlights =
            [
                new($"cost {words.Per}", Sentence.Money(words.Rate(result.CostPerPeriod))),
                new("with a crew for each machine", Sentence.Money(words.Rate(result.UnsharedCost))),
                new("first come, first served", result.FirstComeCost is { } cost ? Sentence.Money(words.Rate(cost)) : "no end"),
                new("no plan costs less than", Sentence.Money(words.Rate(result.LowerBound))),
                new("crews busy", Phrase.Percent(result.CrewUse)),
                new("wait for a repair", words.Duration(result.MeanWait)),
            ],
            Costs = CrewCosts.Of(solved),
            Crews = words.Crews(solved.Choices),
            Timeline = TimelineView.Of(solved, timeline),
            Machines = words.Machines(result),
            Basis = FleetText.Basis(solved.Roster),
        };
    }
}

/// <summary>Cost against crews. A cost is null where the crews cannot keep up.</summary>
internal sealed record CrewCosts(string Title, int Own, int[] Crews, double?[] Plan, double?[] FirstCome, double?[] Bound, double Unshared)
{
    public static CrewCosts Of(SolvedFleet solved)
    {
        var words = solved.Words;
        double?[] Series(Func<FleetResult, double?> cost) =>
            [.. solved.Choices.Select(choice => choice.Result is { } result ? cost(result) * words.Rate(1) : null)];

        return new CrewCosts(
            $"Cost {words.Per}",
            solved.Result.Crews,
            [.. solved.Choices.Select(choice => choice.Crews)],
            Series(result => result.CostPerPeriod),
            Series(result => result.FirstComeCost),
            Series(result => result.LowerBound),
            words.Rate(solved.Result.UnsharedCost));
    }
}

/// <summary>The data of a report on one fleet.</summary>
internal sealed record FleetReport(string Name, FleetView Fleet);
