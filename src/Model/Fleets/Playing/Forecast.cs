using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Planning;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;

namespace PmProd.Model.Fleets.Playing;

/// <summary>What a plan does with each machine today, and what follows from that, by playing many futures from today's state.</summary>
internal static class Forecast
{
    private const int FewestRuns = 30, MostRuns = 4_000;
    private const int UsualMachinePeriods = 4_000_000, ShortestHorizon = 2_000;

    /// <param name="plan">The policy.</param>
    /// <param name="today">Each machine's state. No more are in work than there are crews.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static MemberOutlook[] Of(FleetPlan plan, MemberState[] today, CancellationToken cancellation)
    {
        // Nobody knows today who asked first, so even that plan serves the machines by what their waiting costs.
        var fleet = new PlayedFleet(plan with { Leanings = plan.Leanings ?? Leanings.None }, plan.Roster.Seed);
        var futures = Array.ConvertAll(today, state => new Futures(state.Status));
        var horizon = Math.Max(UsualMachinePeriods / FewestRuns / today.Length, ShortestHorizon);
        fleet.Restart(today);
        fleet.Play();
        Move[] moves = [.. fleet.Moves];

        var runs = 0;
        for (var played = 0L; runs < FewestRuns || (runs < MostRuns && played < UsualMachinePeriods); runs++)
        {
            cancellation.ThrowIfCancellationRequested();
            fleet.Restart(today);
            played += today.Length * PlayOut(fleet, futures, horizon);
        }

        return [.. today.Select((state, machine) => futures[machine].Outlook(moves[machine], Penalty(plan, machine, state), runs))];
    }

    private static double? Penalty(FleetPlan plan, int machine, MemberState state)
    {
        var guide = plan.Guides[plan.Roster.Machines[machine].Kind];
        var penalty = state.Status == PlayedStatus.Up ? guide.Penalty(state.In(guide)) : double.NaN;

        // A tie shows as the rounding of values in single precision.
        return !double.IsFinite(penalty) ? null
            : Math.Abs(penalty) < 100 * MachineGuide.Precision * guide.Gain ? 0
            : Digits.Round(penalty, 6);
    }

    /// <summary>Plays until every machine has left its status. Returns the periods that took.</summary>
    private static int PlayOut(PlayedFleet fleet, Futures[] futures, int horizon)
    {
        List<int> open = [.. Enumerable.Range(0, futures.Length)];
        var period = 0;
        for (; open.Count > 0 && period < horizon; period++)
        {
            fleet.Play();
            open.RemoveAll(machine => futures[machine].Ends(period, fleet.States[machine], fleet.Periods[machine]));
        }

        return period;
    }

    /// <summary>Adds up how one machine leaves today's status.</summary>
    private sealed class Futures(PlayedStatus today)
    {
        private long failures, changes, periods;

        public bool Ends(int period, in MemberState state, in PlayedPeriod played)
        {
            if (today == PlayedStatus.Up && state.HasFailed)
            {
                failures++;
                return true;
            }

            var hasChanged = state.Status != today || played.StartedWork;
            changes += hasChanged ? 1 : 0;
            periods += hasChanged ? period : 0;
            return hasChanged;
        }

        public MemberOutlook Outlook(Move move, double? pmPenalty, int runs) => new(
            move,
            pmPenalty,
            changes == 0 ? null : Digits.Round((double)periods / changes, 3),
            today == PlayedStatus.Up ? Math.Round((double)failures / runs, 3) : null);
    }
}

/// <summary>One machine's move today, and what lies ahead of it.</summary>
/// <param name="Move">What it does, unless it is in work.</param>
/// <param name="PmPenalty">What a PM now costs it over its best production, the crew's price included; null if none can start.</param>
/// <param name="Periods">
/// The mean time until its PM starts if it does not fail first, until its repair starts, or until its work ends.
/// </param>
/// <param name="FailureRisk">If it is up, the chance of a failure before that PM.</param>
internal sealed record MemberOutlook(Move Move, double? PmPenalty, double? Periods, double? FailureRisk);
