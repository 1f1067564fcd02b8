using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Studies;

/// <summary>A study as read from its file: a base machine and the scenarios around it. It refers to no other file.</summary>
public sealed record Study
{
    internal Study(string name, Machine model, Design design)
    {
        Name = name;
        Model = model;
        Design = design;
    }

    /// <summary>The name under which it runs.</summary>
    public string Name { get; init; }

    /// <summary>The machine that its scenarios vary.</summary>
    public Machine Model { get; internal init; }

    /// <summary>What reading the files had to assume, such as a code page, for the user to check.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal Design Design { get; init; }

    /// <summary>The machine in whose units figures about the whole study are worded. If the period varies, they stay in periods.</summary>
    internal Machine Units => Design.Factors.Any(factor => factor.Name == ModelKeys.Period.Name) ? Model with { Period = null } : Model;

    /// <summary>The scale on which a figure of any scenario reads. Where a step of wear differs between them, ages stay in steps.</summary>
    internal Scale ScaleOf(Unit unit)
    {
        if (unit != Unit.Age)
        {
            return Scale.Of(Units, unit);
        }

        var varied = Design.Factors.Select(factor => factor.Name).ToHashSet();
        var lotVaries = varied.Contains(ModelKeys.Lot.Name) || (ModelKeys.Lot.IsAuto(Model) && varied.Contains(ModelKeys.Capacity.Name));
        var stepVaries = varied.Overlaps(["condition", "condition.from", "condition.fails_at", "condition.levels"])
            || (varied.Contains("wear") && Model.Condition is null)
            || (Model.Wear == WearBy.Output && lotVaries);
        return stepVaries ? new Scale(1, "step") { Suffix = "of wear" } : Scale.Of(Units, unit);
    }

    /// <summary>The fleet that its scenarios vary, with these changes and a period that suits it alone; null if it has none.</summary>
    internal Fleet? FleetWith(IEnumerable<string> changes) =>
        Design.Fleet?.Around(ModelSetting.Apply(ModelKeys.Period.IsAuto(Model) ? Model with { Period = null } : Model, changes));

    /// <summary>The machine of its list or fleet that has this label, with changes such as <c>life.mean=900 h</c>.</summary>
    /// <exception cref="InputException">No machine has the label, or a change is wrong.</exception>
    public Machine MachineOf(string label, params IEnumerable<string> changes) =>
        NamedMachine.Of(this, label, changes, new Place(nameof(label))).Machine;

    /// <summary>Reads a study file, in YAML or JSON, and the scenario list that it names.</summary>
    /// <exception cref="InputException">Names the line that is wrong.</exception>
    public static Study Load(string path) => StudyFile.Load(path);

    /// <summary>Reads the text of a study file. Its name is "study" unless it gives one, and any scenario list must be inline.</summary>
    /// <exception cref="InputException">Names the line that is wrong.</exception>
    public static Study Parse(string text) => StudyFile.Parse(text, "study");

    /// <summary>Reads only a study file's model, in its own units, with changes such as <c>life.mean=900 h</c>.</summary>
    /// <exception cref="InputException">Names the line or the change that is wrong.</exception>
    /// <exception cref="ModelException">The changes make the machine impossible.</exception>
    public static Machine LoadModel(string path, params IEnumerable<string> changes) => StudyFile.LoadModel(path, changes);

    /// <summary>Reads a study file's fleet, with changes to what its machines have in common, such as <c>fleet.crews=3</c>.</summary>
    /// <exception cref="InputException">Names the line or the change that is wrong, or says that the file has no fleet.</exception>
    public static Fleet LoadFleet(string path, params IEnumerable<string> changes) => StudyFile.LoadSubject(path, changes, []).WholeFleet;

    /// <summary>As <see cref="LoadFleet"/>, from the text of a study file, whose machines must be inline.</summary>
    public static Fleet ParseFleet(string text, params IEnumerable<string> changes) =>
        StudyFile.ParseSubject(text, "study", changes).WholeFleet;

    /// <summary>As <see cref="LoadModel"/>, from the text of a study file.</summary>
    public static Machine ParseModel(string text, params IEnumerable<string> changes) => StudyFile.ParseModel(text, "study", changes);
}
