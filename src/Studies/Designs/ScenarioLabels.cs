using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Files;

namespace PmProd.Studies.Designs;

/// <summary>Finds a design's scenario as a user names it.</summary>
internal static class ScenarioLabels
{
    private const int MostSuggested = 2_000;
    private const int MostListed = 12;

    /// <summary>The scenario of this number or, if there is none, of this label. Any other number is returned as it is.</summary>
    public static int NumberOrLabel(Design design, string text) =>
        !int.TryParse(text, out var number) ? Labelled(design, text, cause => new InputException(cause))
        : (number < 0 || number >= design.Count) && Matches(design, text) is [var only] ? only
        : number;

    /// <summary>The scenario of this label or, if there is none, of this number.</summary>
    public static int LabelOrNumber(Design design, string text, Place place) =>
        Matches(design, text).Count > 0 || !int.TryParse(text, out var number) ? Labelled(design, text, place.Error)
        : number >= 0 && number < design.Count ? number
        : throw place.Error($"there is no scenario {number}; the scenarios are numbered 0 to {design.Count - 1}");

    /// <summary>The one scenario of this label. Case and punctuation count only where they tell two labels apart.</summary>
    public static int Labelled(Design design, string label, Func<string, InputException> error) => Matches(design, label) switch
    {
        [var only] => only,
        [var first, var second, ..] =>
            throw error($"{Suggestion.Quote(label)} is the label of both scenario {first} and scenario {second}"),
        _ when design.HasLabels => throw error(Unknown(design, label)),
        _ => throw error($"{Suggestion.Quote(label)} is not a scenario's number, and the study has no labels"),
    };

    /// <summary>A scenario's machine on its grid, changed by each <c>KEY=VALUE</c>.</summary>
    public static Machine MachineAt(Design design, int scenario, IEnumerable<string> sets)
    {
        var machine = ModelSetting.Apply(design.MachineAt(scenario), sets);
        Solver.CheckSize(machine);
        return AutoGrid.Settle(machine);
    }

    private static List<int> Matches(Design design, string label)
    {
        var all = Enumerable.Range(0, design.HasLabels ? design.Count : 0);
        var exact = all.Where(scenario => design.Label(scenario) == label).ToList();
        var plain = Suggestion.Plain(label);
        return exact.Count > 0 || plain == "" ? exact : [.. all.Where(scenario => Suggestion.Plain(design.Label(scenario) ?? "") == plain)];
    }

    private static string Unknown(Design design, string label)
    {
        var labels = Enumerable.Range(0, Math.Min(design.Count, MostSuggested)).Select(design.Label).OfType<string>().ToList();
        var some = Phrase.List(labels.Take(MostListed).Select(Suggestion.Quote));
        return $"no machine of the list has the label {Suggestion.Quote(label)}; "
            + (labels.Count > MostListed && Suggestion.Nearest(label, labels) is { } nearest
                ? $"the nearest is {Suggestion.Quote(nearest)}"
                : $"its labels {(labels.Count > MostListed ? "begin with" : "are")} {some}");
    }
}
