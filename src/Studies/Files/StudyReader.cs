using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Fleets;

namespace PmProd.Studies.Files;

/// <summary>Reads the sections of one study file.</summary>
internal sealed class StudyReader
{
    private static readonly string[] Designs = ["sweep", "sample", "scenarios"];
    private static readonly string[] Sections = ["name", "model", FleetReader.Section, .. Designs, "$schema"];

    private readonly OrderedDictionary<string, Entry> sections;
    private readonly OrderedDictionary<string, Entry> keys;
    private readonly FleetReader? fleet;

    public StudyReader(Node root)
    {
        var map = root as MapNode ?? throw root.Error(
            root is TextNode { Text: "" }
                ? "the study is empty; pmprod init writes one to start from"
                : "a study must be keys and values, starting with model:");
        if (map.Entries.FirstOrDefault(entry => Suggestion.Match(entry.Key, KeyPath.Names) is not null) is { } stray)
        {
            throw stray.Place.Error($"{stray.Key} belongs under model: or sweep:, indented");
        }

        sections = map.Named("section", Sections);
        var model = sections.GetValueOrDefault("model") ?? throw root.Error("the study has no model section");
        fleet = sections.TryGetValue(FleetReader.Section, out var machines) ? new FleetReader(machines) : null;
        keys = (model.Value as MapNode
            ?? throw model.Place.Error("model must be keys and values, such as discount: 0.95, with a space after each colon"))
            .Named("key", [.. ModelKeys.All.Select(key => key.Name)]);
    }

    public bool HasList => sections.GetValueOrDefault("scenarios")?.Value is not (null or TextNode { IsNothing: true });

    public bool IsFleet => fleet is not null;

    /// <summary>The model as written: each key in its own range, but perhaps incomplete or impossible.</summary>
    public Machine ReadModel()
    {
        KeyPath.CheckDistinct(keys.Select(key => (KeyPath.Of(key.Key), key.Value.Place)));
        return keys.Aggregate(
            new Machine(), (machine, key) => SettingReader.Read(KeyPath.Of(key.Key), key.Value.Value, new Machine()).Apply(machine));
    }

    /// <summary>Runs a check of the whole model, and blames the line of the key at fault.</summary>
    public void Check(Machine model, Action<Machine> check)
    {
        try
        {
            check(model);
        }
        catch (ModelException error)
        {
            throw (keys.GetValueOrDefault(error.Key?.Split('.')[0] ?? "") ?? sections["model"]).Place.Error(error.Message);
        }
    }

    /// <param name="defaultName">The name if the file gives none.</param>
    /// <param name="folder">Where a scenario list's file is looked for; null if no file may be read.</param>
    /// <param name="notes">Collects what had to be assumed.</param>
    public Study ReadStudy(string defaultName, string? folder, List<string> notes)
    {
        var (written, design) = ReadModelAndDesign(folder, notes);
        var model = IsFleet ? FleetReader.WithOnePeriod(written, design) : StudyGrid.Share(written, design);
        return new Study(ReadName(defaultName), model, design.Around(model)) { Notes = notes };
    }

    /// <summary>The valid base machine and the design, before the study has chosen their grid.</summary>
    public (Machine Model, AxisDesign Design) ReadModelAndDesign(string? folder, List<string> notes)
    {
        var model = fleet?.WithCrews(ReadModel()) ?? ReadModel();
        var design = ReadDesign(model, folder, notes);
        if (Completed(model, design) is var completed && completed != model)
        {
            model = completed;
            design = ReadDesign(completed, folder, []);
        }

        if (fleet is not null)
        {
            var machines = fleet.ReadList(model, folder, notes);
            fleet.Check(machines, model);
            return (model, design.Of(machines));
        }

        Check(model, machine => machine.Validate());
        return design.Axes.Any(axis => axis.Path == KeyPath.Crews)
            ? throw sections.First(section => Designs.Contains(section.Key)).Value.Place.Error(StudyFile.NoFleet)
            : (model, design);
    }

    // A required key that only the design gives takes its first value, so that a study always has a base machine.
    private static Machine Completed(Machine model, AxisDesign design)
    {
        bool IsMissing(ModelKey key) => !key.IsSet(model)
            && (key.Alternative is { } other ? !ModelKeys.Find(other)!.IsSet(model) : key.Required);

        return design.Axes.Index().Where(axis => axis.Item.Path.Field is null && IsMissing(axis.Item.Path.Key))
            .Aggregate(model, (machine, axis) => axis.Item.Apply(machine, design.Value(0, axis.Index)));
    }

    private string ReadName(string defaultName)
    {
        var node = sections.GetValueOrDefault("name")?.Value;
        var name = node is null or TextNode { Text: "" }
            ? defaultName
            : (node as TextNode)?.Text.Trim() ?? throw node.Error("name must be text");
        return StudyName.Fault(name) is { } fault
            ? throw (node?.Error(fault)
                ?? new InputException($"{fault}; give the study a name: of its own", sections["model"].Place.Source))
            : StudyName.Check(name);
    }

    private AxisDesign ReadDesign(Machine model, string? folder, List<string> notes) =>
        sections.Where(section => Designs.Contains(section.Key) && section.Value.Value is not TextNode { IsNothing: true }).ToList() switch
        {
            [] => new GridDesign(model, []),
            [("sweep", var sweep)] => AxisReader.ReadSweep(sweep.Value, model),
            [("sample", var sample)] => SampleReader.Read(sample.Value, model, notes),
            [(_, var scenarios)] => ListSource.Read(scenarios.Value, model, folder, notes),
            var several =>
                throw several[1].Value.Place.Error($"a study has one design; give {several[0].Key} or {several[1].Key}, not both"),
        };
}
