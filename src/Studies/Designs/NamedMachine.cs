using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Studies.Fleets;

namespace PmProd.Studies.Designs;

/// <summary>One machine of a study's list or fleet, on its grid, and what to call it.</summary>
internal sealed record NamedMachine(Machine Machine, string Name)
{
    /// <param name="study">The study.</param>
    /// <param name="label">The machine's label, or a scenario's number.</param>
    /// <param name="sets">Changes to it.</param>
    /// <param name="place">What to blame for an unknown label.</param>
    public static NamedMachine Of(Study study, string label, IEnumerable<string> sets, Place place)
    {
        if (study.FleetWith(sets) is { } fleet)
        {
            var member = FleetLabels.Alone(fleet, label, place);
            return new(member.Written, $"{member.Label}, as if it had a crew of its own");
        }

        var scenario = ScenarioLabels.LabelOrNumber(study.Design, label, place);
        return new(ScenarioLabels.MachineAt(study.Design, scenario, sets), study.Design.NameOf(scenario));
    }
}
