using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>The stock in each period of one seeded history under the optimal policy, long enough to show a few stops.</summary>
internal sealed record SimulatedPath(string Caption, double[] Stock, IReadOnlyList<Stop> Stops)
{
    private const int MostPeriods = 10_000;
    private const int MostStops = 5;

    public static SimulatedPath Of(Machine machine, Solution solution)
    {
        var steps = Simulator.SamplePath(MachineDynamics.Of(machine), solution.Optimal, seed: 1, MostPeriods);
        var stops = SimulationWording.Spells(steps).Where(spell => spell[0].State != MachineState.Up)
            .Select(spell => new Stop(spell[0].Period, spell[^1].Period + 1, spell[0].State == MachineState.Pm)).ToList();
        var length = stops.Count > MostStops ? stops[MostStops].From : steps.Count;
        stops = [.. stops.Take(MostStops)];

        var pms = stops.Count(stop => stop.IsPm);
        var failures = stops.Count(stop => !stop.IsPm);
        return new SimulatedPath(
            $"One simulated history under the best plan. In {Phrase.Quantity(machine, length, Unit.Periods)} it has "
                + $"{Phrase.Count(pms, "PM stop")} and {Phrase.Count(failures, "failure")}; another would differ.",
            [.. steps.Take(length).Select(step => step.Stock)], stops);
    }
}

/// <summary>The periods from <c>From</c> up to <c>To</c>, spent in PM or in repair.</summary>
internal sealed record Stop(int From, int To, bool IsPm);
