using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Fleets;

namespace PmProd.Studies.Files;

/// <summary>The study file, in YAML or JSON. Anything wrong with it is an <see cref="InputException"/> that names the line.</summary>
internal static class StudyFile
{
    public const string NoFleet =
        "fleet.crews needs a fleet: add a section such as fleet: {crews: 2, machines: [{label: Press, count: 5}]}";

    private const string Kind = "a study file";

    /// <summary>Reads a study, and the scenario list that it names.</summary>
    public static Study Load(string path)
    {
        var notes = new List<string>();
        return Solvable(Open(path, notes), path, Path.GetDirectoryName(path) ?? "", notes);
    }

    /// <summary>Reads only the file's model, changed by each <c>KEY=VALUE</c>.</summary>
    public static Machine LoadModel(string path, IEnumerable<string> sets) => LoadSubject(path, sets, []).OneMachine;

    /// <summary>
    /// Reads only the file's model, changed by each <c>KEY=VALUE</c>, or the fleet around it. Notes are of a fleet's list.
    /// </summary>
    public static Subject LoadSubject(string path, IEnumerable<string> sets, List<string> notes)
    {
        var reader = Open(path, []);
        return reader.IsFleet
            ? FleetOf(reader, Path.GetDirectoryName(path) ?? "", sets, notes)
            : Changed(reader, reader.ReadModel(), sets);
    }

    /// <summary>Reads a study from text alone. It never touches the disk, so a scenario list must be written inline.</summary>
    public static Study Parse(string text, string sourceName) => Solvable(FromText(text, sourceName), sourceName, null, []);

    /// <summary>The model of a study given as text, changed by each <c>KEY=VALUE</c>, and on a grid of its own.</summary>
    public static Machine ParseModel(string text, string sourceName, IEnumerable<string> sets) =>
        ParseSubject(text, sourceName, sets).OneMachine;

    /// <summary>As <see cref="LoadSubject"/>, from text alone.</summary>
    public static Subject ParseSubject(string text, string sourceName, IEnumerable<string> sets)
    {
        var reader = FromText(text, sourceName);
        return reader.IsFleet ? FleetOf(reader, null, sets, []) : Changed(reader, reader.ReadModelAndDesign(null, []).Model, sets);
    }

    /// <summary>The study as JSON that refers to no other file. Equal studies give equal text.</summary>
    public static string Write(Study study)
    {
        var json = new JsonObject { ["name"] = study.Name, ["model"] = MachineJson.Write(study.Model) };
        if (study.Design.Fleet is { } fleet)
        {
            json[FleetReader.Section] = fleet.ToJson(study.Model);
        }

        ((AxisDesign)study.Design).WriteTo(json);
        return json.ToJsonString();
    }

    /// <summary>Reads what <see cref="Write"/> wrote. A scenario list can make that larger than a study file may be.</summary>
    public static Study Read(string text)
    {
        var place = new Place("study");
        try
        {
            using var json = JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = StudyLimits.FileDepth });
            return new StudyReader(Node.From(json.RootElement, place)).ReadStudy(place.Source, null, []);
        }
        catch (JsonException error)
        {
            throw place.Error($"not valid JSON: {error.Message}");
        }
    }

    private static Subject FleetOf(StudyReader reader, string? folder, IEnumerable<string> sets, List<string> notes)
    {
        var (common, design) = reader.ReadModelAndDesign(folder, notes);
        return new Subject(null, design.Fleet!.Around(ModelSetting.Apply(common, sets)), reader.HasList);
    }

    private static Subject Changed(StudyReader reader, Machine written, IEnumerable<string> sets)
    {
        var model = ModelSetting.Apply(written, sets);
        if (model.Crews is not null)
        {
            throw new InputException(NoFleet);
        }

        if (model == written)
        {
            reader.Check(model, Solver.CheckSize);
        }
        else
        {
            Solver.CheckSize(model);
        }

        return new Subject(AutoGrid.Settle(model), null, reader.HasList);
    }

    private static StudyReader FromText(string text, string sourceName) => Encoding.UTF8.GetByteCount(text) <= StudyLimits.FileBytes
        ? new StudyReader(YamlReader.ReadFile(text, sourceName))
        : throw InputFile.TooLarge(sourceName, Kind, StudyLimits.FileMegabytes);

    private static StudyReader Open(string path, List<string> notes)
    {
        using var text = InputFile.Read(path, Kind, StudyLimits.FileMegabytes).OpenText(null, notes, "save it as UTF-8");
        return new StudyReader(YamlReader.ReadFile(text.ReadToEnd(), path));
    }

    private static Study Solvable(StudyReader reader, string source, string? folder, List<string> notes)
    {
        var study = reader.ReadStudy(Path.GetFileNameWithoutExtension(source), folder, notes);
        if (!reader.IsFleet)
        {
            reader.Check(study.Model, Solver.CheckSize);
        }

        return study;
    }
}
