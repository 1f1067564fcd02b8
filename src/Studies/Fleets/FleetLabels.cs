using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Fleets;

/// <summary>Finds a fleet's machine as a user names it. Case and punctuation count only where they tell two labels apart.</summary>
internal sealed class FleetLabels
{
    private const int MostListed = 12;

    private readonly List<string> labels;
    private readonly ILookup<string, int> byPlain;

    public FleetLabels(IEnumerable<string> labels)
    {
        this.labels = [.. labels];
        byPlain = this.labels.Index().ToLookup(label => Suggestion.Plain(label.Item), label => label.Index);
    }

    /// <summary>One machine of a fleet on the fleet's period, to be answered for as if it had a crew of its own.</summary>
    public static RosterEntry Alone(Fleet fleet, string label, Place place)
    {
        var machines = new Roster(fleet).Machines;
        var row = fleet.Machines.FirstOrDefault(machine => machine.Count > 1 && machine.Label == label);
        return machines[new FleetLabels(machines.Select(machine => machine.Label)).Find(row?.Labels.First() ?? label, place)];
    }

    /// <returns>The machine's place among the labels.</returns>
    /// <exception cref="InputException">No machine has this label.</exception>
    public int Find(string label, Place place)
    {
        var alike = byPlain[Suggestion.Plain(label)].ToList();
        var found = alike.Count == 1 ? alike : alike.FindAll(machine => labels[machine] == label);
        return found is [var only]
            ? only
            : throw place.Error($"no machine of the fleet has the label {Suggestion.Quote(label)}; {Hint(label)}");
    }

    private string Hint(string label) => labels.Count > MostListed && Suggestion.Nearest(label, labels) is { } nearest
        ? $"the nearest is {Suggestion.Quote(nearest)}"
        : $"its labels {(labels.Count > MostListed ? "begin with" : "are")} "
            + $"{Phrase.List(labels.Take(MostListed).Select(Suggestion.Quote))}";
}
