using PmProd.Analyses.Findings;
using PmProd.Analyses.Statistics;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>The findings of a study whose scenarios are fleets.</summary>
internal static class FleetHeadlineWording
{
    private const int MostCrewCounts = 6;

    public static Headline Answer(FleetFigures found, StudyWords words)
    {
        var per = found.AreYearly ? "a year" : "per period";
        Finding?[] findings =
        [
            Range(found.AreYearly ? "cost_per_year" : "cost_per_period", $"Cost {per}", found.Cost, Sentence.Money),
            Range("unshared_cost", "What sharing adds to the cost with a crew for each machine", found.Sharing, Phrase.Percent),
            Range("first_come_cost", "What the plan saves over first come, first served", found.Saving, Phrase.Percent),
            Range("lower_bound", "The most that a better plan could save", found.Distance, Phrase.Percent),
            Range("crew_use", "Busy share of the crews", found.CrewUse, Phrase.Percent),
        ];
        return new Headline(Summary(found, per), [.. findings.OfType<Finding>()], found.Rows, [.. words.Notes(found.Rows)]);

        Finding? Range(string field, string subject, Moments values, Func<double, string> text)
        {
            var range = text(values.Min) == text(values.Max)
                ? text(values.Mean)
                : $"{text(values.Min)} to {text(values.Max)}, mean {text(values.Mean)}";
            return values.Count == 0 ? null
                : new Finding(field, $"{subject}: {range}.", values.Min, values.Mean, values.Max, found.Rows.Used - values.Count, []);
        }
    }

    private static string Summary(FleetFigures found, string per)
    {
        if (found.Rows.Used == 0)
        {
            return "No scenario has been solved, so there are no findings.";
        }

        // Means can be compared only if no number of crews lost scenarios that the others have.
        var most = found.ByCrews.Values.Select(costs => costs.Count).DefaultIfEmpty().Max();
        var whole = found.ByCrews.Where(crews => crews.Value.Count == most).ToList();
        if (whole.Count is < 2 or > MostCrewCounts)
        {
            return $"The fleet costs {Sentence.Money(found.Cost.Mean)} {per} under its plan{(found.Rows.Used > 1 ? ", on average" : "")}.";
        }

        var costs = whole.Select((crews, place) =>
            $"{Sentence.Money(crews.Value.Mean)} {(place == 0 ? $"{per} with {Phrase.Count(crews.Key, "crew")}" : $"with {crews.Key}")}");
        return $"The fleet costs {Phrase.List(costs)}{(most > 1 ? ", on average over the other inputs" : "")}.";
    }
}
