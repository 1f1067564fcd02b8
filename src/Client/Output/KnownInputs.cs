using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;
using PmProd.Studies.Fleets;

namespace PmProd.Client.Output;

/// <summary>
/// Recognises the files that studies are made from. A stored study refers to no file, and may have come from another machine, so they
/// are known by what they hold and by the study files that name them.
/// </summary>
internal static class KnownInputs
{
    private static readonly string[] StudyExtensions = [".yaml", ".yml", ".json"];

    /// <summary>Columns by which an export, a table of regrets and a policy are told from a list that a user wrote.</summary>
    private static readonly string[][] OutputColumns = [["scenario", "warnings"], ["scenario", "best_regret"], ["inventory", "age"]];

    /// <summary>"a study file" or "a scenario list"; null for any other file.</summary>
    public static string? KindOf(string path) =>
        new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 } ? null
        : Sections(path)?["model"] is MapNode ? "a study file"
        : IsScenarioList(path) ? "a scenario list"
        : null;

    /// <summary>A study file, and the scenario list that it names.</summary>
    public static IEnumerable<string> Of(string studyFile)
    {
        if (!File.Exists(studyFile))
        {
            yield break;
        }

        yield return studyFile;
        var sections = Sections(studyFile);
        foreach (var list in new[] { sections?["scenarios"], (sections?[FleetReader.Section] as MapNode)?[FleetList.MachinesKey] })
        {
            if (((list as MapNode)?["file"] ?? list) is TextNode { Text: var name } && !name.Any(char.IsControl))
            {
                yield return Path.Combine(Path.GetDirectoryName(studyFile) ?? "", name.Replace('\\', Path.DirectorySeparatorChar));
            }
        }
    }

    /// <summary>What a stored study may have been read from, near an output. This finds a list that was once an export.</summary>
    public static IEnumerable<string> Near(string output, Study study)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(output))!;
        string[] folders = study.Design.Kind == DesignKind.List ? [".", folder, Path.Combine(folder, "..")] : [];
        return folders.SelectMany(near => Directory.EnumerateFiles(near, "*", new EnumerationOptions()))
            .Where(file => StudyExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            .SelectMany(Of);
    }

    // An empty file is not opened: it may be a pipe, which would block.
    private static MapNode? Sections(string path)
    {
        try
        {
            var file = new FileInfo(RealPath.Of(path));
            var mayBeStudy = file is { Exists: true, Length: > 0 and <= StudyLimits.FileBytes };
            return mayBeStudy ? YamlReader.ReadFile(File.ReadAllText(path), path) as MapNode : null;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static bool IsScenarioList(string path)
    {
        try
        {
            var file = InputFile.Read(path, "a scenario list", StudyLimits.TableMegabytes);
            if (file.Bytes is [(byte)'{' or (byte)'<', ..])
            {
                // JSON or a page, in which a key's name could pass for a column's title.
                return false;
            }

            var titles = TableFinder.InFile(file, new TableOptions((option, _) => option), IsKey, []).Titles;
            return titles.Any(IsKey) && !OutputColumns.Any(columns => !columns.Except(titles.Select(title => title.Text)).Any());
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsKey(ColumnTitle title) => Suggestion.Match(title.Name, KeyPath.Names) is not null;
}
