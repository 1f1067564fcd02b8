using PmProd.Model.Fleets.Planning;
using PmProd.Model.Fleets.Playing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model;

/// <summary>When a fleet's machines were down, and which crew worked on them, in a stretch of one simulated history.</summary>
/// <param name="Periods">Its length.</param>
/// <param name="Stops">In the order of their starts. One that is under way at either end is cut there.</param>
public sealed record FleetTimeline(int Periods, IReadOnlyList<FleetStop> Stops)
{
    internal static FleetTimeline Play(FleetPlan plan, PlayedFleet fleet, int periods, CancellationToken cancellation)
    {
        var machines = plan.Roster.Machines;
        var free = new SortedSet<int>(Enumerable.Range(1, Math.Min(plan.Crews, machines.Length)));
        List<FleetStop> stops = [];

        // For each machine that is down, the place of its stop in that list.
        var open = new int?[machines.Length];
        for (var period = 0; period < periods; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            fleet.Play();

            // Crews are given back before any is given out.
            for (var machine = 0; machine < machines.Length; machine++)
            {
                Continue(machine, fleet.Periods[machine]);
            }

            for (var machine = 0; machine < machines.Length; machine++)
            {
                Begin(machine, fleet.Periods[machine], period);
            }
        }

        return new FleetTimeline(periods, stops);

        void Continue(int machine, PlayedPeriod played)
        {
            if (open[machine] is not { } place)
            {
                return;
            }

            var stop = stops[place];
            if (played.Status != PlayedStatus.Up && !played.StartedWork && CauseOf(played) == stop.Cause)
            {
                stops[place] = stop with { Periods = stop.Periods + 1 };
                return;
            }

            open[machine] = null;
            if (stop.Crew is { } crew)
            {
                free.Add(crew);
            }
        }

        void Begin(int machine, PlayedPeriod played, int period)
        {
            if (open[machine] is null && played.Status != PlayedStatus.Up)
            {
                int? crew = played.Status == PlayedStatus.Failed ? null : free.Min;
                free.Remove(crew ?? 0);
                open[machine] = stops.Count;
                stops.Add(new FleetStop(machines[machine].Label, CauseOf(played), period, 1, crew));
            }
        }
    }

    private static StopCause CauseOf(PlayedPeriod played) => played.Status switch
    {
        PlayedStatus.InPm => StopCause.Pm,
        PlayedStatus.InRepair => StopCause.Repair,
        _ => StopCause.Wait,
    };
}

/// <summary>A time in which one machine of a fleet is down.</summary>
/// <param name="Label">The machine.</param>
/// <param name="Cause">Why it is down.</param>
/// <param name="From">The first period, counted from 0.</param>
/// <param name="Periods">How long it lasts.</param>
/// <param name="Crew">The crew that works on it, counted from 1; null while it waits.</param>
public sealed record FleetStop(string Label, StopCause Cause, int From, int Periods, int? Crew);

/// <summary>Why a machine of a fleet is down.</summary>
public enum StopCause
{
    /// <summary>It is in preventive maintenance.</summary>
    Pm,

    /// <summary>It is being repaired.</summary>
    Repair,

    /// <summary>It has failed, and waits for a crew.</summary>
    Wait,
}
