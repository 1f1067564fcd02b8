using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>A fleet's simulation in a sentence, and its figures as text.</summary>
internal static class FleetSimulationText
{
    private const int MostStops = 16;

    public static string Summary(FleetWords words, Simulation simulation)
    {
        string Figure(double cost) => Sentence.Money(words.Rate(cost));

        var policy = simulation.Policy == SimulatedPolicy.FirstCome ? "first come, first served" : "the plan";
        var verdict = simulation.Agrees
            ? $"which agrees with the planner's {Figure(simulation.SolverCost)}."
            : $"which misses the planner's {Figure(simulation.SolverCost)}. Chance does that for some seeds; try more runs.";
        return $"In {Phrase.Count(simulation.Runs)} simulated histories {policy} costs {words.Cost(simulation.Mean)} "
            + $"({Phrase.Number(100 * simulation.Confidence)}% interval {Figure(simulation.Low)} to {Figure(simulation.High)}), {verdict}";
    }

    public static void Print(this Printout page, Fleet fleet, Simulation simulation)
    {
        var words = new FleetWords(new Roster(fleet));
        page.Finding(simulation.Summary, [$"Each history lasts {words.Time.Text(simulation.Horizon)}. Seed {simulation.Seed}."], () =>
        {
            page.Line($"Cost {words.Per} of one history");
            page.Table(
            [
                ["percentile", .. simulation.Percentiles.Select(percentile => $"{percentile.Percent}%")],
                ["cost", .. simulation.Percentiles.Select(percentile => Sentence.Money(words.Rate(percentile.Cost)))],
            ]);
            if (simulation.Timeline is { Stops: [_, ..] stops })
            {
                page.Line("\nA sample of the stops (--json has more)");
                page.Table(["from", "machine", "is", "for", "crew"], stops.Take(MostStops), Row);
            }
        });

        string[] Row(FleetStop stop) =>
            [words.Time.Text(stop.From), stop.Label, Doing(stop.Cause), words.Time.Text(stop.Periods), $"{stop.Crew}"];
    }

    public static string Doing(StopCause cause) => cause switch
    {
        StopCause.Pm => "in PM",
        StopCause.Repair => "in repair",
        _ => "waiting for a crew",
    };
}
