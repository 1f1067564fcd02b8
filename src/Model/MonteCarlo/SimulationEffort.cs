using PmProd.Model.Dynamics;
using PmProd.Model.Wording;

namespace PmProd.Model.MonteCarlo;

/// <summary>How many histories to play, and for how many periods each.</summary>
/// <param name="Runs">The histories.</param>
/// <param name="Horizon">The periods in each, on average.</param>
/// <param name="Extrapolates">Whether a history ends before the discount has faded.</param>
internal sealed record SimulationEffort(int Runs, int Horizon, bool Extrapolates)
{
    private const int FewestDefaultRuns = 30, UsualRuns = 100, MostDefaultRuns = 10_000, MostRuns = 1_000_000;
    private const int DefaultPeriods = 30_000_000, MostPeriods = 1_000_000_000;

    // A history that is cut short still has this many periods, and this many turns of the calendar and of PM or repair.
    private const int FewestPeriods = 2_000, FewestCycles = 100, LongestCycle = 20_000;

    /// <exception cref="ModelException">The runs are too few, or too much work.</exception>
    public static SimulationEffort For(MachineDynamics dynamics, Policy policy, int? asked)
    {
        var faded = Histories.FadedAfter(dynamics.Discount);
        var usual = DefaultPeriods / UsualRuns;
        var shortest = (int)(faded <= usual ? faded : Math.Min(faded, Math.Max(FewestPeriods, FewestCycles * Cycle(dynamics, policy))));
        var mostRuns = Math.Min(MostRuns, MostPeriods / shortest);
        if (asked < 2 || asked > mostRuns)
        {
            throw new ModelException(
                null,
                $"runs is {asked}, but must be from 2 up to {Phrase.Count(mostRuns)}, the limit for histories of "
                    + $"{Phrase.Count(shortest, "period")}");
        }

        var runs = asked ?? Math.Clamp(DefaultPeriods / shortest, FewestDefaultRuns, faded <= usual ? MostDefaultRuns : UsualRuns);
        var horizon = Math.Max(shortest, Math.Min(DefaultPeriods / runs, usual));
        return horizon < faded ? new(runs, horizon, Extrapolates: true) : new(runs, (int)faded, Extrapolates: false);
    }

    /// <summary>About how many periods pass from one stop to the next, or one turn of the calendar takes if that is longer.</summary>
    private static int Cycle(MachineDynamics dynamics, Policy policy)
    {
        const int Stops = 20;
        var machine = new PlayedMachine(dynamics, seed: 0);
        var periods = 0;
        for (var stops = 0; stops < Stops && periods < Stops * LongestCycle; periods++)
        {
            stops += machine.Play(machine.MoveUnder(policy)).StartedWork ? 1 : 0;
        }

        return Math.Max(periods / Stops, dynamics.Calendar.Count);
    }
}
