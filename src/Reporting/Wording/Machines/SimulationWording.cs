using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>A simulation's finding in a sentence, and its figures as text.</summary>
internal static class SimulationWording
{
    private const int MostSpells = 12;

    public static Simulation Worded(this Simulation simulation, Machine machine) =>
        simulation with { Summary = Summary(machine, simulation) };

    public static void Print(this Printout page, Machine machine, Simulation simulation)
    {
        page.Finding(simulation.Summary, [$"{Horizon(machine, simulation)} Seed {simulation.Seed}."], () =>
        {
            page.Line(IsLongRun(machine) ? "Cost per period of one history" : "Discounted cost of one history");
            page.Table(
            [
                ["percentile", .. simulation.Percentiles.Select(percentile => $"{percentile.Percent}%")],
                ["cost", .. simulation.Percentiles.Select(percentile => Phrase.Number(percentile.Cost))],
            ]);
            if (simulation.Path.Count > 0)
            {
                page.Line("\nA sample path (--json has every period)");
                page.Table(["from", "the machine", "for", "opening stock", "made", "cost"], Spells(simulation.Path).Take(MostSpells), Row);
            }
        });

        string[] Row(List<PathStep> spell) =>
        [
            Phrase.Quantity(machine, spell[0].Period, Unit.Periods),
            spell[0].State switch { MachineState.Up => "is up", MachineState.Pm => "is in PM", _ => "has failed" },
            Phrase.Quantity(machine, spell.Count, Unit.Periods),
            Phrase.Number(spell[0].Stock),
            Phrase.Number(spell.Sum(step => step.Production)),
            Phrase.Number(spell.Sum(step => step.Cost)),
        ];
    }

    /// <summary>A path cut wherever the machine comes up, stops for PM or fails.</summary>
    public static List<List<PathStep>> Spells(IReadOnlyList<PathStep> path)
    {
        List<List<PathStep>> spells = [];
        foreach (var step in path)
        {
            if (step.Age == 0)
            {
                spells.Add([]);
            }

            spells[^1].Add(step);
        }

        return spells;
    }

    private static bool IsLongRun(Machine machine) => ModelKeys.Discount.Of(machine.Canonical()) == 1;

    private static string Horizon(Machine machine, Simulation simulation)
    {
        var lasts = $"Each history lasts {(simulation.Extrapolated ? "about " : "")}{Phrase.Count(simulation.Horizon, "period")}";
        var bias = Phrase.Number(Digits.Round(simulation.HorizonBias, 2));
        var drift = $"The interval allows {bias} for what is left of the start.";
        return !simulation.Extrapolated ? $"{lasts}; stopping there lowers the mean by at most {bias}, which the interval includes."
            : IsLongRun(machine) ? $"{lasts}, of which the first fifth is left out. {drift}"
            : $"{lasts}, and its mean cost after the first fifth stands for all later periods, "
                + $"so the percentiles lie further apart than those of whole histories. {drift}";
    }

    private static string Summary(Machine machine, Simulation simulation)
    {
        var policy = simulation.Policy switch
        {
            SimulatedPolicy.Optimal => "the optimal policy",
            SimulatedPolicy.Sequential => "the sequential policy",
            SimulatedPolicy.Practice => "today's practice",
            _ => "the best simple rule",
        };
        var verdict = simulation.Agrees
            ? $"which agrees with the solver's {Phrase.Number(simulation.SolverCost)}."
            : $"which misses the solver's {Phrase.Number(simulation.SolverCost)}. Chance does that for about "
                + $"{Phrase.Percent(1 - simulation.Confidence)} of seeds, and more often when rare events carry the cost; try more runs.";
        var basis = IsLongRun(machine) ? $"{Phrase.UnitName(machine.Canonical(), Unit.MoneyPerPeriod)} in the long run" : "on average";
        var year = simulation.MeanPerYear is { } perYear ? $" That is {Phrase.Number(Digits.Round(perYear, 4))} a year." : "";
        var doubt = simulation.Settled ? "" : " The cost was still moving when the histories ended, so the interval may be too narrow.";
        return $"In {Phrase.Count(simulation.Runs)} simulated histories {policy} costs {Phrase.Number(simulation.Mean)} {basis} "
            + $"({Phrase.Number(100 * simulation.Confidence)}% interval "
            + $"{Phrase.Number(simulation.Low)} to {Phrase.Number(simulation.High)}), {verdict}{year}{doubt}";
    }
}
