using PmProd.Model;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Fleets;

namespace PmProd.Reporting.Views.Fleets;

/// <summary>A stretch of a fleet's history as bars, with a lane for each machine and for each crew.</summary>
internal sealed record TimelineView(string Caption, string TimeTitle, double Length, Lanes Machines, Lanes Crews)
{
    // More lanes than these make a chart too tall to take in.
    private const int MostMachines = 40, MostCrews = 20;

    // Past this many hours, an axis reads better in days.
    private const double MostHours = 500;

    public static TimelineView Of(SolvedFleet solved, FleetTimeline timeline)
    {
        var roster = solved.Roster;
        var words = solved.Words;
        var time = timeline.Periods * roster.PeriodHours > MostHours ? new Scale(roster.PeriodHours!.Value / 24, "day") : words.Time;
        var machines = roster.Machines.Take(MostMachines).Select(machine => machine.Label).ToList();
        var crews = Math.Min(Math.Min(roster.Crews, roster.Machines.Length), MostCrews);
        var leftOut = roster.Machines.Length > MostMachines || Math.Min(roster.Crews, roster.Machines.Length) > MostCrews
            ? $" Only the first {Phrase.Count(machines.Count, "machine")} and {Phrase.Count(crews, "crew")} are shown."
            : "";
        return new TimelineView(
            $"One simulated stretch under the plan. A machine is up wherever its lane is empty.{leftOut}",
            $"Time ({time.Name})",
            time.Convert(timeline.Periods),
            new Lanes([.. machines.Select(label => Fact.Clip(label))], Bars(stop => machines.IndexOf(stop.Label))),
            new Lanes([.. Enumerable.Range(1, crews).Select(crew => $"Crew {crew}")],
                Bars(stop => stop.Crew <= crews ? stop.Crew.Value - 1 : -1)));

        Bar[] Bars(Func<FleetStop, int> laneOf) =>
        [
            .. timeline.Stops.Where(stop => laneOf(stop) >= 0)
                .Select(stop => new Bar(laneOf(stop), stop.Cause, time.Convert(stop.From), time.Convert(stop.Periods), Describe(stop))),
        ];

        string Describe(FleetStop stop) =>
            $"{Fact.Clip(stop.Label)}: {FleetSimulationText.Doing(stop.Cause)} for {words.Time.Text(stop.Periods)}"
            + (stop.Crew is { } crew ? $", crew {crew}" : "");
    }
}

internal sealed record Lanes(string[] Names, Bar[] Bars);

internal sealed record Bar(int Lane, StopCause Cause, double From, double Length, string Text);
